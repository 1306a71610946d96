"""4.3.7: three passes. Every formula is rebuilt from its legend."""

from outlines.common import field
from outlines.common.field import PLOT_MEANS
from outlines.common.table import promised
from outlines.rules import (
    Interpretation,
    Label,
    Number,
    Procedure,
    Repeat,
    Series,
    Term,
    at_least,
    below,
    count,
    exactly,
    mean,
    measured,
    percent,
    require,
    size,
    total,
)

from .. import limits
from .conditions import IN_THE_FIELD
from .spec import CaraganaSpec as Spec

PASS = Label("行程 {n}", "Pass {n}")
THE_PASSES = ["test_zone", "working_speed"]

zone, time = field.zone_length(), field.time_through_zone()
width = field.cut_width(Label("割台工作幅宽", "Working width of the header"))
collected = measured(
    "collected_kg",
    Label("收集的柠条质量", "Mass collected"),
    Number("kg", usual=(3, 3000)),
    symbol="W",
)
losses = measured(
    "loss_kg",
    Label("两个 5 m 测点的损失质量", "Mass lost in the two 5 m strips"),
    Series(Number("kg", usual=(0, 30)), 2),
    symbol="m",
)
harvest = Procedure(
    "harvest",
    Label("收获作业", "Harvesting passes"),
    clause="4.3.7",
    section="performance",
    under=IN_THE_FIELD,
    method=Label(
        "作业 3 个行程，分别计时并称量收获的柠条。每个行程随机取 2 个长 5 m、宽为割幅的测点，收集掉落的枝叶和割茬 100 mm 以上未收获的物料并称重。",
        "Work three passes; time each and weigh what it collected. In two random strips of each, 5 m long and a cut wide, gather and weigh what fell and what was left standing above 100 mm.",
    ),
    fields=[zone, width, Repeat("passes", PASS, 3, [time, collected, losses])],
)
harvest.rule(
    "test_zone",
    Label("测定区长度", "Test zone"),
    clause="4.3.4.1",
    conditions=[require(zone, at_least(50))],
    shows=[zone],
    notes=[
        Interpretation(
            Label(
                "测定区不足 50 m 时，四项作业性能均无效。",
                "A zone under 50 m makes all four performance results invalid.",
            )
        )
    ],
)
speed = mean(
    Term("v", Label("各行程速度", "Each pass's speed"), exactly("3.6") * zone / time, "km/h")
)
harvest.rule(
    "working_speed",
    Label("作业速度", "Working speed"),
    clause="4.3.7 a)",
    formula="1",
    reconstructed=True,
    conditions=[field.at_declared_speed(speed, Spec.working_speed_kmh)],
    value=speed,
    unit="km/h",
    places=2,
    notes=[field.AT_THE_MANUALS_SPEED],
)
per_square_metre = Term(
    "q",
    Label("各行程每平方米损失", "Each pass's loss per square metre"),
    total(losses) / (10 * width),
    "kg/m²",
)
harvest.rule(
    "loss_per_m2",
    Label("每平方米收获损失", "Loss per square metre"),
    clause="4.3.7 b)",
    formula="2",
    reconstructed=True,
    value=mean(per_square_metre),
    unit="kg/m²",
    places=4,
)
lost = Term(
    "Ws", Label("测区内的损失质量", "Mass lost in the zone"), per_square_metre * width * zone, "kg"
)
harvest.rule(
    "harvest_loss_rate",
    Label("收获损失率", "Harvest loss rate"),
    clause="4.3.7 c)",
    formula="3, 4",
    reconstructed=True,
    under=THE_PASSES,
    value=mean(
        Term(
            "S",
            Label("各行程损失率", "Each pass's loss rate"),
            percent(lost, of=collected + lost),
            "%",
        )
    ),
    unit="%",
    places=2,
    limit=limits.HARVEST_LOSS_RATE.value,
    notes=[PLOT_MEANS],
)
harvest.rule(
    "productivity",
    Label("纯生产率", "Net productivity"),
    clause="4.3.7 d)",
    formula="5",
    reconstructed=True,
    under=THE_PASSES,
    needs=[zone],
    watches=[collected],
    value=mean(
        Term(
            "E",
            Label("各行程生产率", "Each pass's productivity"),
            exactly("3.6") * collected / time,
            "t/h",
        )
    ),
    unit="t/h",
    places=2,
    limit=limits.PRODUCTIVITY.value.limit(promised(Spec.productivity_th)),
    notes=[
        PLOT_MEANS,
        Interpretation(
            Label(
                "企业设计值是一个数：“≥4”按 4 计，不接受范围。",
                "The design productivity is one number: “≥4” reads as 4, and a range is refused.",
            )
        ),
    ],
)

heights = measured(
    "heights_mm",
    Label("留茬高度", "Stubble heights"),
    Series(Number("mm", usual=(10, 600)), 20),
    symbol="h",
)
tears = measured(
    "tears_mm",
    Label("茬口撕裂、开叉长度", "Length of tear or split"),
    Series(Number("mm", usual=(0, 200)), 20),
    symbol="t",
    hint=Label("茬口完好的填 0。", "Enter 0 for a clean cut."),
    band_of_each=below(10),
)
stubble = Procedure(
    "stubble",
    Label("割茬", "Stubble"),
    clause="4.3.7",
    section="performance",
    under=[*IN_THE_FIELD, *THE_PASSES],
    method=Label(
        "每个行程在测区前、后各选 1 簇，沿行进方向各连续测 10 根：茬口到地表的垂直距离，以及茬口撕裂、开叉的长度。",
        "In each pass take one clump near each end of the zone. On ten stubs in a row of each, measure the height of the cut and the length of any tear or split.",
    ),
    fields=[Repeat("passes", PASS, 3, [heights, tears])],
)
stubble.rule(
    "stubble_height",
    Label("割茬高度", "Stubble height"),
    clause="4.3.7 e)",
    value=mean(Term("H", Label("各行程平均高度", "Each pass's mean height"), mean(heights), "mm")),
    unit="mm",
    limit=limits.STUBBLE_HEIGHT.value,
    notes=[PLOT_MEANS],
)
clean = Term("Nh", Label("合格枝条数", "Clean stubs"), count(tears < 10))
stubble.rule(
    "stubble_quality_rate",
    Label("割茬质量合格率", "Stubble quality"),
    clause="4.3.7 f)",
    formula="6",
    reconstructed=True,
    value=mean(
        Term(
            "G",
            Label("各行程合格率", "Each pass's share"),
            percent(clean, of=Term("N", Label("总枝条数", "All stubs"), size(tears))),
            "%",
        )
    ),
    unit="%",
    limit=limits.STUBBLE_QUALITY_RATE.value,
    notes=[PLOT_MEANS],
)
