"""Innovation (创新性评价): by documents, or by a panel of experts."""

from dataclasses import dataclass

from outlines.rules import (
    ALWAYS,
    NEVER,
    Choice,
    Choices,
    Condition,
    Expr,
    Field,
    Interpretation,
    Label,
    Procedure,
    Table,
    Term,
    Text,
    YesNo,
    count,
    filled,
    odd,
    otherwise,
    size,
    when,
)

METHODS = {
    "documents": Label("材料评审", "By documents"),
    "panel": Label("专家组评价", "By a panel"),
}
QUALIFYING = {
    "invention_patent": Label("发明专利", "Invention patent"),
    "utility_patent": Label("实用新型专利", "Utility-model patent"),
    "novelty_report": Label("科技成果查新报告", "Novelty search report"),
    "evaluation_certificate": Label("科技成果评价证书", "Evaluation certificate"),
}
INNOVATION = Label("创新性评价", "Innovation")

VOTES = "innovation.votes"  # rows of expert, chair and in_favour
OPINION = "innovation.opinion"

TWO_THIRDS = Interpretation(
    Label(
        "“2/3 以上”含 2/3；专家人数为双数或少于 3 名时，评价无效。",
        "Exactly two thirds in favour is enough. A panel that is even, or under 3, decides nothing.",
    )
)


def method(*keys: str) -> Field:
    return Field("method", Label("评价方式", "Method"), Choice({key: METHODS[key] for key in keys}))


def fixed_method() -> Field:
    """Where the outline leaves no choice, a record may still name the method. No form asks it."""
    return Field("method", Label("评价方式", "Method"), Choice(METHODS), applies=NEVER)


def finding(applies: Expr = ALWAYS) -> tuple[Field, Condition]:
    """What the review of the documents concluded, and the demand that it found innovation."""
    label = Label("经评价，产品具有创新性", "The product is found innovative")
    innovative = Field("innovative", label, YesNo(), applies=applies)
    none = Label(
        "经材料评审，产品不具有创新性。", "The review of its documents found no innovation."
    )
    return innovative, Condition(innovative, label, none, only_if=applies)


def evidence(applies: Expr = ALWAYS) -> tuple[Field, Condition]:
    """The documents that were seen, and the demand that one of them qualifies."""
    options = {**QUALIFYING, "none": Label("无符合要求的材料", "None that qualifies")}
    seen = Field(
        "documents", Label("证明材料", "Documents seen"), Choices(options), applies=applies
    )
    return seen, Condition(
        seen.has(*QUALIFYING) & ~seen.has("none"),
        Label(
            "至少有一种大纲规定的证明材料", "At least one of the documents that the outline names"
        ),
        Label(
            "没有大纲规定的创新性证明材料。",
            "There is no document of a kind that the outline names.",
        ),
        only_if=applies,
    )


def opinion() -> Field:
    return Field("opinion", Label("评价意见", "Written opinion"), Text(2000, multiline=True))


@dataclass(frozen=True)
class Panel:
    fields: list[Field]
    valid: Condition
    in_favour: Condition
    tally: list[Term]


def panel(applies: Expr = ALWAYS) -> Panel:
    """Only the votes decide the result; names, chair and opinion are asked for at hand-in."""
    vote = Field(
        "in_favour", Label("表决", "Vote"), YesNo(Label("赞成", "For"), Label("反对", "Against"))
    )
    columns = [
        Field("expert", Label("专家姓名", "Expert"), Text(50)),
        Field("affiliation", Label("单位及职称", "Body and title"), Text()),
        Field("chair", Label("组长", "Chair"), YesNo()),
        vote,
    ]
    votes = Table(
        "votes", Label("专家及表决", "Experts and votes"), columns, "in_favour", applies=applies
    )
    organiser = Field("organiser", Label("组织单位", "Convened by"), Text(), applies=applies)
    is_for, is_against = (when(filled(votes), otherwise(v, False), v) for v in (vote, ~vote))
    experts = Term("n", Label("专家人数", "Experts"), size(is_for))
    ayes, noes = Term("k", Label("赞成人数", "In favour"), count(is_for)), count(is_against)
    valid = Condition(
        odd(experts) & (experts >= 3),
        Label("专家人数为单数且不少于 3 名", "An odd number of experts, at least 3"),
        Label(
            "专家组有 {n} 人，应为单数且不少于 3 名。",
            "The panel has {n} experts; it must be an odd number, at least 3.",
        ),
        only_if=applies,
        n=experts,
    )
    in_favour = Condition(
        # Enough votes against settle it, though others are still blank.
        (3 * noes <= experts) & (3 * count(vote) >= 2 * experts),
        Label("2/3 以上的专家赞成", "At least two thirds of the experts in favour"),
        Label(
            "{n} 名专家中 {k} 名赞成，不足 2/3。",
            "{k} of {n} experts are in favour: under two thirds.",
        ),
        only_if=applies,
        n=experts,
        k=ayes,
    )
    return Panel([organiser, votes], valid, in_favour, [experts, ayes])


def innovation_page(
    fields: list[Field], *, clause: str, method: Label, label: Label = INNOVATION
) -> Procedure:
    return Procedure(
        "innovation",
        label,
        clause=clause,
        section="innovation",
        method=method,
        fields=fields,
        root="innovation",
    )
