"""Makes the function that works out one step of a formula, from the functions for its operands.

`general` is right for any operation but a reduction, and is what static/outlines does. The rest
give the same answers, with what does not depend on the record settled beforehand.
"""

from collections.abc import Callable, Sequence
from itertools import repeat
from typing import Any

from .gaps import Gap, gaps_in, merge
from .operations import IMPOSSIBLE, Operation

#: Takes a record's `Values`, and gives what an expression comes to.
Step = Callable[[Any], Any]

UNEVEN = Gap(impossible=IMPOSSIBLE["uneven"])


def elementwise(compute: Callable[..., Any], operands: Sequence[Any]) -> Any:
    columns: list[Any] = []
    length, is_nested = None, False
    for operand in operands:
        if type(operand) is not list:
            columns.append(repeat(operand))
            continue
        if length is not None and length != len(operand):
            return UNEVEN
        columns.append(operand)
        length, is_nested = len(operand), is_nested or list in map(type, operand)
    if length is None:
        return compute(*operands)
    if is_nested:
        return [elementwise(compute, row) for row in zip(*columns, strict=False)]
    return list(map(compute, *columns))


def innermost(compute: Callable[[Any], Any], value: Any, levels: int) -> Any:
    """Applies `compute` to what lies `levels` lists down."""
    if levels and isinstance(value, list):
        return [innermost(compute, each, levels - 1) for each in value]
    return compute(value)


def general(operation: Operation, steps: Sequence[Step], depth: int) -> Step:
    compute, sees_gaps = operation.compute, operation.sees_gaps

    def unless_gaps(*operands: Any) -> Any:
        return merge(gaps_in([*operands])) if Gap in map(type, operands) else compute(*operands)

    def step(values: Any) -> Any:
        operands = [each(values) for each in steps]
        apply = compute if sees_gaps or not gaps_in(operands) else unless_gaps
        return elementwise(apply, operands) if depth else apply(*operands)

    return step


def reduction(operation: Operation, only: Step, depth: int) -> Step:
    compute, sees_gaps = operation.compute, operation.sees_gaps

    def reduce(items: Any) -> Any:
        if type(items) is Gap:
            return merge([items])
        if not sees_gaps and (gaps := gaps_in(items)):
            return merge(gaps)
        return compute(items if isinstance(items, list) else [items])

    return lambda values: innermost(reduce, only(values), depth)


def of_one(operation: Operation, only: Step) -> Step:
    compute, sees_gaps = operation.compute, operation.sees_gaps

    def step(values: Any) -> Any:
        a = only(values)
        return merge([a]) if type(a) is Gap and not sees_gaps else compute(a)

    return step


def of_two(operation: Operation, first: Step, second: Step) -> Step:
    compute, sees_gaps = operation.compute, operation.sees_gaps

    def step(values: Any) -> Any:
        a, b = first(values), second(values)
        if sees_gaps or (type(a) is not Gap and type(b) is not Gap):
            return compute(a, b)
        return merge(gaps_in([a, b]))

    return step


def of_three(operation: Operation, first: Step, second: Step, third: Step) -> Step:
    """For an operation that sees gaps."""
    compute = operation.compute
    return lambda values: compute(first(values), second(values), third(values))


def of_lists(operation: Operation, first: Step, second: Step) -> Step:
    """Of two operands, of which one or both yield lists."""
    compute, sees_gaps = operation.compute, operation.sees_gaps

    def each(a: Any, b: Any) -> Any:
        if type(b) is list:
            if type(a) is not list:
                return [each(a, y) for y in b]
            return list(map(each, a, b)) if len(a) == len(b) else UNEVEN
        if type(a) is list:
            if type(b) is Gap:
                return [each(x, b) for x in a]
            return [each(x, b) if type(x) is list or type(x) is Gap else compute(x, b) for x in a]
        if sees_gaps or (type(a) is not Gap and type(b) is not Gap):
            return compute(a, b)
        return merge(gaps_in([a, b]))

    return lambda values: each(first(values), second(values))


def junction(operation: Operation, decisive: bool, first: Step, second: Step, stops: bool) -> Step:
    """For & and |. It `stops` at a decisive first answer if the second is never impossible."""
    compute = operation.compute

    def step(values: Any) -> Any:
        a = first(values)
        if a is decisive and stops:
            return a
        b = second(values)
        if type(a) is bool and type(b) is bool:
            return a if a is decisive else b
        if type(a) is bool and a is not decisive and type(b) is Gap:
            return merge([b])
        return compute(a, b)

    return step


def all_true(tests: Sequence[Step]) -> Step:
    """It stops at the first that is not."""

    def step(values: Any) -> bool:
        for test in tests:  # noqa: SIM110  A generator would double its cost.
            if test(values) is not True:
                return False
        return True

    return step
