"""Writes a formula out: in symbols, and with one machine's numbers in it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any, Generic, TypeGuard, TypeVar

from .applying import elementwise, innermost
from .arithmetic import add_up, plain
from .expressions import Apply, AsRecorded, Const, Expr, Term, Values
from .fields import Field
from .gaps import Gap, gaps_in
from .kinds import SLASH, Choice
from .labels import COMMA, LINES, SEMICOLON, Deferred, Label
from .operations import LOOSE, OPERATIONS, POWER, PRODUCT, SUM, TIGHT
from .units import suffix

UNKNOWN = "—"
LONGEST_WRITTEN_SUM = 12
_YES, _NO = Label("是", "yes"), Label("否", "no")
Words = TypeVar("Words", Label, str)
Wording = Callable[[Values, str], str]


@dataclass(slots=True)
class Written(Generic[Words]):
    text: Words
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
    return Deferred(worked, name, expression, unit, values)


def worked(name: Label, expression: Expr, unit: str, values: Values, language: str) -> str:
    """`working_lines` in one language."""
    lines = [
        f"{term.symbol} = {_step(term.value, term.unit, values, language)}"
        for term in terms_of(expression)
    ]
    if not isinstance(expression, Term):
        lines.append(f"{name.text(language)} = {_step(expression, unit, values, language)}")
    return "\n".join(lines)


@cache
def terms_of(expression: Expr) -> tuple[Term, ...]:
    return tuple(dict.fromkeys(part for part in expression.walk() if isinstance(part, Term)))


def in_words(expression: Expr, values: Values) -> Label:
    """What an expression came to, without its unit."""
    return Deferred(wording(expression), values)


def wording(expression: Expr) -> Wording:
    """The function that gives `in_words` in one language."""
    if isinstance(expression, Field):
        return _wording_of_field(expression)
    if isinstance(expression, AsRecorded):
        return lambda values, language: wording(expression.value)(values.literal, language)
    return lambda values, language: _value(values[expression], language)


@cache  # Fields last as long as their outline. Other expressions may be made for one record.
def _wording_of_field(field: Field) -> Wording:
    get, show, is_column = field.get, field.kind.show, field.is_column

    def of_field(values: Values, language: str) -> str:
        value = get(values)
        if gaps_in(value):
            return _value(value, language)
        if is_column:
            return SEMICOLON.text(language).join([show(each).text(language) for each in value])
        return show(value).text(language)

    return of_field


def _value(value: Any, language: str) -> str:
    if type(value) is Fraction:
        return plain(value)
    if isinstance(value, Gap):
        return SLASH if value.absent else UNKNOWN
    if isinstance(value, list):
        joint = SEMICOLON if list in map(type, value) else COMMA
        return joint.text(language).join([_value(each, language) for each in value])
    if isinstance(value, bool):
        return (_YES if value else _NO).text(language)
    return value if isinstance(value, str) else COMMA.text(language).join(sorted(value))


def _step(expression: Expr, unit: str, values: Values, language: str) -> str:
    ending, value = suffix(unit), expression.get(values)
    if type(value) is Fraction and not _is_spelled_out(expression):
        return plain(value) + ending

    def line(written: Written[str] | Gap, value: Any) -> str:
        text = _known(written).text
        if type(value) is Gap:
            return text
        result = _value(value, language)
        is_worked_out = type(value) is Fraction and text != result
        return f"{text} = {result}{ending}" if is_worked_out else result + ending

    written = _numbers(expression, values)
    if not expression.depth and type(value) is Fraction:
        return line(written, value)
    lines = elementwise(line, [written, value])
    return SEMICOLON.text(language).join(_flat(lines))


def _flat(lines: Any) -> list[str]:
    if isinstance(lines, list):
        return [line for each in lines for line in _flat(each)]
    return [UNKNOWN if isinstance(lines, Gap) else lines]


def _symbols(expression: Expr) -> Written[Label]:
    if isinstance(expression, Const):
        return Written(Label(_value(expression.value, "zh"), _value(expression.value, "en")))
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
    return _combine(expression.name, expression.operation.written, operands)


def _numbers(expression: Expr, values: Values) -> Any:
    """A `Written` for each value that the expression yields, in lists of the same shape.

    Arithmetic reads the same in both languages, so these hold plain text.
    """
    if not _is_spelled_out(expression):
        return _leaves(expression.get(values))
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
    name, pattern = expression.name, expression.operation.written.en
    operands = [_numbers(operand, values) for operand in expression.operands]
    return elementwise(lambda *each: _combine(name, pattern, map(_known, each)), operands)


_SPELLED_OUT = frozenset(
    {"add", "subtract", "multiply", "divide", "percent", "relative", "abs", "square", "root"}
    | {"when", "mean", "total", "largest", "smallest"}
)


def _is_spelled_out(expression: Expr) -> TypeGuard[Apply]:
    return isinstance(expression, Apply) and expression.name in _SPELLED_OUT


def _known(written: Written[str] | Gap) -> Written[str]:
    return Written(UNKNOWN) if isinstance(written, Gap) else written


def _leaves(value: Any) -> Any:
    if type(value) is Fraction:
        text = plain(value)
        return Written(text, LOOSE if text[0] == "-" else TIGHT)
    if type(value) is list:
        return [_leaves(each) for each in value]
    return Written(_value(value, "en"))  # A gap. Words take no part in arithmetic.


def _reduced(expression: Apply, pairs: Any) -> Written[str]:
    if not isinstance(pairs, list):
        return Written(UNKNOWN)
    texts = [_known(written) for written, _ in pairs]
    if expression.name in ("largest", "smallest"):
        listed = Written(", ".join(each.text for each in texts))
        return _combine(expression.name, expression.operation.written.en, [listed])
    numbers = [value for _, value in pairs]
    if len(pairs) > LONGEST_WRITTEN_SUM and not gaps_in(numbers):
        added = _leaves(add_up(numbers))
    else:
        added = Written(" + ".join([_bracketed(each, SUM) for each in texts]), SUM)
    if expression.name == "total":
        return added
    return Written(f"{_bracketed(added, PRODUCT)} / {len(pairs)}", PRODUCT)


def _combine(name: str, pattern: Words, operands: Iterable[Written[Words]]) -> Written[Words]:
    parts = {}
    for (letter, needed), each in zip(_needed(name), operands, strict=False):
        parts[letter] = each.text if each.binding >= needed else _bracketed(each, needed)
    return Written(pattern.format(**parts), OPERATIONS[name].binding)


@cache
def _needed(name: str) -> list[tuple[str, int]]:
    """How tightly each operand must bind to go without brackets."""
    binding = OPERATIONS[name].binding
    needed = [LOOSE if binding == TIGHT else binding] * 3
    if name in ("subtract", "divide", "percent", "relative"):
        needed[1] += 1  # a − (b − c), a / (b × c)
    elif binding == POWER:
        needed[0] = TIGHT
    return list(zip("abc", needed, strict=True))


def _bracketed(written: Written[Words], needed: int) -> Words:
    return written.text if written.binding >= needed else "(" + written.text + ")"
