"""5.4.2 and 5.4.3.1: the field, the crop and the passes that performance is measured under."""

from outlines.common.field import (
    AT_THE_MANUALS_SPEED,
    PLOT_MEANS,
    at_declared_speed,
    within_the_field,
)
from outlines.rules import (
    Choice,
    Condition,
    Count,
    Date,
    Field,
    Interpretation,
    Label,
    Number,
    Procedure,
    Repeat,
    Series,
    Term,
    Text,
    as_far_as_known,
    as_recorded,
    at_least,
    below,
    conditions_page,
    confirmed,
    exactly,
    largest,
    mean,
    measured,
    require,
    size,
    smallest,
    total,
    warn_unless,
    when,
)

from .spec import MulberrySpec as Spec

PLOT = Label("测区 {n}", "Plot {n}")

_for_herbaceous = Spec.functions.has("herbaceous_windrow", "herbaceous_bundle")
_for_branches = Spec.functions.has("branch_windrow", "branch_bundle", "chop_spread", "chop_collect")

crop = Field(
    "crop",
    Label("桑园类型", "Kind of plantation"),
    Choice(
        {
            "herbaceous": Label("草本桑", "Herbaceous mulberry"),
            "trunkless": Label("无干桑", "Trunkless mulberry"),
        }
    ),
    applies=_for_herbaceous & _for_branches,
)
# Only a machine made for both crops leaves the choice to the inspector.
herbaceous = Term(
    "",
    Label("草本桑", "the crop is herbaceous"),
    _for_herbaceous & (~_for_branches | crop.is_("herbaceous")),
)
trunkless = Term("", Label("无干桑", "the crop is trunkless"), ~herbaceous)

length = measured(
    "length_m", Label("桑园长度", "Length of the plantation"), Number("m", usual=(10, 2000))
)
passes = Field("passes", Label("作业行程数", "Passes worked"), Count())
spacing = measured(
    "row_spacing_cm", Label("栽植行距", "Row spacing"), Number("cm", usual=(15, 400))
)
lean = measured(
    "lean_deg",
    Label("桑枝条最大倒伏角", "Greatest lean of the branches"),
    Number("°", most=90),
    applies=trunkless,
)

site = conditions_page(
    "site",
    Label("试验地条件", "Site conditions"),
    clause="5.4.2",
    section="performance",
    method=Label(
        "选有代表性的桑园，调查地块和栽植情况，并确认样机状态。先人工割出转弯区和铺放（推捆）一侧的空间。",
        "Choose a typical plantation, survey the ground and the planting, and confirm the machine's "
        "state. Clear the headlands, and the side where the crop is laid, by hand first.",
    ),
    readings=[crop, length, spacing, lean, passes],
    conditions=[
        require(length, at_least(30)),
        require(spacing, at_least(80), only_if=trunkless),
        require(lean, below(45)),
        require(passes, at_least(3)),
        as_far_as_known(
            when(as_recorded(crop.is_("herbaceous")), _for_herbaceous, _for_branches),
            Label("桑园类型与申报的作业功能相符", "The plantation is one that the machine is for"),
            Label(
                "桑园为{crop}，申报的作业功能不适用于这类桑园。",
                "The plantation is {crop}, which none of the declared functions is for.",
            ),
            crop=as_recorded(crop),
        ),
    ],
    confirmations=[
        confirmed(
            "wide_enough",
            Label(
                "桑园宽度够 3 个行程，测区前后留有稳定区和停车区",
                "There is room for three passes, with a run-in and a stopping zone",
            ),
        ),
        confirmed(
            "ground",
            Label(
                "地面不陷脚、无积水，起伏、含水率和坚实度适于作业，没有妨碍作业的杂草石块，横向沟已填平或盖板",
                "The ground is firm, drained and fit for work, clear of weeds and stones that would hinder, with cross ditches filled or bridged",
            ),
        ),
        confirmed(
            "planting",
            Label(
                "栽植模式或行距与使用说明书一致；枝条直立、高度基本一致，割茬以上无侧枝和杂草",
                "The planting pattern is the manual's; shoots are upright and even, with no side shoots or weeds above the cut",
            ),
            applies=herbaceous,
        ),
        confirmed(
            "upright", Label("桑枝条保持直立", "The branches stand upright"), applies=trunkless
        ),
        confirmed(
            "machine",
            Label(
                "样机按使用说明书调好，轮胎或履带不碾压桑行，试验中不再调整",
                "The machine is set up by its manual to run clear of the rows, and is not adjusted during the test",
            ),
        ),
        confirmed(
            "driver",
            Label(
                "驾驶员操作熟练，按说明书规定的速度作业，试验中未随意更换",
                "One skilled driver works throughout, at the manual's speed",
            ),
        ),
    ],
    notes=[
        Field("tested_on", Label("试验日期", "Date of the test"), Date()),
        Field(
            "field",
            Label("桑园形状、面积、起伏和坡向", "Shape, area, relief and aspect"),
            Text(300),
        ),
        Field("ridges", Label("垄向和垄高，畦向和畦沟宽深", "Ridges, beds and furrows"), Text(300)),
        Field("variety", Label("桑树品种", "Variety"), Text()),
        Field("planted", Label("栽植时间", "When planted"), Text()),
        Field("plant_spacing_cm", Label("株距", "Plant spacing"), Number("cm")),
        Field("cut_of_year", Label("当年收割批次", "Which cut of the year"), Count(positive=True)),
    ],
)

heights = measured(
    "heights_mm",
    Label("有效桑枝条高度", "Heights of the effective branches"),
    Series(Number("mm", positive=True, usual=(300, 4000))),
    symbol="Hi",
)
diameters = measured(
    "diameters_mm",
    Label("切割部位直径", "Diameters at the cut"),
    Series(Number("mm", positive=True, usual=(1, 60))),
    symbol="Di",
    accuracy="fine",
)
crop_survey = Procedure(
    "crop_survey",
    Label("桑枝条生长调查", "Crop survey"),
    clause="5.4.2.3",
    section="performance",
    method=Label(
        "取 3 个 1 m 长的测区，在每个测区的 1 行内，逐条测量有效桑枝条的高度和切割部位的直径。",
        "Take three plots, each 1 m of one row. Measure the height of every effective branch, and "
        "its diameter where it will be cut.",
    ),
    fields=[Repeat("plots", PLOT, 3, [heights, diameters])],
)
shortest = Term(
    "Hmin", Label("最矮的桑枝条", "The shortest branch"), smallest(smallest(heights)), "mm"
)
tallest = Term("Hmax", Label("最高的桑枝条", "The tallest branch"), largest(largest(heights)), "mm")
thickest = Term(
    "Dmax", Label("切割部位最大直径", "The greatest diameter"), largest(largest(diameters)), "mm"
)
most_height, most_diameter = when(herbaceous, 1200, 2500), when(herbaceous, 10, 25)
crop_survey.rule(
    "crop_survey",
    Label("作物条件", "Crop conditions"),
    clause="5.4.2.2",
    # Each branch is tested, so that one breaks the condition while other cells are still blank.
    conditions=[
        Condition(
            heights >= 700,
            shortest.label + " ≥700 mm",
            Label("有桑枝条矮于 700 mm。", "A branch is shorter than 700 mm."),
        ),
        Condition(
            (heights <= most_height) & (heights <= 2500),
            tallest.label + " ≤{most} mm",
            Label(
                "有桑枝条过高：草本桑不得高于 1200 mm，无干桑不得高于 2500 mm。",
                "A branch is too tall: the most is 1200 mm for herbaceous mulberry, else 2500 mm.",
            ),
            most=most_height,
        ),
        Condition(
            (diameters <= most_diameter) & (diameters <= 25),
            thickest.label + " ≤{most} mm",
            Label(
                "有桑枝条过粗：草本桑切割部位直径不得大于 10 mm，无干桑不得大于 25 mm。",
                "A branch is too thick: the most is 10 mm for herbaceous mulberry, else 25 mm.",
            ),
            most=most_diameter,
        ),
    ],
    shows=[shortest, tallest, thickest],
    notes=[
        Interpretation(
            Label(
                "桑园类型按申报的作业功能确定，两类都申报时由鉴定人员记录。高度和直径条件适用于调查的每一根枝条。",
                "The kind of plantation follows from the declared functions; if both kinds are declared, the inspector records it. The limits on height and diameter hold for every branch surveyed.",
            )
        )
    ],
)
crop_survey.rule(
    "branch_density",
    Label("有效桑枝条生长密度", "Branch density"),
    clause="5.4.2.3 a)",
    formula="1",
    symbol="M",
    value=Term(
        "Ne",
        Label("3 个测区的有效桑枝条总数", "Effective branches in the three plots"),
        total(size(heights)),
    )
    / 3,
    unit="/m",
    watches=[heights],
    cautions=[
        warn_unless(
            size(heights).equals(size(diameters)),
            Label(
                "有的测区高度与直径的个数不同，请核对。",
                "A plot has more heights than diameters, or fewer; check them.",
            ),
        )
    ],
)
crop_survey.rule(
    "branch_height",
    Label("有效桑枝条平均生长高度", "Mean branch height"),
    clause="5.4.2.3 b)",
    formula="2",
    value=mean(Term("H", Label("各测区平均高度", "Each plot's mean height"), mean(heights), "mm")),
    unit="mm",
    places=0,
    notes=[PLOT_MEANS],
)
crop_survey.rule(
    "branch_diameter",
    Label("有效桑枝条切割部位平均直径", "Mean diameter at the cut"),
    clause="5.4.2.3 c)",
    formula="3",
    value=mean(
        Term("D", Label("各测区平均直径", "Each plot's mean diameter"), mean(diameters), "mm")
    ),
    unit="mm",
    watches=[diameters],
)

zone = measured(
    "zone_length_m",
    Label("测定区长度", "Length of the test zone"),
    Number("m", positive=True, usual=(5, 200)),
    symbol="L",
)
times = measured(
    "times_s",
    Label("通过测定区的时间（往、返）", "Time through the zone (out, back)"),
    Series(Number("s", positive=True), 2),
    symbol="T",
)
speed = Procedure(
    "speed",
    Label("作业前进速度", "Working speed"),
    clause="5.4.3.1",
    section="performance",
    method=Label(
        "作业 3 个行程，记录其中一往一返通过测定区的时间。",
        "Work three passes, and time one in each direction through the test zone.",
    ),
    fields=[zone, times],
)
working_speed = mean(
    Term("v", Label("各行程速度", "Each pass's speed"), exactly("3.6") * zone / times, "km/h")
)
speed.rule(
    "test_zone",
    Label("试验区长度", "Test zone"),
    clause="5.4.2.2",
    conditions=[require(zone, at_least(20)), within_the_field(zone, length)],
    shows=[zone],
)
speed.rule(
    "working_speed",
    speed.label,
    formula="4",
    value=working_speed,
    unit="km/h",
    places=2,
    under=["sample", "test_zone"],
    conditions=[at_declared_speed(working_speed, Spec.working_speed_kmh)],
    notes=[
        AT_THE_MANUALS_SPEED,
        Interpretation(
            Label(
                "作业 3 个行程，其中 2 个计时。",
                "Three passes are worked, and two of them are timed.",
            )
        ),
    ],
)

IN_THE_FIELD = ["sample", "site", "crop_survey", "test_zone", "working_speed"]
