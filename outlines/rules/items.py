"""An item of the spec table: one value that the manufacturer declares."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Unpack

from .expressions import ALWAYS, NEVER, Expr
from .fields import Field, FieldOptions, fields_of
from .functions import absent, filled
from .kinds import OTHER, Choice, Choices, Kind, Text
from .labels import BLANK, Label
from .procedures import attach


class ItemOptions(FieldOptions, total=False):
    """The keywords of `Item`."""

    heading: Label
    group: Label
    aliases: Sequence[str]
    misprinted_unit: str
    expected: Expr
    checked: Expr
    tolerance: int
    secondary: bool
    shows_part: bool
    picks_column: bool
    compared: Callable[[Expr], Expr]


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
        **options: Unpack[FieldOptions],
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
