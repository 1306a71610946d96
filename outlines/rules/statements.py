"""Sentences that hold formulas: limits, and conditions that word themselves.

The same object is checked and printed, so that wording and check cannot drift apart.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, reduce
from operator import and_

from .expressions import ALWAYS, Apply, Const, Expr, Operand, Term, Values, expression
from .fields import Field
from .functions import any_of, every, holds, otherwise
from .gaps import gaps_in
from .labels import Label
from .units import suffix
from .working import in_words, symbolic


class Statement:
    """A label whose {names} are filled by expressions."""

    def __init__(self, text: Label, **parts: Operand) -> None:
        self.text = text
        self.parts = {name: expression(part) for name, part in parts.items()}
        self._constant = all(isinstance(part, Const) for part in self.parts.values())

    @cached_property
    def general(self) -> Label:
        """For any machine: the formulas in symbols."""
        return self.text.format(**{name: symbolic(part) for name, part in self.parts.items()})

    def filled(self, values: Values) -> Label:
        """For this machine, with a dash for what is unknown."""
        if self._constant:
            return self.general
        return self.text.format(**{n: in_words(part, values) for n, part in self.parts.items()})

    def best(self, values: Values) -> Label:
        """For this machine if enough is known of it, else for any."""
        if self._constant or gaps_in([values.of(part) for part in self.parts.values()]):
            return self.general
        return self.filled(values)


@dataclass(frozen=True, eq=False)
class Limit:
    """Both ends are included, unless `strict`."""

    low: Expr | None = None
    high: Expr | None = None
    strict: bool = False

    @property
    def bounds(self) -> dict[str, Expr]:
        ends = {"low": self.low, "high": self.high}
        return {name: end for name, end in ends.items() if end is not None}

    @property
    def missed_bounds(self) -> dict[str, Expr]:
        """For wording a failure: while it is open which end holds, the most lenient of them."""
        bounds = self.bounds
        for name, end in bounds.items():
            ends = [each.value for each in _branches(end) if isinstance(each, Const)]
            if 1 < len(ends) == len(_branches(end)):
                bounds[name] = otherwise(end, (min if name == "low" else max)(ends))
        return bounds

    def test(self, value: Expr) -> Expr:
        """False as soon as that is certain, though the limit or the value is not yet known."""
        sides = [
            ("smallest", self.low, "gt" if self.strict else "ge"),
            ("largest", self.high, "lt" if self.strict else "le"),
        ]
        tests = []
        for extreme, end, compare in sides:
            if end is None:
                continue
            each = value.operands[0] if _is(value, extreme) else value
            tests.append(every(Apply(compare, each, end)))
            if _is(end, "when"):
                tests.append(every(any_of(*(Apply(compare, each, e) for e in _branches(end)))))
            if each is not value:
                tests.append(every(Apply(compare, value, end)))  # there is some reading
        return reduce(and_, tests)

    def template(self, unit: str) -> str:
        if self.low is None:
            text = "<{high}" if self.strict else "≤{high}"
        elif self.high is None:
            text = ">{low}" if self.strict else "≥{low}"
        else:
            text = "{low}" if self.low is self.high else "{low}～{high}"
        return text + suffix(unit)


def _is(part: Expr, operation: str) -> bool:
    return isinstance(part, Apply) and part.name == operation


def _branches(end: Expr) -> list[Expr]:
    """What a limit can come to."""
    return [e for each in end.operands[1:] for e in _branches(each)] if _is(end, "when") else [end]


def at_most(high: Operand) -> Limit:
    return Limit(high=expression(high))


def at_least(low: Operand) -> Limit:
    return Limit(low=expression(low))


def below(high: Operand) -> Limit:
    """小于: the end itself is outside."""
    return Limit(high=expression(high), strict=True)


def between(low: Operand, high: Operand) -> Limit:
    return Limit(expression(low), expression(high))


def equal_to(value: Operand) -> Limit:
    end = expression(value)
    return Limit(end, end)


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
