"""Exact numbers: square roots, calendar months, and the ways a rational is written out."""

from calendar import monthrange
from datetime import date
from fractions import Fraction
from math import isqrt, lcm

ROOT_DIGITS = 40
SIGNIFICANT_DIGITS = 15


def add_up(values: list[Fraction]) -> Fraction:
    return Fraction(*_sum(values))


def mean_of(values: list[Fraction]) -> Fraction:
    above, below = _sum(values)
    return Fraction(above, below * len(values))


def _sum(values: list[Fraction]) -> tuple[int, int]:
    """As a ratio. `sum` would reduce the fraction after every term."""
    above, below = 0, 1
    for value in values:
        a, b = value.as_integer_ratio()
        if b != below:
            common = lcm(b, below)
            a, above, below = a * (common // b), above * (common // below), common
        above += a
    return above, below


def minus(a: Fraction, b: Fraction) -> Fraction:
    """A Fraction's own subtraction takes twice as long."""
    (a_above, a_below), (b_above, b_below) = a.as_integer_ratio(), b.as_integer_ratio()
    return Fraction(a_above * b_below - b_above * a_below, a_below * b_below)


def excess(a: Fraction, b: Fraction, times: int = 1) -> int:
    """A number with the sign of a − b × times. A Fraction's own comparisons are far slower."""
    (a_above, a_below), (b_above, b_below) = a.as_integer_ratio(), b.as_integer_ratio()
    return a_above * b_below - b_above * a_below * times


def months_after(day: date, months: int) -> date:
    """The same day of a later month, or that month's last."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def square_root(x: Fraction) -> Fraction:
    """Exact where the root is rational, else good to more than 30 digits."""
    scale = 10**ROOT_DIGITS
    return Fraction(isqrt(x.numerator * x.denominator * scale * scale), x.denominator * scale)


def fixed(x: Fraction, places: int) -> str:
    """Rounded once, half to even (GB/T 8170)."""
    return _point(_rounded(x, places), places)


def exact(x: Fraction) -> str | None:
    """All of the decimal digits, or None where they never end."""
    above, below = x.as_integer_ratio()
    if below == 1:
        return str(above)
    if 10**8 % below == 0:
        return plain(x)
    rest, twos, fives = below, 0, 0
    while rest % 2 == 0:
        rest, twos = rest // 2, twos + 1
    while rest % 5 == 0:
        rest, fives = rest // 5, fives + 1
    if rest != 1:
        return None
    places = max(twos, fives)
    return _point(above * 10**places // below, places)


def precise(x: Fraction) -> str:
    """For programs: at least 15 significant digits."""
    return fixed(x, SIGNIFICANT_DIGITS + _leading_zeros(x)).rstrip("0").rstrip(".")


def plain(x: Fraction) -> str:
    """For a line of working: whole where it is short, else cut off (not rounded) with "…"."""
    above, below = x.as_integer_ratio()
    if below == 1:
        return str(above)
    if 10**8 % below == 0:
        return _point(above * (10**8 // below), 8).rstrip("0")
    places = 4 + _leading_zeros(x)
    digits = abs(above) * 10**places // below
    return _point(digits if above > 0 else -digits, places) + "…"


def marked(x: Fraction, places: int, bounds: list[Fraction]) -> str:
    """Rounded for display, with (+) or (−) where rounding hides which side of a limit it is on."""
    scaled = _rounded(x, places)
    shown = Fraction(scaled, 10**places)
    hidden = any(_side(shown, bound) != _side(x, bound) for bound in bounds)
    return _point(scaled, places) + (("(+)" if x > shown else "(−)") if hidden else "")


def _rounded(x: Fraction, places: int) -> int:
    """In units of the last place."""
    above, below = x.as_integer_ratio()
    whole, rest = divmod(above * 10**places, below)
    return whole + (2 * rest > below or (2 * rest == below and whole % 2 == 1))


def _side(x: Fraction, bound: Fraction) -> int:
    over = excess(x, bound)
    return (over > 0) - (over < 0)


def _leading_zeros(x: Fraction) -> int:
    above, below = x.as_integer_ratio()
    return len(str(below // abs(above))) - 1 if 0 < abs(above) < below else 0


def _point(scaled: int, places: int) -> str:
    digits = str(abs(scaled)).rjust(places + 1, "0")
    text = f"{digits[:-places]}.{digits[-places:]}" if places else digits
    return "-" + text if scaled < 0 else text
