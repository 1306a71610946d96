"""The consistency check (一致性检查): each declared value against the sample machine."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Protocol

from .expressions import ALWAYS, AT_HAND_IN, NEVER, Expr, Term
from .fields import Field, Slot, fields_of
from .functions import (
    absent,
    as_recorded,
    band,
    concat,
    every,
    filled,
    high_end,
    holds,
    low_end,
    matches,
    near,
    recorded,
    relative,
    when,
)
from .items import Item
from .kinds import Number, Numbers, Range, Text
from .labels import Label
from .procedures import Procedure, confirmed
from .statements import Condition, Scope, confirm, warn_unless
from .units import suffix

NOT_FOR_THIS_MACHINE = Label(
    "按大纲，本机型不检查此项。", "The outline does not check this on such a machine."
)
DECLARED_NONE = Label("按产品规格表，本机型无此项。", "By its spec table, the machine has none.")
NOT_YET_CONFIRMED = Label(
    "提交记录前在样机上核对。", "It is confirmed on the sample before handing in."
)
AS_DECLARED = Label("一致", "As declared")
NOT_DECLARED = Label(
    "样机为“{found}”，但产品规格表未申报此项。",
    "Found “{found}”, but the spec table declares none.",
)
AGREES = Label(
    "规格表的设计值与产品执行标准、使用说明书一致",
    "The design values agree with the product's standard and manual",
)


class HasItems(Protocol):
    """All that the check needs of a `Spec`."""

    items: list[Item]


def consistency_check(
    spec: HasItems, *, clause: str, table: str, method: Label, under: Sequence[str] = ()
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
        # The zero of a range of angles is arbitrary, so its tolerance is a share of its span.
        is_angles = isinstance(item.kind, Range) and item.kind.unit == "°"
        self.margin = _span(item) * item.tolerance / 100 if is_angles and item.tolerance else None
        # "low～high" for each component; None where the two must simply be equal.
        self.band = band(item, item.tolerance) if item.tolerance else None
        if self.margin is not None:
            self.band = concat(item - self.margin, "～", item + self.margin)
        self.answered = filled(self) | absent(self)

    def slots(self) -> Any:
        yield Slot(self.path, self, self.item.within)


def _span(ends: Expr) -> Expr:
    return high_end(ends) - low_end(ends)


def _compare(procedure: Procedure, found: Observed, clause: str) -> None:
    item = found.item
    demands, cautions, deviation = [_agreement(found)], [], None
    if item.fitted is not ALWAYS:
        # Leaving a part out of the table must not excuse it from the checks.
        broken = NOT_DECLARED.format(found="{found}" + suffix(found.kind.unit))
        none = ~filled(found) & recorded(found)
        demands.append(Condition(none, AS_DECLARED, broken, only_if=~item.fitted, found=found))
    if found.band is not None:
        x = Term("x", Label("实测值", "Found"), found)
        d = Term("d", Label("设计值", "Declared"), item)
        whole = d if found.margin is None else Term("s", Label("设计跨度", "Span"), _span(item))
        deviation = Term("δ", Label("偏差", "Deviation"), relative(abs(x - d), to=whole), "%")
    if isinstance(item.kind, Number | Numbers) and found.margin is None:
        slip = Label(
            "与设计值相差 5 倍以上，请核对单位和小数点。",
            "This is over five times off the declared value; check the unit and the decimal point.",
        )
        cautions.append(warn_unless(every(near(found, item, 5)), slip))
    procedure.rule(
        f"consistency.{item.key}",
        item.label,
        clause=clause,
        number=str(item.row or ""),
        heading=item.within,
        scopes=_scopes(found),
        demands=demands,
        cautions=cautions,
        value=found if isinstance(item.kind, Number) and item.optional is NEVER else None,
        shows=[found],
        unit=found.kind.unit,
        places=None,
        declared=item,
        explained_by=deviation,
        secondary=item.secondary or item.row is None,
    )


def _scopes(found: Observed) -> list[Scope]:
    item = found.item
    scopes = [] if found.applies is ALWAYS else [Scope(found.applies, NOT_FOR_THIS_MACHINE)]
    if item.row is None:
        scopes.append(Scope(found.answered | AT_HAND_IN, NOT_YET_CONFIRMED))
    if item.fitted is not ALWAYS:
        is_there = item.fitted | filled(found)
        # One "/" serves for a part of several rows.
        follows = any(each.optional is not NEVER for each in fields_of(item.expected))
        if item.shows_part and not follows:
            is_there |= AT_HAND_IN & ~found.answered
        scopes.append(Scope(is_there, DECLARED_NONE))
    return scopes


def _agreement(found: Observed) -> Condition:
    item, unit = found.item, suffix(found.kind.unit)
    test = matches(item.compared(found), item.compared(item), item.tolerance)
    parts: dict[str, Any] = {"found": found, "declared": item, "only_if": item.fitted}
    if found.band is None:
        if isinstance(item.kind, Text) and item.optional is NEVER:
            # Where "/" is no answer, 无 is kept as text. A "/" on the sample is compared as that.
            lacks_it = holds(recorded(item), as_recorded(absent(found)))
            test = when(lacks_it, as_recorded(absent(item)), test)
            parts["found"] = as_recorded(found)
        broken = Label(
            f"样机为“{{found}}{unit}”，与设计值“{{declared}}{unit}”不一致。",
            f"Found “{{found}}{unit}”, but “{{declared}}{unit}” was declared.",
        )
        return Condition(test, AS_DECLARED, broken, **parts)
    requirement = Label(f"允许偏差 ±{item.tolerance}%", f"Within ±{item.tolerance}%")
    broken = Label(
        f"样机为 {{found}}{unit}，超出设计值 {{declared}}{unit} 的允许范围（{{band}}）。",
        f"Found {{found}}{unit}, outside the band ({{band}}) around {{declared}}{unit}.",
    )
    if found.margin is not None:
        ends = every(abs(found - item) <= found.margin)
        span = abs(_span(found) - _span(item)) <= found.margin
        test = when(filled(found) & filled(item), ends & span, test)
        requirement += Label("（按设计跨度计）", " of the declared span")
        broken = Label(
            "样机为 {found}°，设计值为 {declared}°；两端和跨度的偏差均不得超过 {margin}°。",
            "Found {found}° against {declared}°; each end, and the span, may be off by {margin}°.",
        )
        parts["margin"] = found.margin
    return Condition(test, requirement, broken, band=found.band, **parts)
