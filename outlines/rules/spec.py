"""The spec table (产品规格表). The consistency check that follows from it is beside it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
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
from .expressions import ALWAYS, NEVER, Values
from .fields import Slot
from .functions import absent
from .gaps import Gap, gaps_in
from .items import Item as Item
from .labels import Label
from .slips import slips
from .statements import Condition, broken_among, warn_unless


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
        return broken_among(self.cautions, values) + slips(self.items, values)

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
