"""The vocabulary of formulas, beyond the operators."""

from fractions import Fraction
from functools import reduce
from operator import or_

from .expressions import NEVER, Apply, AsRecorded, Const, Expr, Holds, Operand, expression


def exactly(digits: str) -> Expr:
    """A decimal constant, which a Python float could not hold."""
    return Const(Fraction(digits))


def percent(part: Operand, *, of: Operand) -> Expr:
    """A part as a percentage of its whole. A part above its whole is impossible."""
    return Apply("percent", part, of)


def relative(amount: Operand, *, to: Operand) -> Expr:
    """One amount as a percentage of another, which it may exceed."""
    return Apply("relative", amount, to)


def square(x: Expr) -> Expr:
    return Apply("square", x)


def root(x: Expr) -> Expr:
    return Apply("root", x)


def odd(x: Expr) -> Expr:
    return Apply("odd", x)


def when(test: Expr, then: Operand, otherwise: Operand) -> Expr:
    return Apply("when", test, then, otherwise)


def total(items: Expr) -> Expr:
    return Apply("total", items)


def mean(items: Expr) -> Expr:
    return Apply("mean", items)


def largest(items: Expr) -> Expr:
    return Apply("largest", items)


def smallest(items: Expr) -> Expr:
    return Apply("smallest", items)


def low_end(span: Expr) -> Expr:
    return Apply("first", span)


def high_end(span: Expr) -> Expr:
    return Apply("last", span)


def size(items: Expr) -> Expr:
    """How many values there are."""
    return Apply("size", items)


def count(answers: Expr) -> Expr:
    """How many are true."""
    return Apply("count", answers)


def every(answers: Expr) -> Expr:
    """True if all are, through any number of levels."""
    return every(Apply("every", answers)) if answers.depth else answers


def some(answers: Expr) -> Expr:
    return some(Apply("some", answers)) if answers.depth else answers


def filled(field: Expr) -> Expr:
    """Whether anything was recorded. The answer is never itself missing."""
    return Apply("filled", field)


def absent(field: Expr) -> Expr:
    """Whether the field does not apply, or was marked "/" where that is allowed."""
    return Apply("absent", field)


def recorded(field: Expr) -> Expr:
    """True once there is a value, and missing until then."""
    return matches(field, field)


def otherwise(field: Expr, default: Operand) -> Expr:
    """An optional reading, or `default` where there is none."""
    return Apply("otherwise", field, default)


def matches(found: Expr, declared: Expr, within_percent: int = 0) -> Expr:
    """一致: numbers by value or within a share of the declared one; text after folding."""
    return Apply("matches", found, declared, within_percent)


def near(found: Expr, declared: Expr, factor: int) -> Expr:
    """Signs apart, neither is more than `factor` times the other."""
    return Apply("near", found, declared, factor)


def band(declared: Expr, within_percent: int) -> Expr:
    """The text "low～high" for each component of a declared value."""
    return Apply("band", declared, within_percent)


def months_after(day: Expr, months: int) -> Expr:
    return Apply("months_after", day, months)


def concat(*parts: Operand) -> Expr:
    return reduce(lambda a, b: Apply("concat", a, b), map(expression, parts))


def begins(text: Expr, start: Operand) -> Expr:
    return Apply("begins", text, start)


def mentions(text: Expr, pattern: str) -> Expr:
    """Whether a regular expression, which JavaScript must read alike, is in the folded text."""
    return Apply("mentions", text, pattern)


def as_figures(text: Expr) -> Expr:
    """Text that is numbers joined by ×, in one spelling. Any other text stays as it is."""
    return Apply("figures", text)


def holds(*tests: Expr) -> Expr:
    """True if every test is known to be, and otherwise false. It is never missing."""
    return Holds(*tests)


def any_of(*tests: Expr) -> Expr:
    """The tests joined by `|`, in pairs, so that a long list makes no deep expression."""
    if len(tests) < 3:
        return reduce(or_, tests) if tests else NEVER
    return any_of(*tests[: len(tests) // 2]) | any_of(*tests[len(tests) // 2 :])


def as_recorded(expression: Expr) -> Expr:
    """With each field read as it stands, even where it is not asked of this machine."""
    return AsRecorded(expression)
