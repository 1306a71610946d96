"""5.2: innovation, by a review of documents."""

from outlines.common import innovation
from outlines.rules import Condition, Field, Interpretation, Label, YesNo

statement = Field(
    "statement",
    Label("制造商提供了产品创新性说明", "The manufacturer has described the innovation"),
    YesNo(),
)
documents, qualifies = innovation.evidence()
innovative, found_innovative = innovation.finding()
opinion = innovation.opinion()

procedure = innovation.innovation_page(
    [innovation.fixed_method(), statement, documents, opinion, innovative],
    clause="5.2",
    method=Label(
        "审查创新性说明和证明材料，在评价意见中写明结构、材质、功能和工作原理等方面的创新点，判断是否有所突破。",
        "Review the manufacturer's statement and evidence. Write down what is new in structure, materials, function or principle, and decide whether it is an advance.",
    ),
)
procedure.rule(
    "innovation",
    procedure.label,
    needs=[opinion],
    demands=[
        Condition(
            statement,
            statement.label,
            Label("缺少产品创新性说明材料。", "The manufacturer gave no statement of what is new."),
        ),
        qualifies,
        found_innovative,
    ],
    shows=[documents, innovative],
    notes=[
        Interpretation(
            Label(
                "创新性需要制造商的说明、一种规定的证明材料和本站的书面评价，不组织专家组。",
                "Innovation needs the manufacturer's statement, one qualifying document and the station's written evaluation. There is no panel.",
            )
        )
    ],
)
