"""The terms that the scheme relies on, and every clause and table of its text."""

from outlines.common import clauses
from outlines.rules import Clause, Definition, Label

# The text has no clause of terms. These are explained where they are used.
TERMS = [
    Definition(
        "4.3.7 b)",
        Label("收获损失", "Harvest loss"),
        Label(
            "掉在地上的枝叶，以及割茬高于 100 mm 而未收获的物料。",
            "Branches and leaves that fall, and what is left unharvested on stubs over 100 mm.",
        ),
    ),
    Definition(
        "4.3.7 e)",
        Label("割茬高度", "Stubble height"),
        Label("茬口距地表的垂直高度。", "From the ground straight up to the cut."),
    ),
    Definition(
        "4.3.7 f)",
        Label("合格割茬", "Clean stub"),
        Label(
            "茬口撕裂、开叉的长度小于 10 mm 的割茬。", "One that is torn or split for under 10 mm."
        ),
    ),
    Definition(
        "5.2",
        Label("严重故障", "Serious fault"),
        Label(
            "发动机、割台、传动箱、输送机构、轴承座、机架等主要部件损坏或报废，机器无法正常工作。",
            "A main part (engine, header, gearbox, conveyor, bearing housing, frame) is damaged or destroyed, so that the machine cannot work properly.",
        ),
    ),
    Definition(
        "5.2",
        Label("致命故障", "Fatal fault"),
        Label(
            "使机器完全丧失功能、危及安全，或造成伤亡、重大经济损失的故障。",
            "One that ends all function, endangers people, or causes injury, death or heavy loss.",
        ),
    ),
]

_PERFORMANCE = ["productivity", "harvest_loss_rate", "stubble_height", "stubble_quality_rate"]

CLAUSES = [
    clauses.scope("1"),
    clauses.references("2"),
    clauses.documents("3.1"),
    clauses.sample("3.2"),
    Clause(
        "4.1.1",
        Label("先进性验证内容", "Advancement: what is examined"),
        ["innovation"],
        ["documents"],
    ),
    Clause(
        "4.1.2",
        Label("先进性验证方法", "Advancement: method"),
        ["innovation"],
        ["documents"],
        "The video of the work is shown to the panel, and not stored.",
    ),
    Clause("4.1.3", clauses.JUDGING, ["innovation"]),
    Clause("4.2.1", Label("安全性验证要求", "Safety: requirements"), note="Points to Appendix B."),
    Clause("4.2.2.1", Label("噪声测定", "Noise"), note="Printed as 1.1.1.1."),
    Clause("4.2.2.2", Label("制动测定", "Brakes"), note="Printed as 1.1.1.2."),
    clauses.judging("4.2.3", "safety"),
    Clause("4.3.1", Label("适用性验证方法", "Fitness: method")),
    Clause("4.3.2", Label("验证内容", "What is tested"), _PERFORMANCE),
    Clause("4.3.3", Label("试验样机", "State of the machine")),
    Clause("4.3.4.1", Label("试验地块", "The ground")),
    Clause("4.3.4.2", Label("作物条件", "The crop")),
    Clause("4.3.5", Label("田间调查", "Crop survey")),
    Clause("4.3.6", Label("气象条件", "Weather")),
    Clause(
        "4.3.7",
        Label("试验方法", "Method"),
        ["site"],
        note="Formulas (1) to (6) are reconstructed from their legends.",
    ),
    clauses.judging("4.3.8.1", "performance"),
    clauses.judging("4.3.8.2", "performance"),
    clauses.levels("5.1"),
    Clause(
        "表 1",
        Label("综合判定表", "Limits"),
        [
            "innovation",
            "service_brake",
            "parking_brake",
            "ambient_noise",
            "ear_noise",
            *_PERFORMANCE,
        ],
    ),
    clauses.conclusion("5.2"),
    Clause(
        "6",
        Label("验证实施", "Who verifies"),
        parts=["accreditation"],
        note="The laboratory's recognition is the station's own affair, and needs no rule.",
    ),
    clauses.spec_table("附录 A"),
    Clause("B.1", Label("附录 B 安全防护", "Appendix B, guards")),
    Clause("B.2", Label("附录 B 安全信息", "Appendix B, information")),
    Clause("B.3", Label("附录 B 安全性能", "Appendix B, noise and brakes")),
]
