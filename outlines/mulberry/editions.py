"""The outline as a whole: its sections, documents, instruments and the station's readings of it."""

from outlines.common import documents
from outlines.common.sample import sample_machine
from outlines.rules import Accuracy, Interpretation, Label, Outline, Section, consistency_check

from .about import CLAUSES, TERMS
from .coverage import COVERAGE, unit_position
from .models import MulberryFormulas, MulberrySafety, MulberrySpec

SPEC = MulberrySpec.declaration()

CONSISTENCY = consistency_check(
    SPEC,
    clause="5.1",
    table="表 2",
    under=["sample"],
    method=Label(
        "样机停在水平硬地上并停机，胎压或履带张紧度正常，对照设计值逐项核对或测量。样机没有的部件填“/”。",
        "With the machine stopped on hard, level ground and its tyres or tracks in order, check or "
        "measure each item against its design value. Enter “/” for a part that it lacks.",
    ),
)

TABLE_1 = [
    Accuracy("length", 0, 5000, "1"),
    Accuracy("length", 5000, None, "10"),
    Accuracy("length", 0, 200, "0.1", key="fine"),
    Accuracy("noise", 37, 130, "2"),
    Accuracy("wind", 0, 10, "5"),
    Accuracy("mass", 5000, 50000, "50"),
    Accuracy("mass", 200, 5000, "1"),
    Accuracy("mass", 0, 200, "0.1"),
    Accuracy("time", 0, 86400, "0.1"),
    Accuracy("temperature", 0, 100, "1"),
    Accuracy("angle", 0, 90, "1"),
]

NOTES = [
    Label(
        "为区分两轮驱动和兼有两种机构的机型，第 16 项增加“不驱动”选项，第 37 项可多选。",
        "So that two-wheel drive and machines with both units can be declared, row 16 also offers “not driven”, and row 37 takes several answers.",
    ),
    Label(
        "表 2 与附录 A 对第 6、7、21、40～43 项的标注不同：任一表列出即填报，任一表带“*”即可填“/”。履带式的轴距可填“/”。第 51、52 项及悬挂式的第 21 项只填报，不检查。",
        "Table 2 and Appendix A mark rows 6, 7, 21 and 40 to 43 differently. A row is asked for if either has it, and may be “/” if either stars it. So may the wheelbase, on tracks. Rows 51 and 52, and row 21 of a mounted machine, are declared and not checked.",
    ),
    Label(
        "附录 B 未列 5.3.1.1 b) 对驻车制动装置的要求，本站将其作为一项安全检查。",
        "Appendix B omits the parking-brake device of 5.3.1.1 b); the station makes it a safety check.",
    ),
    Label(
        "4.3.2 中的“4.3.1.1”指 4.3.1。除型号名称、4.3.1 所列的差异及随之变化的项目（外形尺寸随驾驶室，轮胎和轮距随驱动方式）外，涵盖机型的规格表应与主机型相同。",
        "In 4.3.2, “4.3.1.1” means 4.3.1. Apart from its name, the differences in 4.3.1 and what follows from them (overall size from the cab, tyres and wheel tracks from the drive), a covered model's spec table must equal the main model's.",
    ),
    Label(
        "4.5 的型号图示缺失，按示例理解为：4，S、K 或 Q（割铺、割捆、切碎），S，X 或 Z（悬挂、自走，手扶不标），电动加 D，短横线，行数。型号与规格表不符时只作提示。",
        "The diagram in 4.5 is lost. By the examples, a code is 4; S, K or Q (windrow, bundle, chop); S; X or Z (mounted, self-propelled; nothing for walk-behind); D if electric; a dash; the rows. A code that disagrees with the table gets a warning only.",
    ),
    Label(
        "表 1 的量程有重叠时，读数按其中较宽的准确度要求；枝条直径和防护网尺寸按 0.1 mm。",
        "Where Table 1's ranges overlap, a reading needs the looser accuracy; branch diameters and mesh guards need 0.1 mm.",
    ),
]

_innovation, *_tests = MulberryFormulas.declaration()

MULBERRY_2021 = Outline(
    "mulberry",
    "2021",
    code="DG37/Z 012-2021",
    title=Label(
        "农业机械专项鉴定大纲 桑树枝条收割机",
        "Special appraisal outline: mulberry branch harvesters",
    ),
    machine=Label("桑树枝条收割机", "Mulberry branch harvester"),
    scope=Label(
        "手扶式、自走式和悬挂式的桑树枝条收割机：草本桑、无干桑的割铺机和割捆机，以及无干桑的收割切碎机。",
        "Walk-behind, self-propelled and mounted harvesters: windrowers and bundlers for herbaceous or trunkless mulberry, and choppers for trunkless mulberry.",
    ),
    spec=SPEC,
    pages=[
        sample_machine(clause="4.2"),
        CONSISTENCY,
        unit_position,
        _innovation,
        *MulberrySafety.declaration(under=["sample"]),
        *_tests,
    ],
    parts=[
        Section("consistency", Label("一致性检查", "Consistency"), "5.1"),
        Section("innovation", Label("创新性评价", "Innovation"), "5.2"),
        Section("safety", Label("安全性检查", "Safety"), "5.3"),
        Section(
            "performance",
            Label("适用地区性能试验", "Field performance"),
            "5.4",
            accepts_external=documents.FROM_A_TRIAL_OR_LABORATORY,
        ),
    ],
    documents=[
        documents.SPEC_SHEET,
        *documents.PHOTOS,
        documents.emissions(MulberrySpec.has_engine),
        documents.INNOVATION_EVIDENCE,
        documents.TEST_REPORT,
        documents.TRIAL_REPORT,
    ],
    coverage=COVERAGE,
    allows_variants=True,
    accuracy=TABLE_1,
    notes=[Interpretation(note) for note in NOTES],
    terms=TERMS,
    clauses=CLAUSES,
)

EDITIONS = [MULBERRY_2021]
