"""The spec table (产品规格表). The consistency check that follows from it is beside it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

from .consistency import AGREES as AGREES
from .consistency import DECLARED_NONE as DECLARED_NONE
from .consistency import NOT_FOR_THIS_MACHINE as NOT_FOR_THIS_MACHINE
from .consistency import Observed as Observed
from .consistency import consistency_check as consistency_check
from .contradictions import Conflict, Contradiction
from .expressions import ALWAYS, NEVER, Expr, Values
from .fields import Field, Slot, fields_of
from .functions import absent, filled
from .gaps import Gap, gaps_in
from .kinds import OTHER, Choice, Choices, Kind, Text
from .labels import BLANK, Label
from .procedures import attach
from .slips import slips
from .statements import Condition, warn_unless


class Item(Field):
    """One declared value. It takes its key from the attribute that it is assigned to.

    row: its number in the outline's table; None for a value that the station asks apart.
    A choice of that kind is confirmed on the sample by the time that the record is handed in.
    heading: the row's name, where several items share a row. group: the table's part.
    aliases: other names that the outline gives the row.
    misprinted_unit: what the printed table has, by mistake, in place of the item's unit.
    optional: "/" is an answer. expected: an optional item has to be answered; where the rest
    of the table shows that the machine has no such part, a blank counts as "/".
    checked: it is compared with the sample machine, within `tolerance` percent.
    secondary: its result is left out when it does not apply.
    shows_part: a value in it shows that the machine has something, and so can contradict another
    row. A wheelbase does not, since tracks have one too.
    picks_column: it chooses the kind of machine, for which the table has a column. A row that
    is not asked of that kind contradicts nothing.
    compared: what the consistency check compares, where that is not the value as it stands.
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
        shows_part: bool = True,
        picks_column: bool = False,
        compared: Callable[[Expr], Expr] = lambda value: value,
        **options: Any,
    ) -> None:
        options.setdefault("measured", tolerance > 0)
        super().__init__("", label, kind, **options)
        self.row, self.heading, self.group, self.aliases = row, heading, group, tuple(aliases)
        self.misprinted_unit = misprinted_unit
        self.expected, self.tolerance, self.secondary = expected, tolerance, secondary
        self.shows_part, self.picks_column, self.compared = shows_part, picks_column, compared
        is_figure = row is None and not isinstance(kind, Choice)
        self.checked = NEVER if is_figure and checked is ALWAYS else checked
        attach("spec", [self])

    def __set_name__(self, owner: type, name: str) -> None:
        self.key = self.key or name

    @cached_property
    def fitted(self) -> Expr:
        """Whether, by the declaration, the machine has what the item describes."""
        if self.optional is NEVER:
            return ALWAYS
        return filled(self) | (~absent(self) & (self.expected | ~self.optional))

    @property
    def is_in_a_column(self) -> bool:
        """Whether the kind of machine decides if it is asked."""
        return any(isinstance(each, Item) and each.picks_column for each in fields_of(self.applies))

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


class Spec:
    """The items in the table's order. `cautions` warn about a declaration on its own.

    ruled_out: contradictions that no item's `applies` or `expected` implies.
    """

    name_path = "spec.product_name"
    model_path = "spec.model"

    def __init__(
        self,
        items: Iterable[Item],
        cautions: Sequence[Condition] = (),
        ruled_out: Sequence[Contradiction] = (),
    ) -> None:
        self.ruled_out = tuple(ruled_out)
        self.contradicting = self.ruled_out  # Its outline adds those that its rules imply.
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
        values = self.read(stored)
        return [found for each in self.contradicting if (found := each.conflict(values))]

    def warnings(self, stored: Mapping[str, Any]) -> list[Label]:
        return self.warnings_in(self.read(stored))

    def warnings_in(self, values: Values) -> list[Label]:
        broken = [each for each in self.cautions if values.of(each.test) is False]
        return [each.broken.filled(values) for each in broken] + slips(self.items, values)

    def standing(self, item: Item, values: Values) -> Any:
        """What the item comes to, with a blank that counts as "/" turned into one."""
        if values.of(item.fitted) is False:
            return Gap((item.path,), absent=True)
        return values.of(item.compared(item))


def _implied(item: Item) -> bool:
    return item.optional is not NEVER and item.expected is not ALWAYS and item.expected is not NEVER


def _unexpected_slash(item: Item) -> Condition:
    warning = Label(
        "“{item}”填为不适用，但从规格表的其他内容看，本机型应有此项。",
        "“{item}” is marked not applicable, but the rest of the table suggests that it applies.",
    )
    slashed = item.applies & item.expected & absent(item)
    return warn_unless(~slashed, warning.format(item=item.label))
