"""Figures that several outlines' safety checklists measure in the same way."""

from typing import Any

from outlines.rules import (
    Condition,
    Count,
    Field,
    Label,
    Number,
    YesNo,
    at_least,
    measured,
    require,
    when,
)


def millimetres(key: str, label: Label, **options: Any) -> Field:
    return measured(key, label, Number("mm", usual=(1, 5000)), **options)


def counted(key: str, label: Label) -> Field:
    return Field(key, label, Count())


def step_depth() -> Condition:
    closed = Field(
        "closed_back", Label("梯子后面有封闭板", "The ladder has a closed back"), YesNo()
    )
    depth = millimetres("depth_mm", Label("脚踏板深度", "Step depth"))
    return require(depth, at_least(when(closed, 150, 200)))


def emergency_exit_size() -> list[Condition]:
    """The largest ellipse that the smallest exit can hold."""
    return [
        require(
            millimetres("long_mm", Label("可包容椭圆的长轴", "Long axis of the ellipse that fits")),
            at_least(640),
        ),
        require(
            millimetres(
                "short_mm", Label("可包容椭圆的短轴", "Short axis of the ellipse that fits")
            ),
            at_least(440),
        ),
    ]


def distance_or_shield(label: Label, least_mm: int) -> Condition:
    """Far enough from the fuel tank, or else shielded from it."""
    distance = millimetres("distance_mm", label)
    shielded = Field(
        "shielded", Label("设有有效的隔热措施", "There is an effective heat shield"), YesNo()
    )
    return Condition(
        (distance >= least_mm) | shielded,
        Label(
            f"≥{least_mm} mm，或有有效的隔热措施", f"≥{least_mm} mm, or an effective heat shield"
        ),
        label
        + Label(
            f"为 {{distance}} mm，小于 {least_mm} mm，且没有有效的隔热措施。",
            f" is {{distance}} mm, under {least_mm} mm, and there is no effective heat shield.",
        ),
        distance=distance,
    )
