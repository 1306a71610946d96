"""Formulas as objects, built with operators as Django's F() is.

A field inside a repeat, or a series, stands for all of its values at once. Operators work
element by element, and `mean`, `total` and the like turn each innermost list into one value.
`depth` counts the levels of list that an expression yields.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from . import applying
from .applying import UNEVEN as UNEVEN
from .applying import Step
from .applying import elementwise as elementwise
from .applying import innermost as innermost
from .gaps import Gap, gaps_in
from .labels import BLANK, Label
from .operations import OPERATIONS


class Values(dict["Expr", Any]):
    """One record's parsed values by path. `of(expression)` computes it once, and remembers.

    Results are worded from it long afterwards, so other values need another `Values`.
    """

    of = dict.__getitem__
    is_literal = False

    def __init__(self, by_path: Mapping[str, Any], main: Values | None = None) -> None:
        self.by_path = by_path
        self.main = main  # the main model's, when these are a covered model's

    def __missing__(self, expression: Expr) -> Any:
        value = self[expression] = expression.step(self)
        return value

    def gaps(self, expressions: Iterable[Expr]) -> list[Gap]:
        found = []
        for expression in expressions:
            value = expression.get(self)
            if type(value) is Gap:
                found.append(value)
            elif type(value) is list:
                found += gaps_in(value)
        return found

    @cached_property
    def literal(self) -> Values:
        """The same record, with every field read whether or not it is asked of this machine."""
        twin = Values(self.by_path, self.main)
        twin.is_literal = True
        return twin


class _Kept:
    """As `cached_property`, whose locks in Python 3.11 would let two threads block each other:
    `step` asks for the operands' `get`, and `get` for `step`."""

    def __init__(self, make: Callable[[Any], Step]) -> None:
        self.make = make

    def __get__(self, expression: Expr | None, owner: type) -> Any:
        if expression is None:
            return self
        return vars(expression).setdefault(self.make.__name__, self.make(expression))


class Expr:
    depth = 0
    operands: Sequence[Expr] = ()
    is_certain = False  # it comes to true or false, and never to a gap
    readers = 0  # how many expressions have it as an operand

    def compute(self, values: Values) -> Any:
        """A subclass defines this, or else `_as_step`."""
        return self._as_step()(values)

    def _as_step(self) -> Step:
        raise NotImplementedError

    @_Kept
    def step(self) -> Step:
        """`compute` as a function. It is made at first use, when the declaration is complete."""
        return self._as_step() if type(self).compute is Expr.compute else self.compute

    @_Kept
    def get(self) -> Step:
        """Gives `values[self]`, at less cost."""
        step = self.step

        def get(values: Values) -> Any:
            value = values.get(self)
            if value is None:
                value = values[self] = step(values)
            return value

        return get

    @property
    def as_operand(self) -> Step:
        """`get`, or `step` where remembering the value would cost more than it saves."""
        return self.get

    def walk(self) -> Iterator[Expr]:
        """Every part of the expression, the innermost first."""
        for operand in self.operands:
            yield from operand.walk()
        yield self

    def is_(self, *options: str) -> Expr:
        return Apply("is", Const(frozenset(options)), self)

    def has(self, *options: str) -> Expr:
        return Apply("has", Const(frozenset(options)), self)

    def equals(self, other: Operand) -> Expr:
        return Apply("eq", self, other)

    def __add__(self, other: Operand) -> Expr:
        return Apply("add", self, other)

    def __radd__(self, other: Operand) -> Expr:
        return Apply("add", other, self)

    def __sub__(self, other: Operand) -> Expr:
        return Apply("subtract", self, other)

    def __rsub__(self, other: Operand) -> Expr:
        return Apply("subtract", other, self)

    def __mul__(self, other: Operand) -> Expr:
        return Apply("multiply", self, other)

    def __rmul__(self, other: Operand) -> Expr:
        return Apply("multiply", other, self)

    def __truediv__(self, other: Operand) -> Expr:
        return Apply("divide", self, other)

    def __rtruediv__(self, other: Operand) -> Expr:
        return Apply("divide", other, self)

    def __abs__(self) -> Expr:
        return Apply("abs", self)

    def __lt__(self, other: Operand) -> Expr:
        return Apply("lt", self, other)

    def __le__(self, other: Operand) -> Expr:
        return Apply("le", self, other)

    def __gt__(self, other: Operand) -> Expr:
        return Apply("gt", self, other)

    def __ge__(self, other: Operand) -> Expr:
        return Apply("ge", self, other)

    def __and__(self, other: Operand) -> Expr:
        return Apply("and", self, other)

    def __or__(self, other: Operand) -> Expr:
        return Apply("or", self, other)

    def __invert__(self) -> Expr:
        return Apply("not", self)

    def __bool__(self) -> bool:
        raise TypeError("Combine formulas with &, | and ~, not with and, or, not or a < b < c")


Operand = Expr | int | Fraction | str | bool


class Const(Expr):
    def __init__(self, value: Any) -> None:
        if isinstance(value, float):
            raise TypeError(f'A float is inexact; write exactly("{value}")')
        self.value: Any = Fraction(value) if type(value) is int else value
        self.is_certain = type(value) is bool

    def _as_step(self) -> Step:
        value = self.value
        return lambda values: value

    @property
    def as_operand(self) -> Step:
        return self.step


ALWAYS, NEVER = Const(True), Const(False)


def expression(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else Const(operand)


class Term(Expr):
    """A named step of a formula. The working gives it a line of its own."""

    def __init__(self, symbol: str, label: Label, value: Expr, unit: str = "") -> None:
        self.symbol, self.label, self.value, self.unit = symbol, label, value, unit
        self.operands = (value,)
        self.depth = value.depth

    def _as_step(self) -> Step:
        return self.value.get

    @property
    def as_operand(self) -> Step:
        return self.step


class AsRecorded(Term):
    """Sees the values that are otherwise kept and ignored, since their fields are not asked."""

    def __init__(self, value: Expr) -> None:
        super().__init__("", getattr(value, "label", BLANK), value)

    def _as_step(self) -> Step:
        step = self.value.as_operand
        return lambda values: step(values if values.is_literal else values.literal)


class Circumstance(Term):
    """Something about the judging that no record holds. Whoever judges adds its `path`."""

    def __init__(self, key: str, label: Label) -> None:
        super().__init__("", label, NEVER)
        self.path = f"circumstances.{key}"

    def _as_step(self) -> Step:
        return lambda values: values.by_path.get(self.path) is True


#: While it holds, the questions that an earlier release did not ask must be answered too.
AT_HAND_IN = Circumstance("hand_in", Label("提交记录时", "the record is being handed in"))


class Apply(Expr):
    def __init__(self, name: str, *operands: Operand) -> None:
        self.name = name
        self.operation = OPERATIONS[name]
        self.operands = tuple(map(expression, operands))
        deepest = max(operand.depth for operand in self.operands)
        if self.operation.shape == "reduce" and deepest == 0:
            raise TypeError(f"{name}() needs a series, or a field of a repeat or a table")
        self.depth = {"each": deepest, "reduce": deepest - 1, "whole": 0}[self.operation.shape]
        self.is_certain = name in ("filled", "absent", "holds") or (
            name in ("not", "and", "or") and all(each.is_certain for each in self.operands)
        )
        for operand in self.operands:
            operand.readers += 1

    def _as_step(self) -> Step:
        operation, steps = self.operation, [each.as_operand for each in self.operands]
        if self.name == "holds":
            return applying.all_true(steps)
        if operation.shape == "reduce":
            return applying.reduction(operation, steps[0], self.depth)
        match steps:
            case [a, b] if self.depth:
                return applying.of_lists(operation, a, b)
            case [a, b] if self.name in ("and", "or"):
                stops = self.operands[1].is_certain
                return applying.junction(operation, self.name == "or", a, b, stops)
            case [a, b]:
                return applying.of_two(operation, a, b)
            case [a] if not self.depth:
                return applying.of_one(operation, a)
            case [a, b, c] if operation.sees_gaps and not self.depth:
                return applying.of_three(operation, a, b, c)
        return applying.general(operation, steps, self.depth)

    @property
    def as_operand(self) -> Step:
        return self.get if self.readers > 1 else self.step


class Holds(Apply):
    """Whether each test is known to be true."""

    def __init__(self, *tests: Expr) -> None:
        super().__init__("holds", *tests)
