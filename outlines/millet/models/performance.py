"""5.4.3: one pass through the test zone, and the bales."""

from functools import reduce
from operator import and_

from outlines.common import field
from outlines.common.field import PLOT_MEANS
from outlines.rules import (
    ALWAYS,
    Condition,
    Count,
    Field,
    Interpretation,
    Label,
    Number,
    Procedure,
    Repeat,
    Series,
    Term,
    at_least,
    between,
    equal_to,
    exactly,
    mean,
    measured,
    only_for,
    otherwise,
    percent,
    possible,
    relative,
    require,
    total,
    warn_unless,
)

from .. import limits
from ..limits import MOST_LOSS as MOST_LOSS
from .conditions import IN_THE_FIELD, length
from .spec import MilletSpec as Spec

GRAMS = Number("g")
SCALE = exactly("1.005")  # Parts that are weighed apart may add up to this much of their whole.

zone, time = field.zone_length(), field.time_through_zone()
width = field.cut_width(Label("平均实际割幅", "Mean width of cut"))
outlet = measured(
    "grain_outlet_g",
    Label("出粮口排出的籽粒及混合物", "Caught at the grain outlet"),
    Number("g", usual=(1000, 300000)),
    symbol="Wc",
)
straw = measured(
    "straw_chaff_kg",
    Label("分离及清选排出物", "Straw and chaff caught"),
    Number("kg", usual=(1, 500)),
    symbol="Wfq",
)
unthreshed = measured(
    "unthreshed_g", Label("未脱净损失籽粒", "Unthreshed grain"), GRAMS, symbol="Ww"
)
separation = measured(
    "separation_g", Label("分离损失籽粒", "Grain lost in separation"), GRAMS, symbol="Wf"
)
cleaning = measured(
    "cleaning_g", Label("清选损失籽粒", "Grain lost in cleaning"), GRAMS, symbol="Wq"
)
picked_up = measured(
    "header_points_g",
    Label("各测点的落地籽粒", "Grain picked up at each point"),
    Series(GRAMS, 3),
    symbol="g",
    hint=Label("每个测点长 0.2 m，宽为割幅。", "Each point is 0.2 m long and a cut wide."),
)
shatter = measured(
    "natural_shatter_gm2",
    Label("自然落粒", "Natural shatter"),
    Number("g/m²"),
    symbol="g0",
    optional=ALWAYS,
    quantity="mass",
    hint=Label(
        "收割前已落地的籽粒。未测定时留空。",
        "Grain that lay on the ground before the pass. Leave it blank if it was not measured.",
    ),
)
moistures = measured(
    "moisture_percent",
    Label("籽粒含水率", "Grain moisture"),
    Series(Number("%", most=100, usual=(5, 45)), 3),
    symbol="Mi",
)
mass = measured("mass_g", Label("小样质量", "Mass of the sample"), GRAMS, symbol="Wxi")
impurity = measured("impurity_g", Label("杂质质量", "Impurities"), GRAMS, symbol="Wxz")
grain = measured("grain_g", Label("籽粒质量", "Grain"), GRAMS, symbol="Wx")
broken = measured("broken_g", Label("破碎籽粒质量", "Broken grain"), GRAMS, symbol="Wp")

harvest = Procedure(
    "harvest",
    Label("收获作业", "Harvesting pass"),
    clause="5.4.3",
    section="performance",
    under=IN_THE_FIELD,
    method=Label(
        "作业 1 个行程并计时，接取出粮口和各排草、排杂口的排出物，分别称重。等间隔取 3 个测点捡拾落地籽粒；从出粮口排出物中取 3 个不少于 1000 g 的小样。",
        "Time one pass, catching and weighing all that leaves the grain, straw and chaff outlets. Pick up the fallen grain at three evenly spaced points, and draw three samples of at least 1000 g from the grain outlet.",
    ),
    fields=[
        zone,
        width,
        time,
        outlet,
        straw,
        unthreshed,
        separation,
        cleaning,
        picked_up,
        shatter,
        moistures,
        Repeat("samples", Label("小样 {n}", "Sample {n}"), 3, [mass, impurity, grain, broken]),
    ],
)

# 5.4.2.2: what makes the pass a fair test. The straw ratio is that of 5.4.3 i).
moisture = Term("M", Label("籽粒平均含水率", "Mean grain moisture"), mean(moistures), "%")
straw_ratio = Term("R", Label("草谷比", "Straw-to-grain ratio"), 1000 * straw / outlet)
thresher_lost = unthreshed + separation + cleaning
A_FAIR_TEST = [
    require(zone, at_least(20)),
    require(mass, at_least(1000)),
    require(moisture, between(15, 20)),
    require(straw_ratio, between(1, exactly("1.8"))),
    field.within_the_field(zone, length),
    possible(
        otherwise(grain, 0) + otherwise(impurity, 0) <= mass * SCALE,
        Label(
            "籽粒与杂质之和不超过小样质量的 100.5%",
            "Grain and impurities are at most 100.5% of their sample",
        ),
        Label(
            "有小样的籽粒与杂质之和比小样本身重 0.5% 以上",
            "in one sample, grain and impurities weigh over 0.5% more than the sample",
        ),
    ),
    possible(
        total(otherwise(mass, 0)) <= outlet,
        Label(
            "小样总质量不大于出粮口排出物",
            "The samples weigh no more than the catch at the grain outlet",
        ),
        Label(
            "小样的总质量大于出粮口排出物（{outlet} g）",
            "the samples weigh more than the {outlet} g that they were drawn from",
        ),
        outlet=outlet,
    ),
    possible(
        thresher_lost <= 1000 * straw * SCALE,
        Label(
            "损失籽粒不多于分离及清选排出物",
            "The grain lost is no more than the straw and chaff that held it",
        ),
        Label(
            "损失的籽粒重于所接的分离及清选排出物",
            "the grain lost outweighs the straw and chaff that it was found in",
        ),
    ),
]
FAIR_TEST_NOTE = Interpretation(
    Label(
        "测区短于 20 m、小样不足 1000 g、平均含水率不在 15%～20% 或草谷比不在 1～1.8 时，总损失率、破碎率和含杂率均无效。",
        "A zone under 20 m, a sample under 1000 g, a mean moisture outside 15% to 20% or a straw ratio outside 1 to 1.8 makes all three of total loss, breakage and impurity invalid.",
    )
)
harvest.rule(
    "grain_moisture",
    Label("籽粒含水率", "Grain moisture"),
    clause="5.4.2.2",
    value=moisture,
    unit="%",
)

working_speed = exactly("3.6") * zone / time
harvest.rule(
    "working_speed",
    Label("作业速度", "Working speed"),
    clause="5.4.3 a)",
    formula="1",
    reconstructed=True,
    symbol="V",
    value=working_speed,
    unit="km/h",
    places=2,
)
harvest.rule(
    "feed_rate",
    Label("喂入量（处理量）", "Feed rate"),
    clause="5.4.3 b)",
    formula="2",
    reconstructed=True,
    symbol="Q",
    value=Term("Wv", Label("接取物总质量", "Everything caught"), outlet / 1000 + straw, "kg")
    / time,
    unit="kg/s",
    places=2,
)

# The yield needs these two before their own letters, d) and f).
impurity_rate = Term("Zz", Label("含杂率", "Impurity rate"), mean(percent(impurity, of=mass)), "%")
caught = Term(
    "W",
    Label("接样区内所接籽粒总质量，式（7）", "All the grain caught, formula (7)"),
    outlet * (1 - impurity_rate / 100) + thresher_lost,
    "g",
)
harvest.rule(
    "plot_yield",
    Label("测区内平均产量", "Yield in the zone"),
    clause="5.4.3 c)",
    formula="3",
    reconstructed=True,
    symbol="O",
    value=10 * caught / (width * zone),
    unit="kg/hm²",
    places=0,
)
harvest.rule(
    "impurity_rate",
    impurity_rate.label,
    clause="5.4.3 d)",
    formula="4",
    reconstructed=True,
    conditions=A_FAIR_TEST,
    value=impurity_rate,
    unit="%",
    places=2,
    limit=limits.IMPURITY_RATE.value,
    cautions=[
        warn_unless(
            (mass - grain - impurity) * 50 <= mass,
            Label(
                "有小样的籽粒与杂质之和比小样质量少 2% 以上，请核对。",
                "In one sample, grain and impurities add up to over 2% less than its mass; check them.",
            ),
        )
    ],
    notes=[FAIR_TEST_NOTE, PLOT_MEANS],
)
harvest.rule(
    "breakage_rate",
    Label("破碎率", "Breakage rate"),
    clause="5.4.3 e)",
    formula="5",
    reconstructed=True,
    symbol="Zp",
    conditions=A_FAIR_TEST,
    value=mean(percent(broken, of=grain)),
    unit="%",
    places=2,
    limit=limits.BREAKAGE_RATE.value,
    notes=[FAIR_TEST_NOTE, PLOT_MEANS],
)

thresher_loss = Term(
    "St", Label("脱粒机体损失率", "Thresher loss"), percent(thresher_lost, of=caught), "%"
)
harvest.rule(
    "thresher_loss_rate",
    thresher_loss.label,
    clause="5.4.3 f)",
    formula="6, 7",
    reconstructed=True,
    value=thresher_loss,
    unit="%",
    places=2,
)

per_square_metre = Term(
    "Wgs",
    Label("割台每平方米实际损失量", "Header loss per square metre"),
    mean(picked_up) / (exactly("0.2") * width) - otherwise(shatter, 0),
    "g/m²",
)
header_lost = per_square_metre * width * zone
header_loss = Term("Sg", Label("割台损失率", "Header loss"), relative(header_lost, to=caught), "%")
shatter_is_possible = Condition(
    per_square_metre >= 0,
    Label("自然落粒不多于捡起的落地籽粒", "Natural shatter is no more than what was picked up"),
    Label(
        "读数不可能成立：自然落粒多于捡起的落地籽粒。",
        "The readings cannot be true: natural shatter is more than all the grain picked up.",
    ),
)
SHATTER_NOTE = Interpretation(
    Label(
        "割台每平方米损失量为 3 个测点的平均值除以测点面积；记录了自然落粒时予以扣除。",
        "Header loss per square metre is the mean of the three points over one point's area, less natural shatter if that was recorded.",
    )
)
harvest.rule(
    "header_loss_rate",
    header_loss.label,
    clause="5.4.3 g)",
    formula="8",
    reconstructed=True,
    conditions=[shatter_is_possible],
    value=header_loss,
    unit="%",
    places=2,
    notes=[SHATTER_NOTE],
)

total_loss = Term("S", Label("总损失率", "Total loss"), thresher_loss + header_loss, "%")
_with_header_loss = relative(thresher_lost + header_lost, to=caught + header_lost)
_valid = reduce(and_, (each.test for each in A_FAIR_TEST))
harvest.rule(
    "total_loss_rate",
    total_loss.label,
    clause="5.4.3 h)",
    formula="9",
    reconstructed=True,
    conditions=[*A_FAIR_TEST, shatter_is_possible],
    value=total_loss,
    unit="%",
    places=2,
    limit=limits.TOTAL_LOSS_RATE.value,
    cautions=[
        warn_unless(
            ~(_valid & (total_loss > MOST_LOSS) & (_with_header_loss <= MOST_LOSS)),
            Label(
                "本结果取决于对籽粒总质量 W 的理解。按大纲的符号说明，W 不含割台损失，总损失率为 {judged}%，不符合；若像部分联合收割机标准那样将割台损失计入 W，则为 {other}%，符合。本站按前者判定。",
                "This result turns on how total grain, W, is read. By the outline's legend W leaves out header loss, and the rate is {judged}%, which fails. With header loss counted in, as some combine standards have it, it would be {other}%, which passes. The station follows the legend.",
            ),
            judged=total_loss,
            other=_with_header_loss,
        )
    ],
    notes=[
        FAIR_TEST_NOTE,
        SHATTER_NOTE,
        Interpretation(
            Label(
                "籽粒总质量 W 指接到的籽粒，不含割台损失。计入割台损失会改变判定时，向鉴定人员和负责审定的管理员提示，并在报告中说明。",
                "Total grain, W, is the grain that was caught, so it leaves out header loss. Where counting that in would change the result, the inspector and the administrator who approves are warned and the report says so.",
            )
        ),
    ],
)
harvest.rule(
    "straw_grain_ratio",
    straw_ratio.label,
    clause="5.4.3 i)",
    formula="10",
    reconstructed=True,
    value=straw_ratio,
    places=2,
)

checked = Field("checked", Label("连续检查的草捆数", "Bales checked in a row"), Count())
loose = Field("loose", Label("散捆数", "Loose bales"), Count(), symbol="Is")
baling = Procedure(
    "baling",
    Label("成捆", "Baling"),
    clause="5.4.3 j)",
    section="performance",
    scopes=[only_for(Spec.bales, Label("带打（压）捆功能的机型", "machines that bale"))],
    under=IN_THE_FIELD,
    method=Label(
        "在生产查定中连续检查 100 个草捆，清点其中的散捆。",
        "During ordinary work, check 100 bales in a row and count the loose ones.",
    ),
    fields=[checked, loose],
)
baling.rule(
    "baling_rate",
    Label("成捆率", "Baling rate"),
    formula="11",
    reconstructed=True,
    symbol="Sk",
    conditions=[require(checked, equal_to(100))],
    value=percent(100 - loose, of=100),
    unit="%",
    places=0,
    limit=limits.BALING_RATE.value.limit(Spec.baler),
    notes=[
        Interpretation(
            Label(
                "检查的草捆不是正好 100 个时，试验无效。",
                "The test is of exactly 100 bales; any other number is no test.",
            )
        )
    ],
)
