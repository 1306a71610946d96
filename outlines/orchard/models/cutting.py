"""5.4.2.2 and 5.4.2.3: weeding and chipping."""

from outlines.common import field
from outlines.common.table import promised
from outlines.rules import (
    Condition,
    Field,
    Interpretation,
    Label,
    Number,
    Procedure,
    Repeat,
    Series,
    Term,
    Text,
    YesNo,
    as_far_as_known,
    at_least,
    between,
    conditions_page,
    confirmed,
    exactly,
    holds,
    mean,
    measured,
    percent,
    require,
    smallest,
    some,
)

from .. import limits
from .safety import CHIPS, WEEDS
from .spec import OrchardSpec as Spec

METRES = Number("m", usual=(1, 200))

run_in = measured("run_in_m", Label("测区前的稳定区长度", "Run-in before the zone"), METRES)
run_out = measured("run_out_m", Label("测区后的稳定区长度", "Run-out after it"), METRES)
width = measured("width_m", Label("测区宽度", "Width of the zone"), METRES)
weeding_site = conditions_page(
    "weeding_site",
    Label("除草试验条件", "Conditions of the weeding test"),
    clause="5.4.2.2.1",
    section="performance",
    scopes=[WEEDS],
    method=Label(
        "划出测区和前后稳定区，测区宽度不小于作业幅宽的 4 倍。",
        "Mark out the zone, at least four working widths wide, with a run-in and a run-out.",
    ),
    readings=[run_in, run_out, width],
    conditions=[
        require(run_in, at_least(2)),
        require(run_out, at_least(2)),
        require(width, at_least(4 * Spec.weeding_width_mm / 1000)),
    ],
    confirmations=[
        confirmed(
            "ground",
            Label(
                "地势平坦，没有石块等明显障碍物",
                "The ground is level, with no stones or other obstacles",
            ),
        ),
        confirmed(
            "machine",
            Label(
                "机具按使用说明书安装、调整，运行良好",
                "The weeder is fitted and set by its manual, and runs well",
            ),
        ),
    ],
    notes=[field.tested_on()],
)

zone, time = field.zone_length(), field.time_through_zone("t")
heights = measured(
    "weed_heights_cm",
    Label("杂草高度（五点）", "Weed height at five points"),
    Series(Number("cm", usual=(5, 250)), 5),
)
densities = measured(
    "weed_densities_kgm2",
    Label("杂草密度（五点）", "Weed density at five points"),
    Series(Number("kg/m²", usual=("0.05", 15)), 5),
    quantity="mass",
)
standing = measured(
    "before_g", Label("作业前杂草质量", "Weeds before"), Series(Number("g", usual=(20, 10000)), 2)
)
left = measured(
    "after_g", Label("作业后未割除的杂草质量", "Weeds left uncut"), Series(Number("g"), 2)
)
weeding = Procedure(
    "weeding",
    Label("除草作业", "Weeding"),
    clause="5.4.2.2",
    section="performance",
    scopes=[WEEDS],
    under=["sample", "weeding_site"],
    method=Label(
        "用五点法测杂草高度和密度。沿一条对角线取 2 个长 0.5 m、宽为作业幅宽的点，割下杂草称重。作业 1 次并计时，再沿另一条对角线取 2 个同样大小的点，称量未割除的杂草。",
        "Measure the weeds' height and density at five points. Cut and weigh the weeds in two patches on one diagonal, each 0.5 m long and a working width wide. Time one pass, then weigh what is left uncut in two such patches on the other diagonal.",
    ),
    fields=[zone, heights, densities, standing, time, left],
)
weeding.rule(
    "working_speed",
    Label("除草作业速度", "Weeding speed"),
    clause="5.4.2.2.1",
    formula="1",
    reconstructed=True,
    symbol="v",
    value=exactly("3.6") * zone / time,
    unit="km/h",
    places=2,
)
before = Term("Wq", Label("作业前杂草的平均质量", "Mean mass of weeds before"), mean(standing), "g")
after = Term("Wh", Label("未割除杂草的平均质量", "Mean mass left uncut"), mean(left), "g")
weeding.rule(
    "weeding_rate",
    Label("除草率", "Weeding rate"),
    clause="5.4.2.2.2",
    formula="2",
    reconstructed=True,
    symbol="Sg",
    needs=[time, Spec.weeding_speed_ms],
    conditions=[
        require(zone, at_least(10)),
        require(
            Term("H", Label("杂草平均高度", "Mean weed height"), mean(heights), "cm"), at_least(50)
        ),
        require(
            Term("ρ", Label("杂草平均密度", "Mean weed density"), mean(densities), "kg/m²"),
            at_least(exactly("0.4")),
        ),
        field.at_declared_speed(zone / time, Spec.weeding_speed_ms),
    ],
    value=percent(before - after, of=before),
    unit="%",
    limit=limits.WEEDING_RATE.value,
    notes=[
        Interpretation(
            Label(
                "除草率按作业前、后各 2 个取样点的平均质量计算；杂草高度和密度取五点的平均值。",
                "The rate is worked on the two mean masses. Weed height and density are the means of five points.",
            )
        ),
        Interpretation(
            Label(
                "作业速度按 m/s 申报，按 km/h 报告；不在申报范围内时试验无效。",
                "Speed is declared in m/s and reported in km/h. Outside the declared range, the test is invalid.",
            )
        ),
    ],
)

chipping_site = conditions_page(
    "chipping_site",
    Label("碎枝试验用枝条", "Branches for the chipping test"),
    clause="5.4.2.3.1",
    section="performance",
    scopes=[CHIPS],
    method=Label(
        "记录试验用枝条，并与使用说明书核对。",
        "Record the branches, and check them against the manual.",
    ),
    confirmations=[
        confirmed(
            "as_in_manual",
            Label(
                "枝条的种类、长度和直径符合使用说明书",
                "Their kind, length and diameter are as the manual states",
            ),
        )
    ],
    notes=[
        field.tested_on(),
        Field("species", Label("枝条种类", "Kind of branch"), Text()),
        Field("lengths", Label("枝条长度", "Their lengths"), Text()),
        Field("diameters", Label("枝条直径", "Their diameters"), Text()),
    ],
)

collected = measured(
    "collected_kg",
    Label("收集的全部碎料", "All chips collected"),
    Number("kg", usual=(1, 300)),
    symbol="m",
)
overlong = measured(
    "overlong_kg",
    Label("长于设计切碎长度的碎料", "Chips over the design length"),
    Number("kg"),
    symbol="m1",
)
chipping = Procedure(
    "chipping",
    Label("碎枝作业", "Chipping"),
    clause="5.4.2.3.1",
    section="performance",
    scopes=[CHIPS],
    under=["sample", "chipping_site"],
    method=Label(
        "在排料管收集不少于 10 kg 碎料，拣出长于申报的设计切碎长度的部分并称重。",
        "Collect at least 10 kg at the outlet. Pick out and weigh the chips that are over the declared design length.",
    ),
    fields=[collected, overlong],
)
chipping.rule(
    "design_chip_length",
    Spec.chop_length_mm.label,
    value=Spec.chop_length_mm,
    unit="mm",
    places=None,
)
chipping.rule(
    "chipping_rate",
    Label("碎化率", "Chipping rate"),
    formula="3",
    reconstructed=True,
    symbol="δ",
    conditions=[require(collected, at_least(10))],
    value=percent(collected - overlong, of=collected),
    unit="%",
    limit=limits.CHIPPING_RATE.value,
)

diameter = measured(
    "diameter_mm",
    Label("枝条直径", "Diameter"),
    Number("mm", positive=True, usual=(5, 250)),
    symbol="D",
)
length = measured("length_m", Label("枝条长度", "Length"), Number("m", positive=True))
chipped = Field("chipped", Label("顺利切碎，没有阻滞", "Chipped without stalling"), YesNo())
_of_declared = limits.MAX_BRANCH_DIAMETER.value
branch_trial = Procedure(
    "branch_trial",
    Label("最大切碎直径", "Thickest branch"),
    clause="5.4.2.3.2",
    section="performance",
    scopes=[CHIPS],
    under=["sample"],
    method=Label(
        f"选 3 根长 1～3 m、直径不小于明示最大切碎直径 {_of_declared.least}% 的枝条，逐根切碎。",
        f"Chip three branches, each 1 to 3 m long and at least {_of_declared.least}% of the declared greatest diameter.",
    ),
    fields=[Repeat("branches", Label("枝条 {n}", "Branch {n}"), 3, [diameter, length, chipped])],
)
thick_enough = _of_declared.limit(promised(Spec.max_branch_diameter_mm))
_too_thick = diameter > Spec.max_branch_diameter_mm
a_fair_stall = as_far_as_known(
    chipped | ~_too_thick | holds(some(~chipped & ~_too_thick)),
    Label(
        "阻滞只在不超过明示直径的枝条上判定",
        "A stall counts only on a branch within the declared diameter",
    ),
    Label(
        "未能切碎的枝条比明示的最大切碎直径（{most} mm）还粗，请换枝条重做。",
        "The branch that stalled it is thicker than the declared {most} mm; repeat the test with another.",
    ),
    most=Spec.max_branch_diameter_mm,
)
branch_trial.rule(
    "max_branch_diameter",
    branch_trial.label,
    conditions=[require(diameter, thick_enough), require(length, between(1, 3)), a_fair_stall],
    value=smallest(diameter),
    unit="mm",
    limit=thick_enough,
    demands=[
        Condition(
            chipped | _too_thick,
            Label("每根都顺利切碎，没有阻滞", "Each is chipped without stalling"),
            Label("有枝条未能顺利切碎。", "A branch was not chipped, or stalled the machine."),
        )
    ],
    notes=[
        Interpretation(
            Label(
                f"结果报告 3 根中最细的一根；有枝条细于明示值的 {_of_declared.least}% 时试验无效，因粗于明示值的枝条而阻滞时也无效。",
                f"The thinnest of the three is reported. One under {_of_declared.least}% of the declared diameter is no test, and nor is a stall on one over it.",
            )
        )
    ],
)
