"""What the outlines' field tests share: the weather, the machine's state and the test zone."""

from typing import Unpack

from outlines.rules import (
    Condition,
    Date,
    Expr,
    Field,
    Interpretation,
    Label,
    Number,
    Procedure,
    Series,
    as_far_as_known,
    concat,
    confirmed,
    high_end,
    largest,
    low_end,
    measured,
    possible,
    smallest,
)
from outlines.rules.procedures import PageWithMethod

CONFIRM_FIRST = Label("试验前逐项确认。", "Confirm each point before the test.")
PLOT_MEANS = Interpretation(
    Label(
        "“取平均值”指各测区、行程或样品各自结果的平均值，而不是合计后的比值。",
        "“Take the mean” is the mean of each plot's, pass's or sample's own result, not the pooled ratio.",
    )
)
AT_THE_MANUALS_SPEED = Interpretation(
    Label(
        "试验按使用说明书规定的速度进行：平均作业速度不在申报的范围内时，田间试验的结果无效。",
        "The test is worked at the manual's speed: a mean speed outside the declared range makes the field results invalid.",
    )
)


def zone_length() -> Field:
    metres = Number("m", positive=True, usual=(5, 200))
    return measured(
        "zone_length_m", Label("测区长度", "Length of the test zone"), metres, symbol="L"
    )


def time_through_zone(symbol: str = "T") -> Field:
    seconds = Number("s", positive=True, usual=(3, 900))
    return measured(
        "time_s", Label("通过测区的时间", "Time through the zone"), seconds, symbol=symbol
    )


def within_the_field(zone: Field, field: Field) -> Condition:
    return possible(
        zone <= field,
        Label("测区不长于试验地", "The zone is no longer than its field"),
        Label(
            "测区长 {zone} m，而试验地只有 {field} m",
            "the zone is {zone} m long, and its field {field} m",
        ),
        zone=zone,
        field=field,
    )


def at_declared_speed(speed: Expr, declared: Field) -> Condition:
    """`speed` is in the unit of the declared range."""
    unit = declared.kind.unit
    return as_far_as_known(
        (speed >= low_end(declared)) & (speed <= high_end(declared)),
        Label("作业速度在申报的范围内", "The working speed is within the declared range"),
        Label(
            f"作业速度为 {{speed}} {unit}，不在申报的范围（{{range}} {unit}）内。",
            f"The working speed is {{speed}} {unit}, outside the declared {{range}} {unit}.",
        ),
        speed=speed,
        range=declared,
    )


def no_faster_than(top_speed: Field, speed: Expr) -> Condition:
    """Both are in km/h. A low top speed would excuse a machine's lamps, and ease its braking."""
    return possible(
        speed <= top_speed,
        Label("作业速度不高于最高行驶速度", "It works no faster than its top speed"),
        Label(
            "作业速度为 {speed} km/h，高于最高行驶速度 {top} km/h",
            "it worked at {speed} km/h, above its top speed of {top} km/h",
        ),
        speed=speed,
        top=top_speed,
    )


def cut_width(label: Label) -> Field:
    return measured("cut_width_m", label, Number("m", positive=True, usual=("0.3", 10)), symbol="B")


def tested_on() -> Field:
    return Field("tested_on", Label("试验日期", "Date of the test"), Date())


def skilled_driver() -> Field:
    return confirmed("driver", Label("驾驶员操作熟练", "The driver is skilled"))


def weather(*, with_wind: bool = False, **page: Unpack[PageWithMethod]) -> Procedure:
    """Two readings of each quantity, reported as a range. `page` holds the clause and method."""
    kinds = {
        "temperatures_c": (
            "air_temperature",
            Label("环境温度", "Air temperature"),
            Number("°C", least=-60, usual=(-30, 45)),
        ),
        "humidities_percent": (
            "humidity",
            Label("相对湿度", "Relative humidity"),
            Number("%", most=100, usual=(3, 100)),
        ),
    }
    if with_wind:
        kinds["winds_ms"] = ("wind", Label("风速", "Wind speed"), Number("m/s", usual=(0, 20)))
    readings = {
        result: measured(key, label, Series(kind, 2), quantity="wind" if result == "wind" else "")
        for key, (result, label, kind) in kinds.items()
    }
    procedure = Procedure(
        "weather",
        Label("气象条件", "Weather"),
        section="performance",
        fields=list(readings.values()),
        **page,
    )
    for result, each in readings.items():
        span = concat(smallest(each), "～", largest(each))
        procedure.rule(result, each.label, value=span, unit=each.kind.unit)
    return procedure
