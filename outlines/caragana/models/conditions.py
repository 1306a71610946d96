"""4.3.3 to 4.3.6: the ground, the crop and the weather that the passes are worked under."""

from outlines.common import field
from outlines.common.field import PLOT_MEANS
from outlines.rules import (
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
    conditions_page,
    confirmed,
    mean,
    measured,
    possible,
    require,
)

METRES = Number("m", usual=(1, 500))

run_in = measured("run_in_m", Label("测区前的稳定区长度", "Run-in before the zone"), METRES)
run_out = measured("run_out_m", Label("测区后的停车区长度", "Stopping zone after it"), METRES)
site = conditions_page(
    "site",
    Label("试验地条件", "Site conditions"),
    clause="4.3.1, 4.3.3, 4.3.4.1",
    section="performance",
    method=Label(
        "按产品适用的种植模式选有代表性的地块，划出稳定区、测定区和停车区。",
        "Choose ground typical of the planting that the product is for, and mark out a run-in, the test zone and a stopping zone.",
    ),
    readings=[run_in, run_out],
    conditions=[require(run_in, at_least(10)), require(run_out, at_least(10))],
    confirmations=[
        confirmed(
            "typical",
            Label(
                "地块有代表性，符合柠条种植的农艺和区域要求",
                "The stand is typical, and planted as the region's practice requires",
            ),
        ),
        confirmed(
            "ground",
            Label(
                "种植区集中连片、面积较大、地势平坦，没有风蚀包",
                "It is large, continuous and level, with no wind-blown mounds",
            ),
        ),
        confirmed(
            "wide_enough", Label("测定区宽度满足试验需要", "The zone is wide enough for the test")
        ),
        confirmed(
            "machine",
            Label(
                "样机状态符合使用说明书，并已充分磨合",
                "The machine is in the state that its manual requires, and well run in",
            ),
        ),
        field.skilled_driver(),
        confirmed(
            "rated_feed",
            Label(
                "按使用说明书规定的速度作业，喂入量达到额定值",
                "It works at the manual's speed and at its rated feed rate",
            ),
        ),
    ],
    notes=[field.tested_on()],
)

width = measured(
    "plot_width_m",
    Label("小区宽度（割幅）", "Width of a plot (one cut)"),
    Number("m", positive=True, usual=("0.3", 10)),
    symbol="B",
)
clumps = Field("clumps", Label("簇（丛）数", "Clumps"), Count(), symbol="n")
stems = Field(
    "tall_stems",
    Label("所选簇中高 50 cm 以上的枝条数", "Stems of 50 cm or more in the chosen clump"),
    Count(),
)
heights = measured(
    "heights_cm",
    Label("自然高度", "Standing heights"),
    Series(Number("cm", positive=True, usual=(30, 400)), 10),
    symbol="Hi",
)
mass = measured(
    "clump_kg",
    Label("一簇的质量", "Mass of one clump"),
    Number("kg", positive=True, usual=("0.1", 60)),
    symbol="m",
)
diameters = measured(
    "diameters_mm",
    Label("切割断面直径", "Diameters at the cut"),
    Series(Number("mm", positive=True, usual=(2, 60)), 10),
    symbol="Di",
)
crop_survey = Procedure(
    "crop_survey",
    Label("田间调查", "Crop survey"),
    clause="4.3.5",
    section="performance",
    method=Label(
        "在测区前、中、后各取长 1 m、宽为割幅的小区，清点簇数；每区选 1 簇，测 10 根枝条的自然高度。再在三处各取 1 簇，离地 100 mm 水平割下立即称重，并测 10 根枝条的断面直径。",
        "At the start, middle and end of the zone, count the clumps in a plot 1 m long and a cut wide, and measure ten stems of one clump. At each place also cut one clump level at 100 mm, weigh it at once, and measure ten cut ends.",
    ),
    fields=[
        width,
        Repeat(
            "plots", Label("小区 {n}", "Plot {n}"), 3, [clumps, stems, heights, mass, diameters]
        ),
    ],
)
height = Term("H", Label("植株自然高度", "Crop height"), mean(mean(heights)), "cm")
crop_survey.rule(
    "crop_survey",
    Label("作物条件", "Crop conditions"),
    clause="4.3.4.2",
    conditions=[
        require(height, at_least(80)),
        require(stems, at_least(20)),
        possible(
            clumps >= 1,
            Label("每个小区至少有 1 簇", "Each plot has a clump"),
            Label(
                "有小区的簇（丛）数为 0，无从选簇测量",
                "a plot has no clump, so none could be measured in it",
            ),
        ),
    ],
    shows=[height, stems],
    notes=[
        Interpretation(
            Label(
                "80 cm 的高度要求按调查的平均值判定；20 根枝条的要求适用于所选的每一簇。",
                "The 80 cm is asked of the survey's mean height, and the 20 stems of each clump that was chosen.",
            )
        )
    ],
)
crop_survey.rule(
    "clump_density",
    Label("单位面积簇（丛）数", "Clumps per square metre"),
    value=mean(clumps / width),
    unit="/m²",
    places=2,
    notes=[PLOT_MEANS],
)
crop_survey.rule("crop_height", height.label, value=height, unit="cm", watches=[heights])
crop_survey.rule(
    "clump_mass",
    Label("每簇平均质量", "Mean mass of a clump"),
    value=mean(mass),
    unit="kg",
    places=2,
)
crop_survey.rule(
    "stem_diameter",
    Label("切割断面平均直径", "Mean diameter at the cut"),
    value=mean(mean(diameters)),
    unit="mm",
)

weather = field.weather(
    with_wind=True,
    clause="4.3.6",
    method=Label(
        "按 GB/T 5262，在试验过程中测 2 次风速、环境温度和相对湿度。",
        "Under GB/T 5262, read the wind, the temperature and the humidity twice during the test.",
    ),
)

IN_THE_FIELD = ["sample", "site", "crop_survey"]
