"""The outline as a whole: its sections, its documents and the station's readings of it."""

from dataclasses import replace

from outlines.common import documents
from outlines.common.field_trial import FieldTrial
from outlines.common.sample import sample_machine
from outlines.rules import (
    NEVER,
    Document,
    Interpretation,
    Label,
    Outline,
    Section,
    consistency_check,
)
from outlines.rules.labels import BLANK

from .about import CLAUSES, TERMS
from .models import OrchardFormulas, OrchardSafety, OrchardSpec

SPEC = OrchardSpec.declaration()

CONSISTENCY = consistency_check(
    SPEC,
    clause="5.1",
    table="表 1",
    under=["sample"],
    method=Label(
        "对照设计值逐项核对或测量；外形尺寸在不带作业机具时测量。样机没有的部件填“/”。",
        "Check or measure each item against its design value, the overall size with no implement fitted. Enter “/” for a part that the machine lacks.",
    ),
)

DOCUMENTS = [
    documents.SPEC_SHEET,
    *(replace(photo, hint=BLANK) for photo in documents.PHOTOS),
    Document(
        "innovation_statement",
        Label("产品创新性说明", "Statement of what is new"),
        documents.SEALED,
    ),
    documents.INNOVATION_EVIDENCE,
    documents.emissions(OrchardSpec.generator_type.fitted),
    Document(
        "safety_report",
        Label("安全性检查报告", "Safety inspection report"),
        documents.SEALED,
        required=NEVER,
    ),
    documents.TEST_REPORT,
    FieldTrial(
        "field_trial_report",
        Label("实地试验验证报告", "Field trial report"),
        required=NEVER,
        scheme=Label(
            "广东省农业机械专项鉴定", "Guangdong Special Appraisal of Agricultural Machinery"
        ),
        clause="附录B",
        section="performance",
        seasons=1,
        hours=200,
    ),
]

NOTES = [
    Label(
        "配套哪些作业机具和设计切碎长度不在附录 A 中，由制造商另行申报，配套机具在样机上核对。未配套的机具不检查、不试验。",
        "Which implements are fitted, and the design chip length, are not in Appendix A and are asked apart; the implements are confirmed on the sample. An implement that is not fitted is neither checked nor tested.",
    ),
    Label(
        "附录 A 中液泵额定压力的单位“V”为 MPa 之误；“水平射程”和“喷幅”两个选项分别指轴向和径向喷雾。",
        "Appendix A's unit “V” for the pump's pressure is a misprint for MPa. Its boxes for reach and swath mean axial and radial spraying.",
    ),
    Label(
        "射程或喷幅、喷雾量、作业速度和最大切碎直径不在表 1 中，不作一致性检查，由性能试验考核。",
        "Reach or swath, spray rate, working speed and the thickest branch are not in Table 1. The field tests judge them, and the consistency check does not.",
    ),
    Label(
        "本站所存文本的条款编号缺失，引用的编号按标题顺序和文中的引用推定。",
        "The station's copy lacks its clause numbers; those cited are inferred from the headings and the text's own references.",
    ),
]

_innovation, *_tests = OrchardFormulas.declaration()

ORCHARD_1 = Outline(
    "orchard",
    "1",
    code="",
    title=Label(
        "农业机械专项鉴定大纲 手扶步进式果园管理机",
        "Special appraisal outline: walk-behind orchard management machines",
    ),
    machine=Label("手扶步进式果园管理机", "Walk-behind orchard management machine"),
    scope=Label(
        "手扶步进式果园管理机，配套喷雾、除草、碎枝装置中的一种或几种。",
        "Walk-behind orchard machines with one or more of a sprayer, a weeder and a branch chipper.",
    ),
    spec=SPEC,
    pages=[
        sample_machine(clause="4.2"),
        CONSISTENCY,
        _innovation,
        *OrchardSafety.declaration(under=["sample"]),
        *_tests,
    ],
    parts=[
        Section("consistency", Label("一致性检查", "Consistency"), "5.1"),
        Section("innovation", Label("创新性评价", "Innovation"), "5.2"),
        Section(
            "safety",
            Label("安全性检查", "Safety"),
            "5.3",
            accepts_external=documents.FROM_A_LABORATORY,
        ),
        Section(
            "performance",
            Label("适用地区性能试验", "Field performance"),
            "5.4",
            accepts_external=documents.FROM_A_TRIAL_OR_LABORATORY,
        ),
    ],
    documents=DOCUMENTS,
    notes=[Interpretation(note) for note in NOTES],
    terms=TERMS,
    clauses=CLAUSES,
)

EDITIONS = [ORCHARD_1]
