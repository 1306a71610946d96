"""What an outline's `limits.py` is written with: the figures of its summary table (综合判定表).

They know nothing of the spec table or the readings. A rule supplies what its limit depends on.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import Generic, TypeVar

from outlines.rules import Expr, at_least, at_most, between, when
from outlines.rules.limits import Limit

Value = TypeVar("Value")


@dataclass(frozen=True)
class Parameter(Generic[Value]):
    """What one row requires. `reference` names the table, the section, the row and its item."""

    reference: str
    value: Value


@dataclass(frozen=True, kw_only=True)
class ByMass:
    """The longest braking distance, in m: `light` for a machine of `up_to_kg`, else `heavy`."""

    up_to_kg: int
    light: int
    heavy: int

    def limit(self, mass: Expr) -> Limit:
        return at_most(when(mass <= self.up_to_kg, self.light, self.heavy))


@dataclass(frozen=True, kw_only=True)
class ByRunningGear:
    """The slope to park on, in percent."""

    wheeled: int
    tracked: int

    def slope(self, is_tracked: Expr) -> Expr:
        return when(is_tracked, self.tracked, self.wheeled)


@dataclass(frozen=True, kw_only=True)
class ByCab:
    """The most noise, in dB(A)."""

    enclosed: int
    ordinary: int
    simple_or_none: int

    def level(self, cab: Expr) -> Expr:
        not_enclosed = when(cab.is_("ordinary"), self.ordinary, self.simple_or_none)
        return when(cab.is_("enclosed"), self.enclosed, not_enclosed)

    def limit(self, cab: Expr) -> Limit:
        return at_most(self.level(cab))


@dataclass(frozen=True, kw_only=True)
class ByBale:
    """The least share of sound bales, in percent."""

    square: int
    round: int

    def limit(self, baler: Expr) -> Limit:
        return at_least(when(baler.is_("round"), self.round, self.square))


@dataclass(frozen=True, kw_only=True)
class OfDeclared:
    """In percent of the value that the manufacturer declared."""

    least: int
    most: int | None = None

    def limit(self, declared: Expr) -> Limit:
        low = _share(self.least, declared)
        return at_least(low) if self.most is None else between(low, _share(self.most, declared))


def _share(percent: int, whole: Expr) -> Expr:
    return whole if percent == 100 else Fraction(percent, 100) * whole
