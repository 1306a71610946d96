"""The outline's terms, and every numbered clause and table of its text."""

from outlines.common import clauses
from outlines.rules import Clause, Definition, Label

TERMS = [
    Definition(
        "3.1",
        Label("草本桑", "Herbaceous mulberry"),
        Label(
            "密植成草本状的杂交桑，一年可贴地收割多次。",
            "Hybrid mulberry grown densely like a herb, and cut near the ground several times a year.",
        ),
    ),
    Definition(
        "3.2",
        Label("无干桑", "Trunkless mulberry"),
        Label(
            "主干埋在土中或略高出地面的桑树，采叶后可从基部收割。",
            "A tree whose trunk is buried or barely above ground; once picked, it can be cut at the base.",
        ),
    ),
    Definition(
        "3.3",
        Label("桑树枝条", "Mulberry branch"),
        Label(
            "剪伐或收割后从留茬处长出的枝条。带叶的叫条桑，无叶或少叶的叫桑枝。",
            "A shoot that regrows from the stub after cutting, with its leaves (条桑) or with few or none (桑枝).",
        ),
    ),
    Definition(
        "3.4",
        Label("桑枝条割铺机", "Windrower"),
        Label(
            "一次作业中割下枝条并整齐铺放或堆放的机器。",
            "Cuts the branches and lays or piles them in order, in one pass.",
        ),
    ),
    Definition(
        "3.5",
        Label("桑枝条割捆机", "Bundler"),
        Label(
            "一次作业中割下枝条并打捆的机器。",
            "Cuts the branches and ties them in bundles, in one pass.",
        ),
    ),
    Definition(
        "3.6",
        Label("桑枝条收割切碎机", "Chopper"),
        Label(
            "一次作业中割下无干桑桑枝并切碎的机器。",
            "Cuts the branches of trunkless mulberry and chops them, in one pass.",
        ),
    ),
    Definition(
        "3.7",
        Label("倒伏角", "Lean"),
        Label(
            "自然生长的枝条，其直线段偏离铅垂线的角度。",
            "How far the straight part of a growing branch stands from the vertical.",
        ),
    ),
    Definition(
        "3.8",
        Label("有效桑枝条", "Effective branch"),
        Label(
            "倒伏角小于 45°，且高 70～120 cm（草本桑）或 70～250 cm（无干桑）的枝条。",
            "One that leans under 45° and is 70 to 120 cm tall (herbaceous) or 70 to 250 cm (trunkless).",
        ),
    ),
    Definition(
        "3.9",
        Label("桑枝条生长密度", "Branch density"),
        Label("一行中每米的有效桑枝条数。", "Effective branches in a metre of one row."),
    ),
    Definition(
        "3.10",
        Label("桑枝条生长高度", "Branch height"),
        Label(
            "有效桑枝条自然生长时，顶端距地面或垄顶的高度。",
            "From the ground or ridge top to the tip of an effective branch as it stands.",
        ),
    ),
    Definition(
        "3.11",
        Label("不良桑枝条", "Poor branch"),
        Label(
            "产叶能力弱的枝条，又称无效桑枝条：短于 50 cm 的细枝，以及横生、倒伏超过 45°、下垂、干枯、残败或有病虫的枝条。",
            "One that bears little leaf: thin and under 50 cm, sideways, leaning over 45°, drooping, dry, broken or diseased.",
        ),
    ),
    Definition(
        "3.12",
        Label("节与节间", "Node and internode"),
        Label(
            "长叶和芽的部位是节，相邻两节之间是节间。",
            "A node bears a leaf and a bud; an internode lies between two nodes.",
        ),
    ),
    Definition(
        "3.13",
        Label("侧芽", "Side bud"),
        Label("长在枝条侧面的芽。", "A bud on the side of a branch."),
    ),
    Definition(
        "3.14",
        Label("老化叶", "Withered leaf"),
        Label("枝条基部以上已枯黄的叶。", "A yellowed leaf above the base of a branch."),
    ),
    Definition(
        "3.15",
        Label("割茬高度", "Stubble height"),
        Label(
            "切割面距地面或垄顶的垂直高度。", "From the ground or ridge top straight up to the cut."
        ),
    ),
    Definition(
        "3.16",
        Label("损伤割茬", "Damaged stub"),
        Label(
            "木质部劈裂、桑皮撕裂超过一个节间、侧芽全部受损或被拔出的割茬。",
            "One with split wood, bark torn past one internode or every side bud harmed, or one pulled up.",
        ),
    ),
    Definition(
        "3.17",
        Label("铺放角", "Laying angle"),
        Label(
            "铺放的枝条，其下端直线部分与机器前进方向的后夹角。",
            "The rear angle between the straight lower part of a laid branch and the direction of travel.",
        ),
    ),
]

_PERFORMANCE = [
    "stubble_height_rate",
    "missed_cut_rate",
    "stubble_damage_rate",
    "leaf_loss_rate",
    "laying_angle",
    "bundling_rate",
    "chop_length_rate",
    "spreading_cv",
]

CLAUSES = [
    clauses.scope("1"),
    clauses.references("2"),
    clauses.terms("3"),
    clauses.documents("4.1"),
    clauses.sample("4.2", parts=["variants"]),
    Clause("4.3.1", Label("机型涵盖条件", "Grounds for coverage"), parts=["coverage"]),
    Clause(
        "4.3.2",
        Label("机型涵盖考核内容和要求", "Tests of a covered model"),
        parts=["coverage tests"],
    ),
    Clause(
        "4.4",
        Label("参数准确度及仪器设备", "Accuracy and instruments"),
        parts=["accuracy"],
        note="An instrument that is out of calibration makes its test invalid.",
    ),
    Clause("表 1", Label("被测参数准确度要求", "Accuracy required"), parts=["accuracy"]),
    Clause(
        "4.5",
        Label("型号编制规则", "Model codes"),
        note="A code that disagrees with the spec table gets the warning `model_code`. Table 3 does not judge it.",
    ),
    clauses.consistency("5.1.1"),
    Clause(
        "表 2",
        Label("一致性检查项目", "Items of the consistency check"),
        note="Its notes are the hints of the rows that they explain.",
    ),
    clauses.judging("5.1.2", "consistency"),
    Clause("5.2.1.1", Label("评价方式", "Two ways to evaluate"), ["innovation"]),
    Clause("5.2.1.2", Label("材料评审", "By documents"), ["innovation"]),
    Clause("5.2.1.3", Label("专家组评价", "By a panel"), ["innovation"]),
    Clause("5.2.2.1", Label("材料评审的判定", "Judging by documents"), ["innovation"]),
    Clause("5.2.2.2", Label("专家组评价的判定", "Judging by a panel"), ["innovation"]),
    Clause("5.3.1.1", Label("制动性能", "Brakes")),
    Clause("5.3.1.2", Label("耳位噪声", "Noise at the ear")),
    Clause("5.3.2", Label("安全防护", "Safety checks"), note="Points to Appendix B."),
    clauses.judging("5.3.3", "safety"),
    Clause("5.4", Label("适用地区性能试验", "Field performance"), parts=["outside performance"]),
    Clause("5.4.1", Label("试验内容", "What is tested"), _PERFORMANCE),
    Clause("5.4.2.1", Label("样机状态", "State of the machine"), ["site"]),
    Clause("5.4.2.2", Label("试验地选择", "Choice of site"), ["site"]),
    Clause("5.4.2.3", Label("试验条件调查与测定", "Survey of the site and crop"), ["site"]),
    Clause("5.4.3", Label("试验方法", "Method"), ["site"]),
    Clause("5.4.3.1", Label("作业前进速度", "Working speed")),
    Clause("5.4.3.2", Label("割茬高度合格率", "Stubble height")),
    Clause("5.4.3.3", Label("割茬损伤率", "Stubble damage")),
    Clause("5.4.3.4", Label("有效桑枝条漏割率", "Missed cuts")),
    Clause("5.4.3.5", Label("桑叶损失率", "Leaf loss")),
    Clause("5.4.3.6", Label("铺放角", "Laying angle")),
    Clause("5.4.3.7 成捆率", Label("成捆率", "Bundling")),
    Clause(
        "5.4.3.7 桑枝切碎长度合格率",
        Label("桑枝切碎长度合格率", "Chop length"),
        note="The text uses this number twice.",
    ),
    Clause("5.4.3.8", Label("切碎桑枝抛撒均匀度变异系数", "Evenness of spreading")),
    clauses.judging("5.4.4", "performance"),
    clauses.levels("5.5.1"),
    Clause(
        "表 3",
        Label("综合判定表", "Limits"),
        ["service_brake", "parking_brake", "ear_noise", *_PERFORMANCE],
    ),
    clauses.conclusion("5.5.2"),
    clauses.spec_table("附录 A"),
    Clause("B.1", Label("附录 B 安全防护", "Appendix B, guards")),
    Clause("B.2", Label("附录 B 安全信息", "Appendix B, information")),
    Clause("B.3", Label("附录 B 安全装备", "Appendix B, equipment")),
]
