"""The outline as a whole: its sections, its documents and the station's readings of it."""

from outlines.common import documents
from outlines.common.sample import sample_machine
from outlines.rules import Interpretation, Label, Outline, Section, consistency_check

from .about import CLAUSES, TERMS
from .coverage import COVERAGE
from .models import MilletFormulas, MilletSafety, MilletSpec

SPEC = MilletSpec.declaration()

CONSISTENCY = consistency_check(
    SPEC,
    clause="5.1",
    table="表 2",
    under=["sample"],
    method=Label(
        "样机停在硬化场地上，胎压或履带张紧度正常，割台锁定，可活动的部件收起，对照铭牌和设计值逐项核对。不适用的项目填“/”。",
        "With the machine on hard ground, its tyres or tracks in order, its header locked and all movable parts folded in, check each item against its nameplates and design value. Enter “/” for one that does not apply.",
    ),
)

NOTES = [
    Label(
        "表 2 的各项均要求“一致”，尺寸也没有允许偏差。",
        "Every row of Table 2 must be as declared. Dimensions have no tolerance either.",
    ),
    Label(
        "正文中的“表4”即标为表 3 的综合判定表；误编为 1.1.1 和 1.2 的条款按 5.4.4 和 5.5 引用。",
        "What the text calls Table 4 is the one printed as Table 3. The clauses misnumbered 1.1.1 and 1.2 are cited as 5.4.4 and 5.5.",
    ),
    Label(
        "附录 A 没有行走装置一项，由生产者另行申报，并在样机上核对；型式核准的额定净功率由鉴定人员从排放证明中查出。",
        "Appendix A has no row for the running gear, so it is asked apart, and confirmed on the sample. The inspector takes the approved net power from the emissions document.",
    ),
    Label(
        "除型号名称、4.4.1 所列的差异及随之变化的项目（外形尺寸随驾驶室或割台，轮距随驱动方式）外，涵盖机型的规格表应与主机型相同；4.4.1.2 不与 4.4.1.1 同时使用。",
        "Apart from its name, the differences in 4.4.1 and what follows from them (overall size from the cab or the header, wheel tracks from the drive), a covered model's spec table must equal the main model's. 4.4.1.2 is not combined with 4.4.1.1.",
    ),
]

_PROCEDURES = MilletFormulas.declaration()
_FIRST = [page for page in _PROCEDURES if page.section != "performance"]

MILLET_1 = Outline(
    "millet",
    "1",
    code="",
    title=Label(
        "农业机械专项鉴定大纲 自走式全喂入谷子联合收割机",
        "Special appraisal outline: self-propelled whole-feed millet combines",
    ),
    machine=Label("自走式全喂入谷子联合收割机", "Self-propelled whole-feed millet combine"),
    scope=Label(
        "轮式或履带式的自走式全喂入谷子联合收割机，带或不带打（压）捆机构。",
        "Self-propelled whole-feed combines for foxtail millet, on wheels or tracks, with or without a baler.",
    ),
    spec=SPEC,
    pages=[
        sample_machine(clause="4.2", maker_confirms=False),
        CONSISTENCY,
        *_FIRST,
        *MilletSafety.declaration(under=["sample"]),  # after the brakes, which record the top speed
        *(page for page in _PROCEDURES if page not in _FIRST),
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
            accepts_external=Label(
                "有资质的检验检测机构的报告，或县级以上农机管理部门的田间实地试验验证报告",
                "A report from a qualified laboratory, or a field trial report from a machinery authority of county level or above",
            ),
        ),
    ],
    documents=[
        documents.SPEC_SHEET,
        *documents.PHOTOS,
        documents.emissions(),
        documents.INNOVATION_EVIDENCE,
        documents.TEST_REPORT,
        documents.TRIAL_REPORT,
    ],
    coverage=COVERAGE,
    allows_variants=True,
    notes=[Interpretation(note) for note in NOTES],
    terms=TERMS,
    clauses=CLAUSES,
)

EDITIONS = [MILLET_1]
