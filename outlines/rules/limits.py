"""The ends within which a value must lie."""

from __future__ import annotations

from dataclasses import dataclass
from functools import reduce
from operator import and_

from .expressions import Apply, Const, Expr, Operand, expression
from .functions import any_of, every, otherwise
from .units import suffix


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
