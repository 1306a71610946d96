"""Every operation that a formula may use: how it computes and how it is written.

static/outlines/operations.js mirrors the computing half.
"""

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from typing import Any

from .arithmetic import add_up, excess, mean_of, minus, months_after, plain, square_root
from .gaps import Gap, gaps_in, merge
from .labels import Label
from .typed import as_figures, fold, same_text

# How tightly a written operation binds its operands.
LOOSE, OR, AND, COMPARISON, SUM, PRODUCT, POWER, TIGHT = range(8)

IMPOSSIBLE = {
    "zero_divisor": Label("除数为 0", "a divisor is 0"),
    "outside_whole": Label(
        "部分量 {part} 不在 0 与总量 {whole} 之间",
        "the part, {part}, is not between 0 and its whole, {whole}",
    ),
    "negative_root": Label("负数不能开方", "a root is negative"),
    "no_reading": Label("没有可供计算的读数", "there is no reading to work on"),
    "uneven": Label("各组读数的个数不一致", "lists of readings differ in length"),
}


@dataclass(frozen=True)
class Operation:
    """`shape` says what it does with lists.

    each: element by element. reduce: turns each innermost list into one value.
    whole: sees its operands entire and gives one value.
    Gaps pass through untouched unless `sees_gaps`.
    """

    compute: Callable[..., Any]
    written: Label
    binding: int = TIGHT
    shape: str = "each"
    sees_gaps: bool = False


def _divide(a: Fraction, b: Fraction) -> Fraction | Gap:
    return a / b if b else Gap(impossible=IMPOSSIBLE["zero_divisor"])


def _relative(part: Fraction, whole: Fraction) -> Fraction | Gap:
    (a, b), (c, d) = part.as_integer_ratio(), whole.as_integer_ratio()
    return Fraction(100 * a * d, b * c) if c else Gap(impossible=IMPOSSIBLE["zero_divisor"])


def _percent(part: Fraction, whole: Fraction) -> Fraction | Gap:
    if part.numerator >= 0 and excess(part, whole) <= 0:
        return _relative(part, whole)
    outside = IMPOSSIBLE["outside_whole"]
    return Gap(impossible=outside.format(part=plain(part), whole=plain(whole)))


def _root(x: Fraction) -> Fraction | Gap:
    return square_root(x) if x >= 0 else Gap(impossible=IMPOSSIBLE["negative_root"])


def _logic(decisive: bool) -> Callable[[list[Any]], bool | Gap]:
    """Three-valued: one decisive answer settles it though others are missing."""

    def compute(answers: list[Any]) -> bool | Gap:
        if Gap not in map(type, answers):
            return decisive if decisive in answers else not decisive
        gap = merge(gaps_in(answers))
        return decisive if decisive in answers and not gap.impossible else gap

    return compute


_every, _some = _logic(False), _logic(True)


def _asks(question: Callable[..., bool]) -> Callable[..., bool | Gap]:
    """A question whose answer is no for a field that the machine lacks."""

    def compute(a: Any, b: Any) -> bool | Gap:
        if type(a) is not Gap and type(b) is not Gap:
            return question(a, b)
        gaps = gaps_in([a, b])
        return False if any(gap.absent for gap in gaps) else merge(gaps)

    return compute


def _matches(found: Any, declared: Any, percent: Fraction) -> bool | Gap:
    if type(found) is Fraction and type(declared) is Fraction:
        (a, b), (c, d) = found.as_integer_ratio(), declared.as_integer_ratio()
        allowed, per = percent.as_integer_ratio()
        return abs(a * d - c * b) * 100 * per <= allowed * abs(c) * b
    if type(found) is not Gap and type(found) is not list and found == declared:
        return True
    if type(found) is Gap and not found.absent and not gaps_in(declared):
        return found
    if type(found) is list and type(declared) is list:
        pairs = zip(found, declared, strict=False)
        return len(found) == len(declared) and _every([_matches(*p, percent) for p in pairs])
    if gaps := [gap for gap in gaps_in([found, declared]) if not gap.absent]:
        return merge(gaps)
    lacking = [isinstance(side, Gap) and side.absent for side in (found, declared)]
    if any(lacking):
        return all(lacking)
    return same_text(found, declared) if isinstance(declared, str) else found == declared


def _near(x: Fraction, y: Fraction, factor: Fraction) -> bool:
    (a, b), (c, d) = x.as_integer_ratio(), y.as_integer_ratio()
    smaller, larger = sorted([abs(a) * d, abs(c) * b])
    return larger * factor.denominator <= smaller * factor.numerator


def _filled(value: Any) -> bool:
    if type(value) is list:
        return not value or any(map(_filled, value))
    return type(value) is not Gap or value.impossible is not None


def _marked_absent(value: Any) -> bool:
    return isinstance(value, Gap) and value.absent


def _otherwise(value: Any, default: Any) -> Any:
    return default if isinstance(value, Gap) and not value.impossible else value


def _when(test: Any, then: Any, otherwise: Any) -> Any:
    return merge([test]) if isinstance(test, Gap) else then if test else otherwise


def _months_after(day: str, months: Fraction) -> str:
    return months_after(date.fromisoformat(day), int(months)).isoformat()


def _band(declared: Fraction, percent: Fraction) -> str:
    margin = abs(declared) * percent / 100
    return f"{plain(declared - margin)}～{plain(declared + margin)}"


def _of_some(compute: Callable[[list[Any]], Any]) -> Callable[[list[Any]], Any]:
    nothing = Gap(impossible=IMPOSSIBLE["no_reading"])
    return lambda values: compute(values) if values else nothing


def _infix(compute: Callable[..., Any], sign: str, binding: int) -> Operation:
    return Operation(compute, Label(f"{{a}} {sign} {{b}}"), binding)


def _comparison(compare: Callable[[Any, Any], bool], sign: str) -> Operation:
    def compute(a: Any, b: Any) -> bool:
        if type(a) is Fraction and type(b) is Fraction:
            return compare(excess(a, b), 0)
        return compare(a, b)

    return _infix(compute, sign, COMPARISON)


def _reduce(compute: Callable[..., Any], zh: str, en: str | None = None, **more: Any) -> Operation:
    return Operation(compute, Label(zh, en), shape="reduce", **more)


OPERATIONS = {
    "add": _infix(operator.add, "+", SUM),
    "subtract": _infix(minus, "−", SUM),
    "multiply": _infix(operator.mul, "×", PRODUCT),
    "divide": _infix(_divide, "/", PRODUCT),
    "percent": Operation(_percent, Label("{a} / {b} × 100%"), PRODUCT),
    "relative": Operation(_relative, Label("{a} / {b} × 100%"), PRODUCT),
    "abs": Operation(lambda x: -x if x.numerator < 0 else x, Label("|{a}|")),
    "square": Operation(lambda x: x * x, Label("{a}²"), POWER),
    "root": Operation(_root, Label("√({a})")),
    "odd": Operation(lambda x: x % 2 == 1, Label("{a} 为单数", "{a} is odd"), COMPARISON),
    "lt": _comparison(operator.lt, "<"),
    "le": _comparison(operator.le, "≤"),
    "gt": _comparison(operator.gt, ">"),
    "ge": _comparison(operator.ge, "≥"),
    "eq": _comparison(operator.eq, "="),
    "not": Operation(operator.not_, Label("非（{a}）", "not ({a})")),
    "and": Operation(
        lambda *answers: _every(list(answers)),
        Label("{a} 且 {b}", "{a} and {b}"),
        AND,
        "each",
        True,
    ),
    "or": Operation(
        lambda *answers: _some(list(answers)), Label("{a} 或 {b}", "{a} or {b}"), OR, "each", True
    ),
    "when": Operation(
        _when, Label("{b}（{a} 时），否则 {c}", "{b} if {a}, else {c}"), LOOSE, "each", True
    ),
    "is": Operation(
        _asks(operator.contains), Label("{b}为{a}", "{b} is {a}"), COMPARISON, "each", True
    ),
    "has": Operation(
        _asks(lambda options, chosen: bool(options & chosen)),
        Label("{b}含{a}", "{b} includes {a}"),
        COMPARISON,
        sees_gaps=True,
    ),
    "begins": Operation(
        lambda text, start: fold(text).startswith(fold(start)),
        Label("{a}以 {b} 开头", "{a} begins with {b}"),
        COMPARISON,
    ),
    "mentions": Operation(
        _asks(lambda text, pattern: re.search(pattern, fold(text)) is not None),
        Label("{a}写有 {b}", "{a} mentions {b}"),
        COMPARISON,
        sees_gaps=True,
    ),
    "figures": Operation(
        lambda text: text if type(text) is Gap else as_figures(text), Label("{a}"), sees_gaps=True
    ),
    "holds": Operation(
        lambda answers: all(answer is True for answer in answers), Label("{a}"), TIGHT, "whole"
    ),
    "concat": Operation(
        lambda a, b: "".join(x if isinstance(x, str) else plain(x) for x in (a, b)), Label("{a}{b}")
    ),
    "months_after": Operation(_months_after, Label("{a} 之后 {b} 个月", "{b} months after {a}")),
    "band": Operation(_band, Label("{a} ± {b}%")),
    "matches": Operation(_matches, Label("{a} = {b}"), COMPARISON, "whole", True),
    "near": Operation(
        _near, Label("{a} 与 {b} 相差不超过 {c} 倍", "{a} is within {c} times {b}"), COMPARISON
    ),
    "filled": Operation(_filled, Label("已填{a}", "{a} is given"), COMPARISON, "whole", True),
    "absent": Operation(_marked_absent, Label("无{a}", "no {a}"), COMPARISON, "whole", True),
    "otherwise": Operation(_otherwise, Label("{a}"), sees_gaps=True),
    "total": _reduce(add_up, "Σ({a})"),
    "mean": _reduce(_of_some(mean_of), "平均({a})", "mean({a})"),
    "largest": _reduce(_of_some(max), "max({a})"),
    "smallest": _reduce(_of_some(min), "min({a})"),
    "first": _reduce(_of_some(lambda values: values[0]), "{a}下限", "low end of {a}"),
    "last": _reduce(_of_some(lambda values: values[-1]), "{a}上限", "high end of {a}"),
    "size": _reduce(lambda values: Fraction(len(values)), "个数({a})", "count({a})"),
    "count": _reduce(lambda answers: Fraction(sum(answers)), "个数({a})", "count({a})"),
    "every": _reduce(_every, "均满足 {a}", "every {a}", sees_gaps=True),
    "some": _reduce(_some, "存在 {a}", "some {a}", sees_gaps=True),
}
