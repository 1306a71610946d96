"""Formulas as objects, built with operators as Django's F() is.

A field inside a repeat, or a series, stands for all of its values at once. Operators work
element by element, and `mean`, `total` and the like turn each innermost list into one value.
`depth` counts the levels of list that an expression yields.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain, repeat
from operator import itemgetter
from typing import Any

from .gaps import Gap, gaps_in, merge
from .labels import BLANK, Label
from .operations import IMPOSSIBLE, OPERATIONS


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
        value = self[expression] = expression.compute(self)
        return value

    def gaps(self, expressions: Iterable[Expr]) -> list[Gap]:
        found = []
        for expression in expressions:
            value = self[expression]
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


class Expr:
    depth = 0
    operands: Sequence[Expr] = ()
    is_certain = False  # it comes to true or false, and never to a gap
    is_trivial = False  # working it out again costs less than remembering it

    def compute(self, values: Values) -> Any:
        raise NotImplementedError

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
        return _Junction("and", self, other)

    def __or__(self, other: Operand) -> Expr:
        return _Junction("or", self, other)

    def __invert__(self) -> Expr:
        return _Not(self)

    def __bool__(self) -> bool:
        raise TypeError("Combine formulas with &, | and ~, not with and, or, not or a < b < c")


Operand = Expr | int | Fraction | str | bool


class Const(Expr):
    is_trivial = True

    def __init__(self, value: Any) -> None:
        if isinstance(value, float):
            raise TypeError(f'A float is inexact; write exactly("{value}")')
        self.value: Any = Fraction(value) if type(value) is int else value
        self.is_certain = type(value) is bool

    def compute(self, values: Values) -> Any:
        return self.value


ALWAYS, NEVER = Const(True), Const(False)


def expression(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else Const(operand)


class Term(Expr):
    """A named step of a formula. The working gives it a line of its own."""

    def __init__(self, symbol: str, label: Label, value: Expr, unit: str = "") -> None:
        self.symbol, self.label, self.value, self.unit = symbol, label, value, unit
        self.operands = (value,)
        self.depth = value.depth

    def compute(self, values: Values) -> Any:
        return values[self.value]


class AsRecorded(Term):
    """Sees the values that are otherwise kept and ignored, since their fields are not asked."""

    def __init__(self, value: Expr) -> None:
        super().__init__("", getattr(value, "label", BLANK), value)

    def compute(self, values: Values) -> Any:
        return (values if values.is_literal else values.literal).of(self.value)


class Circumstance(Term):
    """Something about the judging that no record holds. Whoever judges adds its `path`."""

    def __init__(self, key: str, label: Label) -> None:
        super().__init__("", label, NEVER)
        self.path = f"circumstances.{key}"

    def compute(self, values: Values) -> Any:
        return values.by_path.get(self.path) is True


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
        self._is_single = self.depth == 0 and self.operation.shape != "reduce"
        self._getters = [e.compute if e.is_trivial else itemgetter(e) for e in self.operands]

    def compute(self, values: Values) -> Any:
        operation, getters = self.operation, self._getters
        if self._is_single and len(getters) == 1:
            a = getters[0](values)
            if operation.sees_gaps or type(a) is not Gap:
                return operation.compute(a)
            return merge([a])
        if self._is_single and len(getters) == 2:
            a, b = getters[0](values), getters[1](values)
            if operation.sees_gaps or (type(a) is not Gap and type(b) is not Gap):
                return operation.compute(a, b)
            return merge(gaps_in([a, b]))
        if operation.shape == "reduce":
            return innermost(self._reduce, getters[0](values), self.depth)
        operands = [get(values) for get in getters]
        compute = operation.compute if operation.sees_gaps or not gaps_in(operands) else self._apply
        return elementwise(compute, operands) if self.depth else compute(*operands)

    def _apply(self, *operands: Any) -> Any:
        for operand in operands:
            if type(operand) is Gap:
                return merge(gaps_in([*operands]))
        return self.operation.compute(*operands)

    def _reduce(self, items: Any) -> Any:
        if type(items) is Gap:
            return merge([items])
        if not self.operation.sees_gaps and (gaps := gaps_in(items)):
            return merge(gaps)
        return self.operation.compute(items if isinstance(items, list) else [items])


class _Not(Apply):
    """Most of an outline is logic on single answers, so this and `_Junction` take a short cut."""

    def __init__(self, test: Expr) -> None:
        super().__init__("not", test)
        self.is_trivial = self.depth == 0

    def compute(self, values: Values) -> Any:
        if self.depth:
            return super().compute(values)
        answer = self._getters[0](values)
        return merge([answer]) if type(answer) is Gap else not answer


class _Junction(Apply):
    """A first answer may settle it, unless the second could be a reading that is impossible."""

    def __init__(self, name: str, first: Expr, second: Operand) -> None:
        super().__init__(name, first, second)
        self.is_trivial = self.depth == 0
        self._decisive, self._may_stop = name == "or", self.operands[1].is_certain

    def compute(self, values: Values) -> Any:
        if self.depth:
            return super().compute(values)
        first, second = self._getters
        a = first(values)
        if a is self._decisive and self._may_stop:
            return a
        b = second(values)
        if type(a) is bool and type(b) is bool:
            return a if a is self._decisive else b
        if type(a) is bool and a is not self._decisive and type(b) is Gap:
            return merge([b])
        return self.operation.compute(a, b)


class Holds(Apply):
    """Whether each test is known to be true. It stops at the first that is not."""

    is_trivial = True

    def __init__(self, *tests: Expr) -> None:
        super().__init__("holds", *tests)

    def compute(self, values: Values) -> Any:
        for get in self._getters:  # noqa: SIM110  A generator would double its cost.
            if get(values) is not True:
                return False
        return True


UNEVEN = Gap(impossible=IMPOSSIBLE["uneven"])


def elementwise(compute: Callable[..., Any], operands: Sequence[Any]) -> Any:
    lists = [operand for operand in operands if type(operand) is list]
    if not lists:
        return compute(*operands)
    if len(lists) > 1 and len(set(map(len, lists))) > 1:
        return UNEVEN
    columns = [each if type(each) is list else repeat(each) for each in operands]
    if list not in map(type, chain(*lists)):
        return list(map(compute, *columns))
    return [elementwise(compute, row) for row in zip(*columns, strict=False)]


def innermost(compute: Callable[[Any], Any], value: Any, levels: int) -> Any:
    """Applies `compute` to what lies `levels` lists down."""
    if levels and isinstance(value, list):
        return [innermost(compute, each, levels - 1) for each in value]
    return compute(value)
