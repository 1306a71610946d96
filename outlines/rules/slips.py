"""Warnings about readings that are possible but look like slips of the hand.

static/outlines/slips.js gives the same warnings on the tablet.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from operator import truediv
from typing import Any

from .arithmetic import excess, plain
from .expressions import Values
from .fields import Field
from .kinds import Number, Numbers, Series
from .labels import Label
from .units import suffix

OUTLIER_FACTOR = 6
UNUSUAL = Label(
    "{name} {value} 不在常见范围 {usual} 内，请核对单位和小数点。",
    "{name}: {value} is outside the usual {usual}; check the unit and the decimal point.",
)
OUTLIER = Label(
    "{name} {value} 与同组其他读数相差悬殊，请核对。",
    "{name}: {value} is far from the other readings; check it.",
)


def number_kind(field: Field) -> Number | None:
    kind = field.kind.element if isinstance(field.kind, Numbers) else field.kind
    return kind if isinstance(kind, Number) else None


def has_neighbours(field: Field) -> bool:
    """Whether its values are repeated readings of one quantity."""
    return field.measured and (isinstance(field.kind, Series) or field.is_column)


def readings_in(value: Any) -> list[Fraction]:
    if isinstance(value, list):
        if set(map(type, value)) == {Fraction}:
            return list(value)
        return [reading for each in value for reading in readings_in(each)]
    return [value] if type(value) is Fraction else []


def slips(fields: Iterable[Field], values: Values) -> list[Label]:
    """At most one warning for each field."""
    found = []
    for field in fields:
        if (kind := _watched(field)) and (warning := _slip(field, kind, values)):
            found.append(warning)
    return found


@cache
def _watched(field: Field) -> Number | None:
    kind = number_kind(field)
    return kind if kind and (kind.usual or has_neighbours(field)) else None


def _slip(field: Field, kind: Number, values: Values) -> Label | None:
    readings = readings_in(field.get(values))
    if len(readings) > 1:
        readings.sort(key=lambda reading: truediv(*reading.as_integer_ratio()))
    if kind.usual and readings:
        low, high = kind.usual_ends
        if excess(readings[0], low) < 0 or excess(readings[-1], high) > 0:
            odd = readings[-1] if low <= readings[0] <= high else readings[0]
            usual = f"{plain(low)}～{_with_unit(high, kind)}"
            return UNUSUAL.format(name=field.label, value=_with_unit(odd, kind), usual=usual)
    if len(readings) < 3 or not has_neighbours(field):
        return None
    if readings[0].numerator <= 0:
        readings = [reading for reading in readings if reading.numerator > 0]
    if len(readings) < 3:
        return None
    least, middle, most = readings[0], readings[len(readings) // 2], readings[-1]
    if excess(middle, least, OUTLIER_FACTOR) >= 0:
        return OUTLIER.format(name=field.label, value=_with_unit(least, kind))
    if excess(most, middle, OUTLIER_FACTOR) >= 0:
        return OUTLIER.format(name=field.label, value=_with_unit(most, kind))
    return None


def _with_unit(reading: Fraction, kind: Number) -> str:
    return plain(reading) + suffix(kind.unit)
