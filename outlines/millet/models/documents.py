"""What is judged from papers: the size class, the engine's approved power, and innovation."""

from outlines.common import innovation as common
from outlines.common.table import KILOWATTS
from outlines.rules import Field, Interpretation, Label, Procedure, Term, at_most, when

from .spec import MilletSpec as Spec

approved = Field(
    "approved_power_kw",
    Label("型式核准的额定净功率", "Rated net power in the type approval"),
    KILOWATTS,
)
ratings = Procedure(
    "ratings",
    Label("发动机功率与机型大小", "Engine power and size class"),
    clause="5.1.1",
    section="consistency",
    method=Label(
        "从发动机的排气污染物检验报告或环保信息公开文件中，查出型式核准的额定净功率。",
        "Look up the engine's approved rated net power in its exhaust test report or environmental disclosure.",
    ),
    fields=[approved],
)
ratings.rule(
    "size_class",
    Label("机型大小", "Size class"),
    clause="4.3, 表 1",
    value=when(Spec.large, "large", when(Spec.small, "small", "medium")),
    options={
        "large": Label("大型", "Large"),
        "medium": Label("中型", "Medium"),
        "small": Label("小型", "Small"),
    },
    explained_by=Term("a", Label("额定喂入量", "Rated feed rate"), Spec.feed_rate_kgs, "kg/s"),
    notes=[
        Interpretation(
            Label(
                "机型大小按申报的喂入量 a（kg/s）划分。轮式：a≥5.0 为大型，a≤2.0 为小型；履带式：a≥4.0 为大型，a≤1.5 为小型；其间为中型。",
                "The size class follows from the declared feed rate a, in kg/s. On wheels, a ≥ 5.0 is large and a ≤ 2.0 small; on tracks, a ≥ 4.0 is large and a ≤ 1.5 small. Between them is medium.",
            )
        )
    ],
)
ratings.rule(
    "engine_power",
    Label("标定功率不大于型式核准功率", "Rated power within the type approval"),
    clause="5.1.1, 表 2 注 2",
    value=Spec.engine_power_kw,
    unit="kW",
    places=None,
    limit=at_most(approved),
)

seen, qualifies = common.evidence()
innovation = common.innovation_page(
    [common.fixed_method(), seen, common.opinion()],
    clause="5.2",
    method=Label(
        "审查生产者盖章的创新性证明材料。",
        "Review the manufacturer's sealed evidence of innovation.",
    ),
)
innovation.rule(
    "innovation",
    innovation.label,
    demands=[qualifies],
    shows=[seen],
    notes=[
        Interpretation(
            Label(
                "具备 4.1 d) 的一种材料即符合，不组织专家组。",
                "One document of those in 4.1 d) is enough, and there is no panel.",
            )
        )
    ],
)
