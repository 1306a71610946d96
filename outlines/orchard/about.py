"""The outline's terms, and every clause and table of its text."""

from outlines.common import clauses
from outlines.rules import Clause, Definition, Label

TERMS = [
    Definition(
        "3.1",
        Label("手扶步进式果园管理机", "Walk-behind orchard management machine"),
        Label(
            "由动力、行走机构、手扶操纵机构和作业机具组成，能喷雾、除草、碎枝等的机具。喷雾装置可以不带液泵和药液箱，改接外部有压药液源。",
            "A power source, running gear, handlebars and implements that spray, weed or chip branches. The sprayer may have no pump or tank, and be fed under pressure from outside.",
        ),
    ),
    Definition(
        "5.4.2.1.2",
        Label("水平射程", "Reach"),
        Label(
            "轴向喷雾时，雾滴不少于 25 滴/cm² 的边界到喷口的距离。",
            "Of an axial spray: from the nozzle to the edge where 25 drops/cm² still fall.",
        ),
    ),
    Definition(
        "5.4.2.1.2",
        Label("喷幅", "Swath"),
        Label(
            "径向喷雾时，左右两条这样的边界之间的距离。",
            "Of a radial spray: between the two such edges, left and right.",
        ),
    ),
]

_SAFETY = ["ear_noise_*", "top_speed", "parking_brake"]
_PERFORMANCE = ["spray_reach", "spray_rate", "weeding_rate", "chipping_rate", "max_branch_diameter"]

CLAUSES = [
    clauses.scope("1"),
    clauses.references("2"),
    clauses.terms("3"),
    clauses.documents("4.1"),
    clauses.sample("4.2"),
    clauses.consistency("5.1.1"),
    Clause("表 1", Label("一致性检查项目", "Items of the consistency check")),
    clauses.judging("5.1.2", "consistency"),
    Clause("5.2.1", Label("创新性评价方法", "Innovation: method"), ["innovation"]),
    Clause("5.2.2", clauses.JUDGING, ["innovation"]),
    Clause("5.3.1.1", Label("耳位噪声", "Noise at the ear")),
    Clause("5.3.1.2", Label("最高行驶速度", "Top speed")),
    Clause("5.3.1.3", Label("驻车制动性", "Parking brake")),
    Clause("5.3.2.1", Label("危险部件的防护", "Guards on hazardous parts")),
    Clause("5.3.2.2", Label("喂入口、出料口的防护", "Feed opening and outlet")),
    Clause("5.3.2.3", Label("防护装置的固定", "Fixing of guards")),
    Clause("5.3.2.4", Label("喂料口安全距离", "Reach into the feed opening")),
    Clause("5.3.2.5", Label("发动机排气", "Exhaust")),
    Clause("5.3.2.6", Label("启停控制", "Controls")),
    Clause("5.3.3.1", Label("安全标志", "Safety signs")),
    Clause("5.3.3.2", Label("喷雾软管标志", "Marking of the hose")),
    Clause("5.3.3.3", Label("使用说明书", "Manual")),
    Clause("5.3.4", Label("安全装备", "Safety equipment")),
    Clause("5.3.5", clauses.JUDGING, parts=["section safety", "outside safety"]),
    Clause("表 2", Label("安全性检查试验内容和要求", "Safety limits"), _SAFETY),
    Clause("5.4.1", Label("试验内容", "What is tested"), note="Points to Table 3."),
    Clause("表 3", Label("试验内容和要求", "Performance limits"), _PERFORMANCE),
    Clause("5.4.2.1.1", Label("喷雾试验条件", "Spraying: conditions")),
    Clause("5.4.2.1.2", Label("水平射程或喷幅", "Reach or swath")),
    Clause("5.4.2.1.3", Label("喷雾量", "Spray rate")),
    Clause("5.4.2.2.1", Label("除草试验条件", "Weeding: conditions"), ["weeding_rate"]),
    Clause("5.4.2.2.2", Label("除草率", "Weeding rate")),
    Clause("5.4.2.3.1", Label("碎化率", "Chipping rate")),
    Clause("5.4.2.3.2", Label("最大切碎直径", "Thickest branch")),
    Clause("5.4.3", clauses.JUDGING, parts=["section performance", "outside performance"]),
    clauses.levels("5.5.1"),
    Clause(
        "表 4", Label("综合判定表", "Limits"), parts=["sections"], note="Repeats Tables 2 and 3."
    ),
    clauses.conclusion("5.5.2"),
    clauses.spec_table("附录 A"),
    Clause("附录 B", Label("实地试验验证报告", "Field trial report"), parts=["field trial"]),
]
