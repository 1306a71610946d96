"""Writes a formula out: in symbols, and with one machine's numbers in it."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, NamedTuple

from .arithmetic import plain
from .expressions import Apply, Const, Expr, Term, Values, elementwise, innermost
from .fields import Field
from .gaps import Gap, gaps_in
from .kinds import SLASH, Choice
from .labels import COMMA, LINES, SEMICOLON, Label
from .operations import LOOSE, POWER, PRODUCT, SUM, TIGHT
from .units import suffix

UNKNOWN = Label("—")
LONGEST_WRITTEN_SUM = 12


class Written(NamedTuple):
    text: Label
    binding: int = TIGHT


def symbolic(expression: Expr) -> Label:
    return _symbols(expression).text


def formula_lines(name: Label, expression: Expr) -> Label:
    """Each named step, then the formula itself."""
    steps = [(Label(term.symbol), term.value) for term in terms_of(expression)]
    if not isinstance(expression, Term):
        steps.append((name, expression))
    return LINES.join(symbol + " = " + symbolic(value) for symbol, value in steps)


def working_lines(name: Label, expression: Expr, unit: str, values: Values) -> Label:
    """The same lines with the numbers in place, each ending in what it comes to."""
    steps = [(Label(term.symbol), term.value, term.unit) for term in terms_of(expression)]
    if not isinstance(expression, Term):
        steps.append((name, expression, unit))
    return LINES.join(symbol + " = " + _step(value, unit, values) for symbol, value, unit in steps)


def terms_of(expression: Expr) -> list[Term]:
    return list(dict.fromkeys(part for part in expression.walk() if isinstance(part, Term)))


def in_words(expression: Expr, values: Values) -> Label:
    """What an expression came to, without its unit."""
    value = values.of(expression)
    if isinstance(expression, Field) and not gaps_in(value):
        if expression.depth > expression.kind.depth:
            return SEMICOLON.join(map(expression.kind.show, value))
        return expression.kind.show(value)
    return _value(value)


def _value(value: Any) -> Label:
    if type(value) is Fraction:
        return Label(plain(value))
    if isinstance(value, Gap):
        return Label(SLASH) if value.absent else UNKNOWN
    if isinstance(value, list):
        nested = any(isinstance(each, list) for each in value)
        return (SEMICOLON if nested else COMMA).join(map(_value, value))
    if isinstance(value, bool):
        return Label("是", "yes") if value else Label("否", "no")
    return Label(value) if isinstance(value, str) else COMMA.join(map(Label, sorted(value)))


def _step(expression: Expr, unit: str, values: Values) -> Label:
    def line(written: Written | Gap, value: Any) -> Label:
        text = UNKNOWN if isinstance(written, Gap) else written.text
        if isinstance(value, Gap):
            return text
        result = _value(value)
        return (result if text == result else text + " = " + result) + suffix(unit)

    lines = elementwise(line, [_numbers(expression, values), values.of(expression)])
    return SEMICOLON.join(_flat(lines))


def _flat(lines: Any) -> list[Label]:
    if isinstance(lines, list):
        return [line for each in lines for line in _flat(each)]
    return [UNKNOWN if isinstance(lines, Gap) else lines]


def _symbols(expression: Expr) -> Written:
    if isinstance(expression, Const):
        return Written(_value(expression.value))
    if isinstance(expression, Field | Term):
        return Written(Label(expression.symbol) if expression.symbol else expression.label)
    assert isinstance(expression, Apply)
    operands = [_symbols(operand) for operand in expression.operands]
    if expression.name in ("is", "has"):
        options, subject = expression.operands
        if isinstance(options, Const) and isinstance(
            kind := getattr(subject, "kind", None), Choice
        ):
            chosen = [label for key, label in kind.options.items() if key in options.value]
            operands[0] = Written(Label("或", " or ").join(chosen))
    return _combine(expression, operands)


def _numbers(expression: Expr, values: Values) -> Any:
    """A `Written` for each value that the expression yields, in lists of the same shape."""
    if not isinstance(expression, Apply) or expression.name not in _SPELLED_OUT:
        return elementwise(_leaf, [values.of(expression)])
    if expression.name == "when":
        test, then, otherwise = expression.operands
        return elementwise(
            lambda answer, a, b: (
                Written(UNKNOWN) if isinstance(answer, Gap) else a if answer else b
            ),
            [values.of(test), _numbers(then, values), _numbers(otherwise, values)],
        )
    if expression.operation.shape == "reduce":
        items = expression.operands[0]
        pairs = elementwise(lambda *pair: pair, [_numbers(items, values), values.of(items)])
        return innermost(lambda each: _reduced(expression, each), pairs, expression.depth)
    operands = [_numbers(operand, values) for operand in expression.operands]
    return elementwise(lambda *each: _combine(expression, list(map(_known, each))), operands)


_SPELLED_OUT = frozenset(
    {"add", "subtract", "multiply", "divide", "percent", "relative", "abs", "square", "root"}
    | {"when", "mean", "total", "largest", "smallest"}
)


def _known(written: Written | Gap) -> Written:
    return Written(UNKNOWN) if isinstance(written, Gap) else written


def _leaf(value: Any) -> Written:
    return Written(
        _value(value), LOOSE if type(value) is Fraction and value.numerator < 0 else TIGHT
    )


def _reduced(expression: Apply, pairs: Any) -> Written:
    if not isinstance(pairs, list):
        return Written(UNKNOWN)
    texts = [_known(written) for written, _ in pairs]
    if expression.name in ("largest", "smallest"):
        return _combine(expression, [Written(Label(", ").join(each.text for each in texts))])
    numbers = [value for _, value in pairs]
    if len(pairs) > LONGEST_WRITTEN_SUM and not gaps_in(numbers):
        added = _leaf(sum(numbers))
    else:
        added = Written(Label(" + ").join(_bracketed(each, SUM) for each in texts), SUM)
    if expression.name == "total":
        return added
    return Written(_bracketed(added, PRODUCT) + f" / {len(pairs)}", PRODUCT)


def _combine(expression: Apply, operands: list[Written]) -> Written:
    binding = expression.operation.binding
    needed = [LOOSE if binding == TIGHT else binding] * len(operands)
    if expression.name in ("subtract", "divide", "percent", "relative"):
        needed[1] += 1  # a − (b − c), a / (b × c)
    elif binding == POWER:
        needed[0] = TIGHT
    parts = dict(zip("abc", map(_bracketed, operands, needed), strict=False))
    return Written(expression.operation.written.format(**parts), binding)


def _bracketed(written: Written, needed: int) -> Label:
    return written.text if written.binding >= needed else Label("(") + written.text + ")"
