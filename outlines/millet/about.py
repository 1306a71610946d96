"""The terms that the outline relies on, and every numbered clause and table of its text."""

from outlines.common import clauses
from outlines.rules import Clause, Definition, Label

# The text has no clause of terms. These are explained where they are used.
TERMS = [
    Definition(
        "4.3",
        Label("大型、中型、小型", "Large, medium, small"),
        Label(
            "按额定喂入量 a（kg/s）划分。轮式：a≥5.0 为大型，a≤2.0 为小型；履带式：a≥4.0 为大型，a≤1.5 为小型；其间为中型。",
            "By the rated feed rate a, in kg/s. On wheels, a ≥ 5.0 is large and a ≤ 2.0 small; on tracks, a ≥ 4.0 is large and a ≤ 1.5 small. Between them is medium.",
        ),
    ),
    Definition(
        "5.4.3 b)",
        Label("喂入量", "Feed rate"),
        Label(
            "每秒通过机器的籽粒、茎秆和清选排出物的总质量。",
            "The mass of grain, straw and chaff that passes through the machine in a second.",
        ),
    ),
    Definition(
        "5.4.3 f)",
        Label("脱粒机体损失", "Thresher loss"),
        Label(
            "未脱净的籽粒，以及随分离和清选排出的籽粒。",
            "Grain left unthreshed, or thrown out with the straw or the chaff.",
        ),
    ),
    Definition(
        "5.4.3 g)",
        Label("割台损失", "Header loss"),
        Label(
            "收割时落在地上、没有进入机器的籽粒。",
            "Grain that falls to the ground without entering the machine.",
        ),
    ),
    Definition(
        "5.4.3 i)",
        Label("草谷比", "Straw-to-grain ratio"),
        Label(
            "茎秆和清选排出物与出粮口排出物的质量之比。",
            "The mass of straw and chaff over the mass at the grain outlet.",
        ),
    ),
]

_PERFORMANCE = ["total_loss_rate", "breakage_rate", "impurity_rate", "baling_rate"]

CLAUSES = [
    clauses.scope("1"),
    clauses.references("2"),
    Clause(
        "3",
        Label("型号编制规则", "Model codes"),
        note="No rule: the station's copy has lost this clause's content, and Table 3 does not judge it.",
    ),
    clauses.documents("4.1"),
    clauses.sample("4.2", parts=["variants"]),
    Clause("4.3", Label("机型大小划分", "Size classes")),
    Clause("表 1", Label("机型大小划分表", "Size classes")),
    Clause("4.4.1.1", Label("按配置涵盖", "Coverage by equipment"), parts=["coverage"]),
    Clause("4.4.1.2", Label("按喂入量涵盖", "Coverage by feed rate"), parts=["coverage"]),
    Clause(
        "4.4.2",
        Label("机型涵盖考核内容和要求", "Tests of a covered model"),
        parts=["coverage tests"],
    ),
    clauses.consistency("5.1.1"),
    Clause(
        "表 2",
        Label("一致性检查项目", "Items of the consistency check"),
        note="Note 2 is `engine_power`.",
    ),
    clauses.judging("5.1.2", "consistency"),
    Clause("5.2.1", Label("创新性评价", "Innovation"), ["innovation"]),
    Clause("5.2.2", clauses.JUDGING, ["innovation"]),
    Clause(
        "5.3.1.1",
        Label("制动", "Brakes"),
        note="`lower_initial_speed` records the station's deviation for a machine that cannot reach 19 km/h.",
    ),
    Clause("5.3.1.2", Label("耳位噪声", "Noise at the ear")),
    Clause(
        "5.3.2",
        Label("安全防护、安全信息及安全装备", "Safety checks"),
        note="Points to Appendix B.",
    ),
    Clause("5.3.3", clauses.JUDGING, parts=["section safety", "outside safety"]),
    Clause("5.4.1", Label("试验内容", "What is tested"), _PERFORMANCE),
    Clause("5.4.2.1", Label("样机状态", "State of the machine")),
    Clause(
        "5.4.2.2",
        Label("试验地选择", "Choice of site"),
        _PERFORMANCE[:3],
        note="Zone length, moisture and straw ratio are conditions of the three rates.",
    ),
    Clause(
        "5.4.3",
        Label("试验方法", "Method"),
        note="Formulas (1) to (11) are reconstructed from their legends.",
    ),
    Clause(
        "5.4.4",
        clauses.JUDGING,
        parts=["section performance", "outside performance"],
        note="Printed as 1.1.1.",
    ),
    clauses.levels("5.5.1", note="Printed as 1.2.1."),
    Clause(
        "表 3",
        Label("综合判定表", "Limits"),
        ["service_brake", "parking_brake", "ear_noise", *_PERFORMANCE],
        note="The text calls it Table 4.",
    ),
    clauses.conclusion("5.5.2", note="Printed as 1.2.2."),
    clauses.spec_table("附录 A"),
    Clause(
        "B.1",
        Label("附录 B 安全防护", "Appendix B, guards"),
        note="The lamps and the mirror of a half-feed combine need no rule: it is outside this outline's scope.",
    ),
    Clause("B.2", Label("附录 B 安全信息", "Appendix B, information")),
    Clause("B.3", Label("附录 B 安全装备", "Appendix B, equipment")),
]
