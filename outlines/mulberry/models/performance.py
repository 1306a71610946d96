"""5.4.3.2 to 5.4.3.8: the performance tests."""

from collections.abc import Sequence
from typing import Required, TypedDict, Unpack

from outlines.common.field import PLOT_MEANS
from outlines.rules import (
    Count,
    Expr,
    Field,
    Interpretation,
    Label,
    Number,
    Procedure,
    Repeat,
    Scope,
    Series,
    Term,
    as_far_as_known,
    at_least,
    between,
    conditions_page,
    confirmed,
    count,
    every,
    holds,
    mean,
    measured,
    only_for,
    otherwise,
    percent,
    possible,
    relative,
    require,
    root,
    size,
    square,
    total,
    waiver,
)
from outlines.rules.fields import Node
from outlines.rules.waivers import Absence

from .. import limits
from .conditions import IN_THE_FIELD, PLOT, trunkless
from .spec import MulberrySpec as Spec

CHOPS = only_for(Spec.chops, Label("具有桑枝切碎功能的机型", "machines that chop"))
GRAMS = Number("g")


class _Page(TypedDict, total=False):
    clause: Required[str]
    method: Required[Label]
    fields: Required[Sequence[Node]]
    scopes: Sequence[Scope]
    root: str


def field_test(
    key: str, label: Label, under: list[str] = IN_THE_FIELD, **page: Unpack[_Page]
) -> Procedure:
    return Procedure(key, label, section="performance", under=under, **page)


def rate(symbol: str, value: Expr) -> Term:
    return Term(symbol, Label("各测区或样品的结果", "Each plot's or sample's result"), value, "%")


target = Field(
    "target_mm",
    Label("农艺要求的割茬高度", "Stubble height that the grower requires"),
    Number("mm", usual=(10, 600)),
    symbol="h0",
)
stubs = measured(
    "heights_mm",
    Label("割茬高度", "Stubble heights"),
    Series(Number("mm", usual=(5, 800))),
    symbol="h",
    band_of_each=between(target - 30, target + 30),
)
stubble_height = field_test(
    "stubble_height",
    Label("割茬高度", "Stubble height"),
    clause="5.4.3.2",
    method=Label(
        "取 3 个 1 m 长的测区，测量每个测区 1 行内全部割茬的高度。",
        "In three plots, each 1 m of one row, measure the height of every stub.",
    ),
    fields=[target, Repeat("plots", PLOT, 3, [stubs])],
)
on_target = Term(
    "Nh",
    Label("高度在规定值 ±30 mm 内的割茬数", "Stubs within 30 mm of the target"),
    count(abs(stubs - target) <= 30),
)
all_stubs = Term("N", Label("割茬总数", "All stubs"), size(stubs))
stubble_height.rule(
    "stubble_height_rate",
    Label("割茬高度合格率", "Stubble-height conformity"),
    formula="5",
    value=mean(rate("Gq", percent(on_target, of=all_stubs))),
    unit="%",
    limit=limits.STUBBLE_HEIGHT_RATE.value,
    notes=[PLOT_MEANS],
)

counted = Field("total", Label("割茬总数", "All stubs"), Count(), symbol="N")
damaged = Field("damaged", Label("损伤割茬数", "Damaged stubs"), Count(), symbol="Np")
stubble_damage = field_test(
    "stubble_damage",
    Label("割茬损伤", "Stubble damage"),
    clause="5.4.3.3",
    method=Label(
        "取 3 个 1 m 长的测区，清点 1 行内的全部割茬和损伤割茬。木质部劈裂、桑皮撕裂超过一个节间、侧芽全部受损或被拔出的，计为损伤。",
        "In three plots, each 1 m of one row, count all stubs and the damaged ones: split wood, bark torn past one internode, every side bud harmed, or pulled up.",
    ),
    fields=[Repeat("plots", PLOT, 3, [counted, damaged])],
)
stubble_damage.rule(
    "stubble_damage_rate",
    Label("割茬损伤率", "Stubble damage rate"),
    formula="6",
    value=mean(rate("Cp", percent(damaged, of=counted))),
    unit="%",
    limit=limits.STUBBLE_DAMAGE_RATE.value,
    notes=[PLOT_MEANS],
)

marked = Field("total", Label("有效桑枝条总数", "Effective branches"), Count(), symbol="Wz")
missed = Field("missed", Label("漏割数", "Left uncut"), Count(), symbol="WL")
missed_cut = field_test(
    "missed_cut",
    Label("漏割", "Missed cuts"),
    clause="5.4.3.4",
    method=Label(
        "取 3 个 1 m 长的测区，作业前标记并清点作业行内的有效桑枝条，作业后清点其中漏割的条数。",
        "In three 1 m plots, mark and count the effective branches in the rows to be cut. Afterwards count those left standing.",
    ),
    fields=[Repeat("plots", PLOT, 3, [marked, missed])],
)
missed_cut.rule(
    "missed_cut_rate",
    Label("有效桑枝条漏割率", "Missed-cut rate"),
    formula="7",
    value=mean(rate("SL", percent(missed, of=marked))),
    unit="%",
    limit=limits.MISSED_CUT_RATE.value,
    notes=[PLOT_MEANS],
)

dropped = measured("dropped_g", Label("掉落桑叶质量", "Leaves dropped"), GRAMS, symbol="m1")
uncut = measured("missed_g", Label("漏割桑叶质量", "Leaves on uncut branches"), GRAMS, symbol="m2")
harvested = measured(
    "harvested_g", Label("收获桑叶质量", "Leaves on the harvested branches"), GRAMS, symbol="mQ"
)
no_leaves = waiver(
    trunkless,
    Label(
        "仅在无干桑已采净桑叶时填写。",
        "Only for trunkless mulberry that has been stripped of its leaves.",
    ),
)
leaf_loss = field_test(
    "leaf_loss",
    Label("桑叶损失", "Leaf loss"),
    clause="5.4.3.5",
    method=Label(
        "取 3 个长 1 m、宽为割台幅宽的测区，标记有效桑枝条。作业后分别称量掉落的、漏割枝条割茬高度以上的和已收获标记枝条上的桑叶（含叶柄）。损失中不计老化叶和不良桑枝条的落叶。",
        "Mark the effective branches in three plots, 1 m long and a header wide. Afterwards weigh, with stalks, the leaves dropped, those above the cut on uncut branches, and those on the marked branches harvested. Withered leaves, and those shed by poor branches, are no loss.",
    ),
    fields=[Repeat("plots", PLOT, 3, [dropped, uncut, harvested]), no_leaves],
)
lost = Term("mL", Label("损失的桑叶", "Leaves lost"), dropped + uncut, "g")
# A stripped crop may well have been entered as plots of no leaves.
_weighed = otherwise(dropped, 0) + otherwise(uncut, 0) + otherwise(harvested, 0)
leaf_loss.rule(
    "leaf_loss_rate",
    Label("桑叶损失率", "Leaf loss rate"),
    formula="8",
    waiver=no_leaves,
    absence=Absence(
        [no_leaves], ~holds(every(_weighed.equals(0))), trunkless, Label("桑叶", "leaf")
    ),
    value=mean(rate("SY", percent(lost, of=harvested + lost))),
    unit="%",
    limit=limits.LEAF_LOSS_RATE.value,
    notes=[
        PLOT_MEANS,
        Interpretation(
            Label(
                "桑叶损失率适用于所有机型；无干桑已采净桑叶时，鉴定人员可写明理由记为不适用。",
                "Leaf loss applies to every machine. On trunkless mulberry with no leaves, the inspector may mark it not applicable, with a reason.",
            )
        ),
    ],
)

angles = measured(
    "angles_deg", Label("铺放角", "Laying angles"), Series(Number("°", most=180), 3), symbol="α"
)
laying_angle = field_test(
    "laying_angle",
    Label("铺放角", "Laying angle"),
    clause="5.4.3.6",
    scopes=[only_for(Spec.windrows, Label("割铺机", "windrowers"))],
    method=Label(
        "取 3 个 1 m 长的测区，每区任取 3 点，测量铺放的桑枝条与前进方向的后夹角。",
        "At three points in each of three 1 m plots, measure the rear angle between the laid branches and the direction of travel.",
    ),
    fields=[Repeat("plots", PLOT, 3, [angles])],
)
laying_angle.rule(
    "laying_angle",
    laying_angle.label,
    value=mean(mean(angles)),
    unit="°",
    limit=limits.LAYING_ANGLE.value,
    notes=[
        Interpretation(
            Label(
                "铺放角按 9 个测点的平均值判定。",
                "The laying angle is judged on the mean of the nine points.",
            )
        )
    ],
)

TWO_CLAUSES = Interpretation(
    Label(
        "大纲有两条 5.4.3.7，引用时附上标题。",
        "Two clauses are numbered 5.4.3.7, so each is cited with its title.",
    )
)
bundles = Field("total", Label("总打捆数", "Bundles attempted"), Count(), symbol="Kz")
formed = Field("formed", Label("打捆成功的捆数", "Bundles formed"), Count(), symbol="Kc")
bundling = field_test(
    "bundling",
    Label("成捆", "Bundling"),
    clause="5.4.3.7 成捆率",
    scopes=[only_for(Spec.bundles, Label("割捆机", "bundlers"))],
    method=Label(
        "清点测区内的总打捆数和其中打捆成功的捆数。",
        "Count all the bundles in the test zone, and those that were tied well.",
    ),
    fields=[bundles, formed],
)
bundling.rule(
    "bundling_rate",
    Label("成捆率", "Bundling rate"),
    formula="9",
    symbol="β",
    value=percent(formed, of=bundles),
    unit="%",
    limit=limits.BUNDLING_RATE.value,
    notes=[TWO_CLAUSES],
)

CHOP_CLAUSE = "5.4.3.7 桑枝切碎长度合格率"
ON_TRUNKLESS = as_far_as_known(
    trunkless,
    Label("在无干桑园试验", "Tested on trunkless mulberry"),
    Label(
        "切碎试验应在无干桑园进行，而试验地为草本桑。",
        "Chopping is tested on trunkless mulberry, and this crop is herbaceous.",
    ),
)
taken = measured("masses_g", Label("取样质量", "Mass of each sample"), Series(GRAMS, 3))
chop_sampling = conditions_page(
    "chop_sampling",
    Label("切碎桑枝取样", "Sampling the chopped branches"),
    clause=CHOP_CLAUSE,
    section="performance",
    scopes=[CHOPS],
    method=Label(
        "在稳定区内，从抛撒口或收集容器中取样 3 次。",
        "Take three samples at the spreader's outlet or from the container, while the machine works steadily.",
    ),
    readings=[taken],
    conditions=[require(taken, at_least(300))],
    confirmations=[
        confirmed(
            "quartered",
            Label(
                "已拣去桑叶和韧皮，混匀后用十字交叉法分出小样",
                "Leaves and bark were picked out, and each sub-sample was drawn by mixing and quartering",
            ),
        )
    ],
)
sub_sample = measured("mass_g", Label("小样质量", "Mass of the sub-sample"), GRAMS, symbol="my")
overlong = measured(
    "overlong_g", Label("超长桑枝段质量", "Mass of overlong pieces"), GRAMS, symbol="mb"
)
chop_length = field_test(
    "chop_length",
    Label("切碎长度", "Chop length"),
    clause=CHOP_CLAUSE,
    scopes=[CHOPS],
    under=[*IN_THE_FIELD, "chop_sampling"],
    method=Label(
        "逐段测量 3 个小样，拣出长度超过设计切碎长度 1.4 倍的桑枝段并称量。未切断的韧皮不计入长度。",
        "Measure every piece in the three sub-samples, not counting uncut bark. Weigh those over 1.4 times the design chop length.",
    ),
    fields=[Repeat("samples", Label("小样 {n}", "Sub-sample {n}"), 3, [sub_sample, overlong])],
)
chop_length.rule(
    "design_chop_length",
    Label("设计切碎长度", "Design chop length"),
    value=Spec.chop_length_mm,
    unit="mm",
    places=None,
)
chop_length.rule(
    "chop_length_rate",
    Label("桑枝切碎长度合格率", "Chop-length conformity"),
    formula="10",
    conditions=[
        ON_TRUNKLESS,
        require(sub_sample, at_least(100)),
        possible(
            sub_sample <= taken,
            Label("小样不重于所取的样品", "No sub-sample outweighs its sample"),
            Label(
                "小样（{drawn} g）重于所取的样品（{taken} g）",
                "a sub-sample ({drawn} g) outweighs the sample that it was drawn from ({taken} g)",
            ),
            drawn=sub_sample,
            taken=taken,
        ),
    ],
    value=mean(rate("Sc", percent(sub_sample - overlong, of=sub_sample))),
    unit="%",
    limit=limits.CHOP_LENGTH_RATE.value,
    notes=[PLOT_MEANS, TWO_CLAUSES],
)

masses = measured(
    "masses_g",
    Label("各测量区域内切碎桑枝的质量", "Mass in each strip"),
    Series(GRAMS, 3),
    symbol="mi",
)
spreading = field_test(
    "spreading",
    Label("抛撒均匀度", "Evenness of spreading"),
    clause="5.4.3.8",
    scopes=[
        only_for(
            Spec.functions.has("chop_spread"),
            Label("切碎后抛撒的机型", "machines that chop and spread"),
        )
    ],
    method=Label(
        "在稳定区内沿前进方向取 3 个长 0.5 m、宽为抛撒幅宽的区域，分别收集并称量全部切碎桑枝。",
        "Along the steady part of a pass, take three strips 0.5 m long across the whole spread. Gather and weigh all the chopped branches in each.",
    ),
    fields=[masses],
)
average = Term("mp", Label("平均质量", "Mean mass"), mean(masses), "g")
deviation = Term(
    "Sp", Label("标准差", "Standard deviation"), root(total(square(masses - average)) / 2), "g"
)
spreading.rule(
    "spreading_cv",
    Label("切碎桑枝抛撒均匀度变异系数", "Coefficient of variation of the spread"),
    formula="11, 12",
    symbol="CVp",
    conditions=[ON_TRUNKLESS],
    value=relative(deviation, to=average),
    unit="%",
    limit=limits.SPREADING_CV.value,
    notes=[
        Interpretation(
            Label(
                "标准差按 n − 1 计算，只考核切碎后抛撒的机型。",
                "The deviation divides by n − 1, and is judged only on a machine that spreads.",
            )
        )
    ],
)
