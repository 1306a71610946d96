"""The facts about instruments that a record carries, and what they do to a test's validity."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from typing import Any, NamedTuple

from .arithmetic import plain
from .deciding import Decision
from .expressions import Values
from .fields import Field
from .kinds import Choice, Date, Number, Text
from .labels import SENTENCES, Label
from .procedures import Procedure
from .results import Status
from .slips import readings_in
from .units import UNITS, suffix


class Quantity(NamedTuple):
    """An instrument's range is in `unit`, and its accuracy in `accuracy_unit`; less is better."""

    label: Label
    unit: str
    accuracy_unit: Label


QUANTITIES = {
    "length": Quantity(Label("长度", "Length"), "mm", Label("mm")),
    "mass": Quantity(Label("质量", "Mass"), "g", Label("g")),
    "time": Quantity(Label("时间", "Time"), "s", Label("s/d")),
    "noise": Quantity(Label("噪声", "Noise"), "dB(A)", Label("级", "(class)")),
    "wind": Quantity(Label("风速", "Wind speed"), "m/s", Label("%")),
    "temperature": Quantity(Label("温度", "Temperature"), "°C", Label("°C")),
    "angle": Quantity(Label("角度", "Angle"), "°", Label("°")),
    "speed": Quantity(Label("行驶速度", "Travel speed"), "km/h", Label("km/h")),
    "share": Quantity(Label("含水率、湿度", "Moisture or humidity"), "%", Label("%")),
    "pressure": Quantity(Label("压力", "Pressure"), "MPa", Label("MPa")),
    "rotation": Quantity(Label("转速", "Rotational speed"), "r/min", Label("r/min")),
    "other": Quantity(Label("其他", "Other"), "", Label("")),
}


def quantity_of(field: Field) -> str:
    """The key in QUANTITIES of the instrument that a measured field is read off."""
    name = field.quantity or UNITS[field.kind.unit].dimension
    return name if name in QUANTITIES else "other"


@dataclass(frozen=True)
class Instrument:
    """One instrument under one calibration, and the station's dates of the readings taken."""

    number: str
    name: str
    quantity: str
    low: Fraction
    high: Fraction
    accuracy: Fraction
    certificate: str
    valid_from: date
    valid_until: date
    used_on: tuple[date, ...]

    def __str__(self) -> str:
        return f"{self.name} {self.number}"

    def to_json(self) -> dict[str, Any]:
        return {
            "number": self.number,
            "name": self.name,
            "quantity": self.quantity,
            **{key: _FIGURE.dump(Fraction(getattr(self, key))) for key in _FIGURES},
            "certificate": self.certificate,
            "valid_from": self.valid_from.isoformat(),
            "valid_until": self.valid_until.isoformat(),
            "used_on": [day.isoformat() for day in self.used_on],
        }


_FIGURE, _FIGURES = Number(least=None), ("low", "high", "accuracy")
# How the record reader takes each fact; `used_on` is a list of dates.
INSTRUMENT_FACTS = {
    "number": Text(200),
    "name": Text(200),
    "quantity": Choice({key: quantity.label for key, quantity in QUANTITIES.items()}),
    **dict.fromkeys(_FIGURES, _FIGURE),
    "certificate": Text(200),
    "valid_from": Date(),
    "valid_until": Date(),
}


@dataclass(frozen=True)
class Accuracy:
    """A row of an outline's accuracy table, in the quantity's units. No `high`: no upper end.

    A reading needs the loosest row that holds it, unless its field names a row's `key`.
    """

    quantity: str
    low: int
    high: int | None
    accuracy: str
    key: str = ""

    def holds(self, reading: Fraction) -> bool:
        return self.low <= reading and (self.high is None or reading <= self.high)


EXPIRED = Label(
    "{name} 在 {day} 不在检定或校准有效期（{start} 至 {end}）内。",
    "{name} was out of calibration on {day}; it is valid from {start} to {end}.",
)
UNFIT = Label(
    "{field} {value} 要求量程覆盖该读数、准确度不低于 {accuracy} 的仪器，所用仪器不满足。",
    "{field}, {value}, needs an instrument with that range and an accuracy of {accuracy} or "
    "better; none that was named has both.",
)
COARSE = Label(
    "{name} 的准确度达不到本试验要求的 {accuracy}。",
    "{name} falls short of the accuracy that this test needs, {accuracy}.",
)
TOO_EARLY = Label(
    "{name} 的使用日期 {day} 早于样机的生产日期 {made}。",
    "{name} was used on {day}, but the machine was made on {made}.",
)
UNDATED = Label(
    "{name} 没有使用日期，也没有试验日期，无法核对其有效期。",
    "{name} has no day of use and the test has no date, so its calibration cannot be checked.",
)
UNNAMED = Label("尚未登记测量{quantity}的仪器。", "No instrument has been named for: {quantity}.")


def instrument_problem(
    procedure: Procedure,
    used: Sequence[Instrument],
    table: Sequence[Accuracy],
    values: Values,
    tested_on: date | None = None,
    made_on: date | None = None,
) -> Decision | None:
    """What the named instruments make of every result of a procedure; None if they are fit.

    One with no day of use is judged on `tested_on`.
    """
    problems = [
        EXPIRED.format(
            name=str(each), day=str(day), start=str(each.valid_from), end=str(each.valid_until)
        )
        for each in used
        for day in each.used_on or filter(None, [tested_on])
        if not each.valid_from <= day <= each.valid_until
    ]
    problems += [
        TOO_EARLY.format(name=str(each), day=str(day), made=str(made_on))
        for each in used
        for day in each.used_on
        if made_on and day < made_on
    ]
    unnamed = [UNDATED.format(name=str(each)) for each in used if not (each.used_on or tested_on)]
    loosest: dict[str, Fraction | None] = {}  # None: some reading has no requirement
    for field in procedure.measured:
        quantity = quantity_of(field)
        candidates = [each for each in used if each.quantity == quantity]
        for value in readings_in(values.of(field)):
            reading = _in_own_unit(value, field, quantity)
            needed = _needed(table, field, quantity, reading)
            if needed is None:
                loosest[quantity] = None
                continue
            if (known := loosest.get(quantity, needed)) is not None:
                loosest[quantity] = max(known, needed)
            if not candidates:
                unnamed.append(UNNAMED.format(quantity=QUANTITIES[quantity].label))
            elif not any(_fits(each, reading, needed) for each in candidates):
                shown = plain(value) + suffix(field.kind.unit)
                accuracy = _accuracy(needed, quantity)
                problems.append(UNFIT.format(field=field.label, value=shown, accuracy=accuracy))
                break
    if not problems:
        problems = [
            COARSE.format(name=str(each), accuracy=_accuracy(needed, each.quantity))
            for each in used
            if (needed := loosest.get(each.quantity)) is not None and each.accuracy > needed
        ]
    if problems:
        return Decision(Status.INVALID, SENTENCES.join(dict.fromkeys(problems)))
    return Decision(Status.MISSING, SENTENCES.join(dict.fromkeys(unnamed))) if unnamed else None


def _in_own_unit(value: Fraction, field: Field, quantity: str) -> Fraction:
    given, wanted = UNITS[field.kind.unit], UNITS[QUANTITIES[quantity].unit]
    if given.dimension != wanted.dimension:
        return Fraction(0)  # a slope in percent, read off an angle gauge: only accuracy counts
    reading = value * given.size / wanted.size
    # A gauge reads 0° to 90°, and so an obtuse angle by its supplement.
    return 180 - reading if quantity == "angle" and 90 < reading <= 180 else reading


def _needed(
    table: Sequence[Accuracy], field: Field, quantity: str, reading: Fraction
) -> Fraction | None:
    rows = [row for row in table if row.quantity == quantity and row.holds(reading)]
    rows = [row for row in rows if field.accuracy and row.key == field.accuracy] or rows
    return max((Fraction(row.accuracy) for row in rows), default=None)


def _fits(instrument: Instrument, reading: Fraction, needed: Fraction) -> bool:
    in_range = reading == 0 or instrument.low <= reading <= instrument.high
    return in_range and instrument.accuracy <= needed


def _accuracy(needed: Fraction, quantity: str) -> Label:
    return Label(plain(needed) + " ") + QUANTITIES[quantity].accuracy_unit
