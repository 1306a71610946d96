"""5.2: innovation, by documents or by a panel."""

from outlines.common import innovation
from outlines.rules import AT_HAND_IN, Condition, Label, recorded

method = innovation.method("documents", "panel")
by_documents = method.is_("documents")
documents, qualifies = innovation.evidence(by_documents)
innovative, found_innovative = innovation.finding(by_documents)
panel = innovation.panel(method.is_("panel"))
organiser = panel.fields[0]
convened = Condition(
    recorded(organiser),
    Label("写明专家组的组织单位", "The body that convened the panel is named"),
    only_if=AT_HAND_IN & method.is_("panel"),
)

procedure = innovation.innovation_page(
    [method, documents, innovative, *panel.fields, innovation.opinion()],
    clause="5.2",
    method=Label(
        "二选一：审查制造商盖章的证明材料；或由省级及以上农机事业单位、学会（协会）组织专家组评价。",
        "Either review the manufacturer's sealed documents, or have a panel decide, convened by a "
        "machinery institution or society of provincial level or above.",
    ),
)
procedure.rule(
    "innovation",
    procedure.label,
    conditions=[panel.valid, convened],
    demands=[qualifies, found_innovative, panel.in_favour],
    shows=[method, documents, innovative, *panel.tally],
    notes=[innovation.TWO_THIRDS],
)
