"""5.4.2.1: how far and how fast the sprayer sprays."""

from outlines.common import field, noise
from outlines.common.field import PLOT_MEANS
from outlines.common.table import promised
from outlines.rules import (
    Choice,
    Condition,
    Expr,
    Field,
    Interpretation,
    Label,
    Number,
    Procedure,
    Repeat,
    Table,
    Term,
    at_most,
    between,
    conditions_page,
    confirm,
    confirmed,
    exactly,
    largest,
    mean,
    measured,
    require,
    some,
    warn_unless,
    when,
)

from .. import limits
from .safety import SPRAYS
from .spec import OrchardSpec as Spec

LEAST_DROPS = 25
CARD_SPACING = exactly("0.5")  # m

water = measured(
    "water_c", Label("试验用水温度", "Temperature of the water"), Number("°C", least=-20, most=100)
)
spray_site = conditions_page(
    "spray_site",
    Label("喷雾试验条件", "Conditions of the spray tests"),
    clause="5.4.2.1.1",
    section="performance",
    method=field.CONFIRM_FIRST,
    scopes=[SPRAYS],
    readings=[water],
    conditions=[require(water, between(0, 40))],
    confirmations=[
        confirmed(
            "ground",
            Label(
                "场地空旷平坦，喷射方向的射程内没有高大障碍物",
                "The ground is open and level, with nothing tall within the spray's reach",
            ),
        ),
        confirmed(
            "clean_water",
            Label("试验介质为不含固体杂质的清水", "The liquid is clean water, free of solids"),
        ),
    ],
    notes=[field.tested_on()],
)

axial = Spec.spray_pattern.is_("axial")
wind = noise.wind_speed()
side = Field(
    "side",
    Label("方向", "Side"),
    Choice(
        {
            "ahead": Label("前方", "Ahead"),
            "left": Label("左侧", "Left"),
            "right": Label("右侧", "Right"),
        }
    ),
)
distance = measured(
    "distance_m",
    Label("距喷口的距离", "Distance from the nozzle"),
    Number("m", usual=("0.1", 50)),
    symbol="d",
)
drops = Field("drops_per_cm2", Label("每平方厘米雾滴数", "Drops per cm²"), Number(), symbol="n")
cards = Table(
    "cards",
    Label("水敏纸", "Cards"),
    [side, distance, drops],
    hint=Label(
        "水平射程的纸卡记为“前方”，喷幅的记为“左侧”或“右侧”。",
        "For reach, every card is “Ahead”; for a swath, “Left” or “Right”.",
    ),
)
laid_out = confirmed(
    "laid_out",
    Label(
        "纸卡间隔 0.5 m（喷幅为 0.1～0.5 m），在正常工作状态下喷雾 5 s",
        "Cards lie 0.5 m apart (0.1 to 0.5 m for a swath), and are sprayed for 5 s as in normal work",
    ),
)
spray_reach = Procedure(
    "spray_reach",
    Label("水平射程或喷幅", "Spray reach or swath"),
    clause="5.4.2.1.2",
    section="performance",
    scopes=[SPRAYS],
    method=Label(
        "沿喷射方向在射程边界附近布置水敏纸，喷雾 5 s 后逐张计数。最远一张应少于 25 滴/cm²，才能确定边界。",
        "Lay water-sensitive cards around the edge of the spray, spray for 5 s and count each. The edge is found only if the farthest card has under 25 drops/cm².",
    ),
    fields=[wind, laid_out, cards],
)
spray_reach.rule(
    "spray_wind",
    Label("喷雾试验时的风速", "Wind during the spray tests"),
    clause="5.4.2.1.1",
    conditions=[require(wind, at_most(5))],
    shows=[wind],
    notes=[
        Interpretation(
            Label(
                "随射程记录的风速对射程和喷雾量两项试验都有效。",
                "The wind recorded with the reach test governs both spray results.",
            )
        )
    ],
)
spray_reach.rule(
    "card_layout",
    Label("纸卡布置", "Layout of the cards"),
    conditions=[confirm(laid_out)],
    shows=[laid_out],
)

radial = Spec.spray_pattern.is_("radial")
_first = Term(
    "k1",
    Label("纸卡在前方（喷幅为左侧）", "The card is ahead, or on the left of a swath"),
    (axial & side.is_("ahead")) | (radial & side.is_("left")),
)
_second = Term(
    "k2", Label("纸卡在喷幅右侧", "The card is on the right of a swath"), radial & side.is_("right")
)


def _farthest(chosen: Expr) -> Expr:
    return largest(when(chosen, distance, 0))


_wet = drops >= LEAST_DROPS
_first_edge = Term(
    "R1",
    Label("前方（喷幅为左侧）的边界", "The edge ahead, or on the left of a swath"),
    _farthest(_first & _wet),
    "m",
)
_second_edge = Term(
    "R2",
    Label("喷幅右侧的边界；射程为 0", "The edge on the right of a swath; 0 for a reach"),
    _farthest(_second & _wet),
    "m",
)
reach = _first_edge + _second_edge
_wetted = some(_first & _wet) & (axial | some(_second & _wet))


def _ends_at(edge: Expr, chosen: Expr) -> Expr:
    """A dry card follows closely enough to show that the spray goes no farther."""
    return some(chosen & (distance > edge) & (distance <= edge + CARD_SPACING))


_bounded = _ends_at(_first_edge, _first) & (axial | _ends_at(_second_edge, _second))
spray_reach.rule(
    "spray_reach",
    spray_reach.label,
    symbol="R",
    under=["sample", "spray_site", "spray_wind", "card_layout"],
    needs=[wind],
    conditions=[
        Condition(
            _wetted,
            Label(
                "每个方向至少有一张纸卡达到 25 滴/cm²", "On each side, some card has 25 drops/cm²"
            ),
            Label(
                "有一个方向没有达到 25 滴/cm² 的纸卡，请把纸卡移近后重做。",
                "On one side no card has 25 drops/cm². Lay the cards closer and repeat the test.",
            ),
        ),
        Condition(
            ~_wetted | _bounded | (reach >= Spec.spray_reach_m),
            Label(
                "纸卡布置到边界以外，或已达到明示值",
                "The cards run past the edge, or reach the declared value",
            ),
            Label(
                "达到 25 滴/cm² 的最远纸卡之外 0.5 m 内没有纸卡，{reach} m 只是下限，且未达到明示值。请加纸卡后重做。",
                "No card lies within 0.5 m beyond the last with 25 drops/cm², so {reach} m is only a lower bound, and short of the declared value. Lay more cards and repeat the test.",
            ),
            reach=reach,
        ),
    ],
    value=reach,
    unit="m",
    places=2,
    limit=limits.SPRAY_REACH.value.limit(promised(Spec.spray_reach_m)),
    cautions=[
        warn_unless(
            ~_wetted | _bounded | (reach < Spec.spray_reach_m),
            Label(
                "达到 25 滴/cm² 的最远纸卡之外 0.5 m 内没有纸卡，所报数值是下限。",
                "No card lies within 0.5 m beyond the last with 25 drops/cm², so the figure is a lower bound.",
            ),
        )
    ],
    notes=[
        Interpretation(
            Label(
                "射程是不少于 25 滴/cm² 的最远一张纸卡的距离，喷幅是两侧之和。某侧没有这样的纸卡时试验无效；最远一张仍达到 25 滴，或下一张远在 0.5 m 以外时，所得为下限，达到明示值即符合，否则试验无效。",
                "Reach is the farthest card with at least 25 drops/cm², and a swath is the sum of both sides. A side with no such card is no test. If a side's last card still has 25, or the next is over 0.5 m farther on, the figure is a lower bound: a pass if it reaches the declared value, and otherwise no test.",
            )
        )
    ],
)

before = measured(
    "before_kg", Label("喷雾前药箱质量", "Tank before"), Number("kg", usual=(1, 1500)), symbol="m0"
)
after = measured(
    "after_kg", Label("喷雾后药箱质量", "Tank after"), Number("kg", usual=(0, 1500)), symbol="m1"
)
minutes = measured(
    "minutes", Label("喷雾时间", "Time sprayed"), Number("min", positive=True), symbol="t"
)
at_pressure = confirmed(
    "at_rated_pressure",
    Label(
        "使用试验药箱，在额定工作压力下喷雾", "It sprays from a test tank, at its rated pressure"
    ),
)
spray_rate = Procedure(
    "spray_rate",
    Label("喷雾量", "Spray rate"),
    clause="5.4.2.1.3",
    section="performance",
    scopes=[SPRAYS],
    method=Label(
        "喷雾 1～3 min，称量喷雾前后的药箱，重复 3 次。水按 1 kg/L 计。",
        "Spray for 1 to 3 minutes, weighing the tank before and after, three times over. Water counts as 1 kg/L.",
    ),
    fields=[
        at_pressure,
        Repeat("runs", Label("第 {n} 次", "Run {n}"), 3, [before, after, minutes]),
    ],
)
spray_rate.rule(
    "spray_pressure",
    Label("喷雾压力", "Spraying pressure"),
    conditions=[confirm(at_pressure)],
    shows=[at_pressure],
)
spray_rate.rule(
    "spray_rate",
    spray_rate.label,
    under=["sample", "spray_site", "spray_wind", "spray_pressure"],
    conditions=[
        require(minutes, between(1, 3)),
        Condition(
            after <= before,
            Label("药箱在喷雾后不比喷雾前重", "The tank is no heavier afterwards"),
            Label(
                "读数不可能成立：药箱在喷雾后比喷雾前重。",
                "The readings cannot be true: the tank is heavier after spraying.",
            ),
        ),
    ],
    value=mean(
        Term("Q", Label("各次喷雾量", "Each run's rate"), (before - after) / minutes, "L/min")
    ),
    unit="L/min",
    places=2,
    limit=limits.SPRAY_RATE.value.limit(promised(Spec.spray_rate_lmin)),
    notes=[PLOT_MEANS],
)
