"""Noise at the operator's ear (耳位噪声)."""

from collections.abc import Sequence
from typing import Unpack

from outlines.rules import (
    ALWAYS,
    Condition,
    Expr,
    Field,
    Interpretation,
    Label,
    Number,
    Procedure,
    Series,
    Term,
    at_least,
    at_most,
    between,
    conditions_page,
    confirmed,
    largest,
    mean,
    measured,
    require,
    smallest,
)
from outlines.rules.expressions import Operand
from outlines.rules.limits import Limit
from outlines.rules.procedures import PageOptions, PageWithMethod, SiteOptions

from .field import CONFIRM_FIRST
from .parameters import ByCab

LEVEL = Number("dB(A)", usual=(20, 130))
EAR_NOISE = Label("耳位噪声", "Noise at the operator's ear")
LOUDER_SIDE = {"levels_db": Label("噪声读数", "Noise readings")}
BOTH_SIDES = {
    "left_db": Label("左侧读数", "Left side"),
    "right_db": Label("右侧读数", "Right side"),
}
ABOVE_BACKGROUND = Interpretation(
    Label(
        "与背景噪声之差按各次读数的平均值计算。",
        "It is the mean level that must stand 10 dB above the background.",
    )
)


def limit_by_cab(cab: Field) -> Expr:
    """The usual levels, for an outline that does not state its own."""
    return ByCab(enclosed=85, ordinary=93, simple_or_none=95).level(cab)


def ear_noise(
    *,
    limit: Limit | Operand,
    spread_db: int,
    strongest_wind: int,
    wind_matters: Expr = ALWAYS,
    sides: dict[str, Label] = LOUDER_SIDE,
    key: str = "ear_noise",
    label: Label = EAR_NOISE,
    notes: Sequence[Interpretation] = (),
    **page: Unpack[PageWithMethod],
) -> Procedure:
    """Three readings on each of `sides`. `page` holds the clause, method, scopes and `under`."""
    background = measured("background_db", Label("背景噪声", "Background noise"), LEVEL)
    wind = wind_speed()
    series = [
        measured(side, name, Series(LEVEL, 3), symbol="L" if len(sides) == 1 else f"L{i}")
        for i, (side, name) in enumerate(sides.items(), 1)
    ]
    procedure = Procedure(key, label, section="safety", fields=[background, wind, *series], **page)
    level = mean(series[0]) if len(series) == 1 else (mean(series[0]) + mean(series[1])) / 2
    margin = Term(
        "ΔL", Label("噪声与背景噪声之差", "Margin over the background"), level - background, "dB(A)"
    )
    procedure.rule(
        key,
        label,
        value=level,
        unit="dB(A)",
        limit=limit if isinstance(limit, Limit) else at_most(limit),
        conditions=[
            *(_close_together(each, spread_db) for each in series),
            require(margin, at_least(10)),
            require(wind, at_most(strongest_wind), only_if=wind_matters),
        ],
        notes=[ABOVE_BACKGROUND, *notes],
    )
    return procedure


def wind_speed() -> Field:
    return measured(
        "wind_ms", Label("风速", "Wind speed"), Number("m/s", usual=(0, 20)), quantity="wind"
    )


def _close_together(readings: Field, spread_db: int) -> Condition:
    spread = largest(readings) - smallest(readings)
    return Condition(
        spread <= spread_db,
        readings.label + Label(f"相差不超过 {spread_db} dB", f": at most {spread_db} dB apart"),
        readings.label
        + Label(
            f"相差 {{spread}} dB，超过 {spread_db} dB，请重测。",
            f": these are {{spread}} dB apart, over the {spread_db} dB allowed; repeat them.",
        ),
        spread=spread,
    )


def open_ground() -> Field:
    return confirmed(
        "no_reflectors",
        Label(
            "场地中心 25 m 半径内没有大的噪声反射物",
            "No large reflector stands within 25 m of the centre",
        ),
    )


class NoiseSiteOptions(SiteOptions, total=False):
    confirmations: Sequence[Field]


class SeatedSiteOptions(PageOptions, total=False):
    notes: Sequence[Field]


def site(**page: Unpack[NoiseSiteOptions]) -> Procedure:
    """The conditions of the noise test. `page` is as for `conditions_page`."""
    label = Label("噪声试验条件", "Conditions of the noise test")
    return conditions_page("noise_site", label, section="safety", method=CONFIRM_FIRST, **page)


def seated_site(
    *, ground: Label, interval: Label, has_cab: Expr, **page: Unpack[SeatedSiteOptions]
) -> Procedure:
    """For a machine that stands still, with its driver in the seat."""
    driver = Field(
        "driver_height_cm", Label("驾驶员身高", "Driver's height"), Number("cm", usual=(140, 210))
    )
    running = Label(
        "发动机在额定转速下运转平稳，工作部件全部空转",
        "The engine runs steadily at rated speed, with every working part turning unloaded",
    )
    closed = Label(
        "驾驶室门窗已关闭，驾驶员坐在座椅中间",
        "Doors and windows are shut, and the driver sits in the middle of the seat",
    )
    microphone = Label(
        "传声器与眼同高、朝前，距头部中心面 230～270 mm；声级计用 A 计权慢档",
        "The microphone faces forward at eye level, 230 to 270 mm from the middle of the head; "
        "the meter is A-weighted and on slow",
    )
    return site(
        readings=[driver],
        conditions=[require(driver, between(170, 180))],
        confirmations=[
            confirmed("ground", ground),
            open_ground(),
            confirmed("running", running),
            confirmed("cab_closed", closed, applies=has_cab),
            confirmed("microphone", microphone),
            confirmed("interval", interval),
        ],
        **page,
    )
