"""The spec table (产品规格表), and the consistency check that follows from it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

from .expressions import ALWAYS, NEVER, Expr, Term, Values
from .fields import Field, Slot
from .functions import absent, band, every, filled, matches, relative
from .gaps import Gap, gaps_in
from .kinds import OTHER, Choice, Choices, Kind, Number, Numbers, Text
from .labels import BLANK, Label
from .procedures import Procedure, attach, confirmed
from .slips import slips
from .statements import Condition, Scope, confirm, warn_unless
from .units import suffix


class Item(Field):
    """One declared value. It takes its key from the attribute that it is assigned to.

    row: its number in the outline's table; None for a figure that the station asks apart.
    heading: the row's name, where several items share a row. group: the table's part.
    aliases: other names that the outline gives the row.
    misprinted_unit: what the printed table has, by mistake, in place of the item's unit.
    optional: "/" is an answer. expected: an optional item has to be answered; where the rest
    of the table shows that the machine has no such part, a blank counts as "/".
    checked: it is compared with the sample machine, within `tolerance` percent.
    secondary: its result is left out when it does not apply.
    """

    def __init__(
        self,
        row: int | None,
        label: Label,
        kind: Kind,
        *,
        heading: Label = BLANK,
        group: Label = BLANK,
        aliases: Sequence[str] = (),
        misprinted_unit: str = "",
        expected: Expr = ALWAYS,
        checked: Expr = ALWAYS,
        tolerance: int = 0,
        secondary: bool = False,
        **options: Any,
    ) -> None:
        options.setdefault("measured", tolerance > 0)
        super().__init__("", label, kind, **options)
        self.row, self.heading, self.group, self.aliases = row, heading, group, tuple(aliases)
        self.misprinted_unit = misprinted_unit
        self.expected, self.tolerance, self.secondary = expected, tolerance, secondary
        self.checked = NEVER if row is None and checked is ALWAYS else checked
        attach("spec", [self])

    def __set_name__(self, owner: type, name: str) -> None:
        self.key = self.key or name

    @cached_property
    def fitted(self) -> Expr:
        """Whether, by the declaration, the machine has what the item describes."""
        if self.optional is NEVER:
            return ALWAYS
        return filled(self) | (~absent(self) & (self.expected | ~self.optional))

    @cached_property
    def other_text(self) -> Item | None:
        """Where "other" can be chosen, the item that says what it is."""
        if not isinstance(self.kind, Choice) or OTHER not in self.kind.options:
            return None
        chosen = self.has(OTHER) if isinstance(self.kind, Choices) else self.is_(OTHER)
        item = Item(
            self.row,
            self.label + Label("（其他，请说明）", " (other: say what)"),
            Text(),
            heading=self.heading,
            group=self.group,
            applies=self.fitted & chosen,
            checked=self.checked,
            secondary=True,
        )
        item.key = f"{self.key}_other"
        return item

    @property
    def within(self) -> Label:
        return Label(" · ").join(filter(None, [self.group, self.heading]))


@dataclass(frozen=True)
class Row:
    number: int | None
    label: Label
    heading: Label  # the part of the table that it stands in
    items: tuple[Item, ...]


@dataclass(frozen=True)
class Conflict:
    """Rows of one table that cannot all be true. `reason` names them."""

    items: tuple[Item, ...]
    reason: Label


class Spec:
    """The items in the table's order. `cautions` warn about a declaration on its own."""

    name_path = "spec.product_name"
    model_path = "spec.model"

    def __init__(self, items: Iterable[Item], cautions: Sequence[Condition] = ()) -> None:
        self.items = [
            each for item in items for each in (item, item.other_text) if each is not None
        ]
        self.items.sort(key=lambda item: (item.row is None, item.row or 0))
        self.cautions = [
            *cautions,
            *(_unexpected_slash(item) for item in self.items if _implied(item)),
        ]
        self.slots = [Slot(item.path, item, item.within) for item in self.items]

    @cached_property
    def rows(self) -> list[Row]:
        rows = []
        for _, same in groupby(
            self.items, lambda item: item.row or item.key.removesuffix("_other")
        ):
            items = tuple(same)
            first = items[0]
            rows.append(Row(first.row, first.heading or first.label, first.group, items))
        return rows

    def read(self, stored: Mapping[str, Any]) -> Values:
        return Values({slot.path: slot.kind.parse(stored.get(slot.path)) for slot in self.slots})

    def lacking(self, stored: Mapping[str, Any]) -> list[Slot]:
        """The items that must still be answered, or whose answer cannot be true."""
        values = self.read(stored)
        return [
            slot
            for slot, item in zip(self.slots, self.items, strict=True)
            if values.of(item.applies) is True
            and values.of(item.fitted) is True
            and gaps_in(values.of(item))
        ]

    def contradictions(self, stored: Mapping[str, Any]) -> list[Conflict]:
        """Where one row switches a test off and another shows the part."""
        items = tuple(each for each in self.items if each.key in ("power", "engine_power_kw"))
        if stored.get("spec.power") == "electric" and stored.get("spec.engine_power_kw", "/") != "/":
            return [Conflict(items, Label(" ↔ ").join(each.label for each in items))]
        return []

    def warnings(self, stored: Mapping[str, Any]) -> list[Label]:
        return self.warnings_in(self.read(stored))

    def warnings_in(self, values: Values) -> list[Label]:
        broken = [each for each in self.cautions if values.of(each.test) is False]
        return [each.broken.filled(values) for each in broken] + slips(self.items, values)

    def standing(self, item: Item, values: Values) -> Any:
        """What the item comes to, with a blank that counts as "/" turned into one."""
        if values.of(item.fitted) is False:
            return Gap((item.path,), absent=True)
        return values.of(item)


def _implied(item: Item) -> bool:
    return item.optional is not NEVER and item.expected is not ALWAYS and item.expected is not NEVER


def _unexpected_slash(item: Item) -> Condition:
    warning = Label(
        "“{item}”填为不适用，但从规格表的其他内容看，本机型应有此项。",
        "“{item}” is marked not applicable, but the rest of the table suggests that it applies.",
    )
    slashed = item.applies & item.expected & absent(item)
    return warn_unless(~slashed, warning.format(item=item.label))


NOT_FOR_THIS_MACHINE = Label(
    "按大纲，本机型不检查此项。", "The outline does not check this on such a machine."
)
DECLARED_NONE = Label("按产品规格表，本机型无此项。", "By its spec table, the machine has none.")
AGREES = Label(
    "规格表的设计值与产品执行标准、使用说明书一致",
    "The design values agree with the product's standard and manual",
)


def consistency_check(
    spec: Spec, *, clause: str, table: str, method: Label, under: Sequence[str] = ()
) -> Procedure:
    """Compares each checked item with the sample machine. `table` is cited with `clause`."""
    items = [item for item in spec.items if item.checked is not NEVER]
    found = [Observed(item) for item in items]
    agrees = confirmed("documents_agree", AGREES)
    procedure = Procedure(
        "consistency",
        Label("一致性检查", "Consistency check"),
        clause=clause,
        section="consistency",
        method=method,
        fields=[agrees, *found],
        under=under,
        root="observed",
    )
    procedure.rule(
        "consistency.documents_agree",
        Label("设计值与技术文件", "Design values and technical documents"),
        demands=[confirm(agrees)],
        shows=[agrees],
    )
    for observed in found:
        _compare(procedure, observed, f"{clause}, {table}")
    return procedure


class Observed(Field):
    """What was found on the sample machine for a declared `item`."""

    def __init__(self, item: Item) -> None:
        super().__init__(
            item.key,
            item.label,
            item.kind,
            hint=item.hint,
            applies=item.applies if item.checked is ALWAYS else item.applies & item.checked,
            optional=item.optional,
            measured=item.measured,
            accuracy=item.accuracy,
        )
        self.item = item
        # "low～high" for each component; None where the two must simply be equal.
        self.band = band(item, item.tolerance) if item.tolerance else None

    def slots(self) -> Any:
        yield Slot(self.path, self, self.item.within)


def _compare(procedure: Procedure, found: Observed, clause: str) -> None:
    item, unit = found.item, suffix(found.kind.unit)
    # Declaring "/" for a part that the sample has must not excuse it from the checks.
    is_there = ALWAYS if item.fitted is ALWAYS else item.fitted | (absent(item) & filled(found))
    scopes = [Scope(found.applies, NOT_FOR_THIS_MACHINE), Scope(is_there, DECLARED_NONE)]
    parts: dict[str, Any] = {"found": found, "declared": item}
    deviation, cautions = None, []
    if found.band is not None:
        requirement = Label(f"允许偏差 ±{item.tolerance}%", f"Within ±{item.tolerance}%")
        broken = Label(
            f"样机为 {{found}}{unit}，超出设计值 {{declared}}{unit} 的允许范围（{{band}}）。",
            f"Found {{found}}{unit}, outside the band ({{band}}) around {{declared}}{unit}.",
        )
        parts["band"] = found.band
        x, d = (
            Term("x", Label("实测值", "Found"), found),
            Term("d", Label("设计值", "Declared"), item),
        )
        deviation = Term("δ", Label("偏差", "Deviation"), relative(abs(x - d), to=d), "%")
    else:
        requirement = Label("一致", "As declared")
        broken = Label(
            f"样机为“{{found}}{unit}”，与设计值“{{declared}}{unit}”不一致。",
            f"Found “{{found}}{unit}”, but “{{declared}}{unit}” was declared.",
        )
    if isinstance(item.kind, Number | Numbers):
        slip = Label(
            "与设计值相差 5 倍以上，请核对单位和小数点。",
            "This is over five times off the declared value; check the unit and the decimal point.",
        )
        near = (abs(found) * 5 >= abs(item)) & (abs(found) <= abs(item) * 5)
        cautions.append(warn_unless(every(near), slip))
    procedure.rule(
        f"consistency.{item.key}",
        item.label,
        clause=clause,
        number=str(item.row or ""),
        heading=item.within,
        scopes=[scope for scope in scopes if scope.test is not ALWAYS],
        demands=[Condition(matches(found, item, item.tolerance), requirement, broken, **parts)],
        cautions=cautions,
        value=found if isinstance(item.kind, Number) and item.optional is NEVER else None,
        shows=[found],
        unit=found.kind.unit,
        places=None,
        declared=item,
        explained_by=deviation,
        secondary=item.secondary,
    )
