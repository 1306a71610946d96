"""5.4.2: the field and the crop that performance is measured under."""

from outlines.common import field
from outlines.common.field import PLOT_MEANS
from outlines.rules import (
    Field,
    Label,
    Number,
    Procedure,
    Repeat,
    Series,
    Term,
    Text,
    at_least,
    conditions_page,
    confirmed,
    mean,
    measured,
    require,
)

length = measured(
    "length_m", Label("田块长度", "Length of the field"), Number("m", usual=(10, 2000))
)
site = conditions_page(
    "site",
    Label("试验地条件", "Site conditions"),
    clause="5.4.2.1, 5.4.2.2",
    section="performance",
    method=Label(
        "查看地块和作物，并确认样机状态。",
        "Look over the field and the crop, and confirm the machine's state.",
    ),
    readings=[length],
    conditions=[require(length, at_least(40))],
    confirmations=[
        confirmed("wide_enough", Label("田块宽度够 3 个行程", "There is room for three passes")),
        confirmed(
            "ground", Label("地面不陷脚、无积水", "The ground is firm, with no standing water")
        ),
        confirmed(
            "upright",
            Label(
                "作物直立，切割线以上没有杂草",
                "The crop stands upright, with no weeds above the cut",
            ),
        ),
        confirmed(
            "machine",
            Label("样机状态符合使用说明书", "The machine is in the state that its manual requires"),
        ),
        field.skilled_driver(),
        confirmed(
            "full_cut",
            Label(
                "按使用说明书规定的速度满割幅作业",
                "It works at the manual's speed, taking a full cut",
            ),
        ),
    ],
    notes=[
        field.tested_on(),
        Field("variety", Label("作物品种", "Variety"), Text()),
        Field("maturity", Label("成熟期", "Stage of ripeness"), Text()),
    ],
)

heights = measured(
    "heights_mm",
    Label("自然高度", "Standing heights"),
    Series(Number("mm", positive=True, usual=(400, 2500)), 5),
    symbol="Hi",
)
crop_survey = Procedure(
    "crop_survey",
    Label("作物调查", "Crop survey"),
    clause="5.4.2.2",
    section="performance",
    method=Label(
        "分 3 个区域，每个区域测 5 株的自然高度。",
        "In each of three areas, measure five plants as they stand.",
    ),
    fields=[Repeat("plots", Label("区域 {n}", "Area {n}"), 3, [heights])],
)
crop_survey.rule(
    "crop_height",
    Label("作物自然高度", "Crop height"),
    value=mean(Term("H", Label("各区域平均高度", "Each area's mean height"), mean(heights), "mm")),
    unit="mm",
    places=0,
    notes=[PLOT_MEANS],
)

weather = field.weather(
    clause="5.4.3",
    method=Label(
        "试验前、后各测一次环境温度和相对湿度。",
        "Read the temperature and the humidity once before the test and once after.",
    ),
)

IN_THE_FIELD = ["sample", "site"]
