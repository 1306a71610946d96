"""A spec table contradicts itself where one row switches a test off and another shows the part."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, cast

from .expressions import Apply, Const, Expr, Term, Values
from .fields import Field, needed_by
from .functions import any_of, as_recorded, filled, holds
from .items import Item
from .labels import COMMA, Label
from .rule import Rule
from .statements import Condition, Statement
from .units import suffix

AGREES = Label("产品规格表各项之间没有矛盾", "No row of the spec table contradicts another")
CONTRADICTS = Label(
    "产品规格表自相矛盾：{switch}与{shown}不能同时成立。",
    "The spec table contradicts itself: {switch} cannot go with {shown}.",
)


@dataclass(frozen=True)
class Conflict:
    """Rows of one table that cannot all be true. `reason` names them."""

    items: tuple[Item, ...]
    reason: Label


@dataclass(frozen=True, eq=False)
class Contradiction:
    """While `says` holds of the table, none of `items` may be `shown`."""

    says: Expr
    items: Sequence[Item]
    shown: Callable[[Field], Expr] = filled

    @cached_property
    def switches(self) -> list[Item]:
        return cast(list[Item], needed_by(self.says))

    @cached_property
    def tests(self) -> list[Expr]:
        """For each item, whether it stands against the switch."""
        return [holds(self.says, as_recorded(self.shown(item))) for item in self.items]

    def conflict(self, values: Values) -> Conflict | None:
        against = [i for i, test in zip(self.items, self.tests, strict=True) if values.of(test)]
        if not against:
            return None
        text, parts = self._worded(against)
        return Conflict((*against, *self.switches), Statement(text, **parts).filled(values))

    def conditions(self) -> Iterator[Condition]:
        """For a result. Only the first item that stands against the switch is named."""
        for i, (item, test) in enumerate(zip(self.items, self.tests, strict=True)):
            text, parts = self._worded([item])
            yield Condition(~holds(test, ~any_of(*self.tests[:i])), AGREES, text, **parts)

    def _worded(self, items: Sequence[Item]) -> tuple[Label, dict[str, Any]]:
        switch, shown = (COMMA.join(map(cited, each)) for each in (self.switches, items))
        parts = {item.key: as_recorded(item) for item in (*self.switches, *items)}
        return CONTRADICTS.format(switch=switch, shown=shown), parts


def rules_out(says: Expr, *items: Item, shown: Callable[[Field], Expr] = filled) -> Contradiction:
    """For a spec table: while `says` holds, none of `items` is filled in, or is as `shown`."""
    return Contradiction(says, items, shown)


def cited(item: Item) -> Label:
    """A row by number and name, with a place for its value under the item's key."""
    number = Label(f"第 {item.row} 项", f"row {item.row}, ") if item.row else Label("")
    name = Label(" · ").join(filter(None, [item.within, item.label]))
    value = f"{{{item.key}}}{suffix(item.kind.unit)}"
    return number + "“" + name + Label(f"”（{value}）", f"” ({value})")


def implied(items: Iterable[Item], rules: Iterable[Rule]) -> list[Contradiction]:
    """Where the question that asks for a row, or expects it, also decides a test or its limit."""
    deciding = {
        _shape(part)
        for rule in rules
        if rule.is_judged and rule.declared is None
        for test in (*(scope.test for scope in rule.scopes), *rule.tests)
        for part in test.walk()
        if isinstance(part, Apply)
    }
    found: dict[object, tuple[Expr, list[Item]]] = {}
    for item in filter(lambda item: item.shows_part, items):
        says = []
        if _shape(item.expected) in deciding:
            says.append(holds(item.applies) & ~item.expected)
        if _shape(item.applies) in deciding and not item.is_in_a_column:
            says.append(~item.applies)
        for each in says:
            found.setdefault(_shape(each), (each, []))[1].append(item)
    return [Contradiction(*each) for each in found.values()]


def _shape(part: Expr) -> object:
    """Equal for the same question, though it was written twice."""
    if isinstance(part, Apply):
        return part.name, *map(_shape, part.operands)
    if isinstance(part, Term):
        return _shape(part.value)
    return (type(part.value), part.value) if isinstance(part, Const) else part
