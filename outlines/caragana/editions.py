"""The scheme as a whole: its sections, its own words, its documents and the station's readings."""

from dataclasses import replace

from outlines.common import documents
from outlines.common.sample import sample_machine
from outlines.rules import NEVER, Document, Interpretation, Label, Outline, Section, Words

from .about import CLAUSES, TERMS
from .models import CaraganaFormulas, CaraganaSafety, CaraganaSpec

QUALIFIED, NOT_QUALIFIED = Label("合格", "Qualified"), Label("不合格", "Not qualified")

DOCUMENTS = [
    documents.SPEC_SHEET,
    *documents.PHOTOS,
    Document(
        "innovation_evidence",
        Label("先进性评价证明材料", "Evidence of advancement"),
        Label(
            "发明或实用新型专利证书，或省级以上科技成果评价证书（含申报材料和评价结果），加盖公章。",
            "A sealed copy of an invention or utility-model patent, or of an evaluation of provincial level or above with its application and result.",
        ),
    ),
    Document(
        "self_assessment",
        Label("先进性自我评价及承诺", "Self-assessment and undertaking"),
        Label(
            "自我评价及支持材料，并承诺材料真实、遵守农机购置补贴产品违规经营行为的处理办法。",
            "With its supporting papers, and an undertaking that they are true and that the subsidy scheme's rules of conduct will be kept.",
        ),
    ),
    Document(
        "design_documents",
        Label("设计文件", "Design documents"),
        Label("供专家组审查。", "For the panel to review."),
        required=NEVER,
    ),
    Document("manual", Label("产品使用说明书", "Operator's manual"), documents.SEALED),
    replace(
        documents.emissions(),
        label=Label("发动机国四排放证明", "Engine emissions document (China IV)"),
    ),
]

NOTES = [
    Label(
        "本方案没有一致性检查，也不颁发证书。样机确定归入安全性验证。",
        "The scheme has no consistency check, and leads to no certificate. The sample machine is recorded under safety.",
    ),
    Label(
        "附录 A 没有行走装置一项，由制造商另行申报。附录 B 对自走式机型的要求适用于所有样机。",
        "Appendix A has no row for the running gear, so it is asked apart. What Appendix B asks of a self-propelled machine is asked of every one.",
    ),
    Label(
        "本站所存文本的多数条款编号缺失，引用的编号按标题顺序推定。",
        "The station's copy lacks most clause numbers; those cited are inferred from the order of the headings.",
    ),
]

_advancement, *_tests = CaraganaFormulas.declaration()

CARAGANA_1 = Outline(
    "caragana",
    "1",
    code="",
    title=Label("柠条收获机产品验证方案", "Product verification scheme: caragana harvesters"),
    machine=Label("柠条收获机", "Caragana harvester"),
    scope=Label(
        "柠条收获机的产品验证：先进性、安全性和适用性。",
        "The verification of caragana harvesters: whether they are advanced, safe and fit for their work.",
    ),
    spec=CaraganaSpec.declaration(),
    pages=[
        sample_machine(clause="3.2", section="safety", maker_confirms=False),
        _advancement,
        *CaraganaSafety.declaration(under=["sample"]),
        *_tests,
    ],
    parts=[
        Section("innovation", Label("先进性评价", "Advancement"), "4.1"),
        Section("safety", Label("安全性验证", "Safety"), "4.2"),
        Section("performance", Label("适用性验证", "Fitness for work"), "4.3"),
    ],
    documents=DOCUMENTS,
    words=Words(
        report=Label("产品验证报告", "Product Verification Report"),
        conforms=QUALIFIED,
        not_conforms=NOT_QUALIFIED,
        passed=QUALIFIED,
        failed=NOT_QUALIFIED,
    ),
    issues_certificate=False,
    prints_accreditation=True,
    notes=[Interpretation(note) for note in NOTES],
    terms=TERMS,
    clauses=CLAUSES,
)

EDITIONS = [CARAGANA_1]
