"""Sentences that hold formulas, and conditions that word themselves.

The same object is checked and printed, so that wording and check cannot drift apart.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from .expressions import ALWAYS, Const, Expr, Operand, Term, Values, expression
from .fields import Field
from .functions import every, holds
from .labels import Deferred, Label
from .limits import Limit as Limit
from .limits import at_least as at_least
from .limits import at_most as at_most
from .limits import below as below
from .limits import between as between
from .limits import equal_to as equal_to
from .units import suffix
from .working import symbolic, wording


class Statement:
    """A label whose {names} are filled by expressions."""

    def __init__(self, text: Label, **parts: Operand) -> None:
        self.text = text
        self.parts = {name: expression(part) for name, part in parts.items()}
        self.is_constant = all(isinstance(part, Const) for part in self.parts.values())

    @cached_property
    def general(self) -> Label:
        """For any machine: the formulas in symbols."""
        return self.text.format(**{name: symbolic(part) for name, part in self.parts.items()})

    def filled(self, values: Values) -> Label:
        """For this machine, with a dash for what is unknown."""
        if self.is_constant:
            return self.general
        return Deferred(self._fill, values)

    def _fill(self, values: Values, language: str) -> str:
        parts = {name: wording(part)(values, language) for name, part in self.parts.items()}
        return self.text.text(language).format_map(parts)

    def best(self, values: Values) -> Label:
        """For this machine if enough is known of it, else for any."""
        if self.is_constant or values.gaps(self.parts.values()):
            return self.general
        return self.filled(values)


class Condition:
    """Something that must hold: `requirement` says what, and `broken` says that it does not.

    With `only_if`, it is asked of some machines or tests only.
    """

    limit: Limit | None = None
    quantity: Field | Term | None = None

    def __init__(
        self,
        test: Expr,
        requirement: Label,
        broken: Label | None = None,
        /,
        *,
        only_if: Expr = ALWAYS,
        **parts: Operand,
    ) -> None:
        self.only_if = only_if
        self.test = every(test) if only_if is ALWAYS else every(~only_if | test)
        self.requirement = Statement(requirement, **_named_in(requirement, parts))
        broken = broken or Label("不满足：", "Not met: ") + requirement + Label("。", ".")
        self.broken = Statement(broken, **_named_in(broken, parts))


def broken_among(conditions: Iterable[Condition], values: Values) -> list[Label]:
    """The sentence of each that is known not to hold."""
    found = []
    for condition in conditions:
        if condition.test.step(values) is False:
            found.append(condition.broken.filled(values))
    return found


def _named_in(text: Label, parts: dict[str, Operand]) -> dict[str, Operand]:
    return {name: part for name, part in parts.items() if f"{{{name}}}" in text.zh + text.en}


def require(quantity: Field | Term, limit: Limit, *, only_if: Expr = ALWAYS) -> Condition:
    """A reading, or each of its values, lies within a limit."""
    unit = quantity.kind.unit if isinstance(quantity, Field) else quantity.unit
    words: dict[str, Label | str] = {
        "name": quantity.label,
        "limit": limit.template(unit),
        "value": "{value}" + suffix(unit),
    }
    if only_if is ALWAYS and isinstance(quantity, Field):
        only_if = quantity.applies
    condition = Condition(
        limit.test(quantity),
        Label("{name} {limit}").format(**words),
        Label("{name}为 {value}，要求 {limit}。", "{name} is {value}; it must be {limit}.").format(
            **words
        ),
        only_if=only_if,
        value=quantity,
        **limit.bounds,
    )
    condition.broken = Statement(condition.broken.text, value=quantity, **limit.missed_bounds)
    condition.limit, condition.quantity = limit, quantity
    return condition


def confirm(field: Field) -> Condition:
    """A yes-or-no field, whose label is the requirement, is answered yes if it applies."""
    return Condition(field, field.label, only_if=field.applies)


def as_far_as_known(test: Expr, requirement: Label, broken: Label, **parts: Operand) -> Condition:
    """A condition that waits for no value: it is broken only by those that are there."""
    return Condition(~holds(~every(test)), requirement, broken, only_if=ALWAYS, **parts)


def possible(test: Expr, requirement: Label, why_not: Label, **parts: Operand) -> Condition:
    """For readings that must be able to be true together. `why_not` says how they cannot."""
    broken = Label("读数不可能成立：", "The readings cannot be true: ") + why_not
    return as_far_as_known(test, requirement, broken + Label("。", "."), **parts)


@dataclass(frozen=True, eq=False)
class Scope:
    """Which machines a rule is for. `reason` is printed for the others."""

    test: Expr
    reason: Label


def only_for(test: Expr, machines: Label) -> Scope:
    return Scope(test, Label("仅适用于{m}。", "Applies only to {m}.").format(m=machines))


def warn_unless(test: Expr, warning: Label, **parts: Operand) -> Condition:
    """For a rule's `cautions`: a warning that leaves the status as it is."""
    return Condition(test, warning, warning, only_if=ALWAYS, **parts)
