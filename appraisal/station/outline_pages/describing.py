"""An outline's declaration, arranged and worded for its public page."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

from outlines.common.field_trial import FieldTrial
from outlines.common.readings import GENERAL
from outlines.rules import (
    ALWAYS,
    NEVER,
    NO_LONGER,
    Accuracy,
    Choice,
    Condition,
    Document,
    Expr,
    Ground,
    Item,
    Label,
    Outline,
    Procedure,
    Rule,
)
from outlines.rules.expressions import Values
from outlines.rules.fields import fields_of
from outlines.rules.instruments import QUANTITIES
from outlines.rules.labels import BLANK, COMMA, SEMICOLON, SENTENCES
from outlines.rules.units import suffix

from .trying import can_be_tried
from .wording import cases, phrase

ONLY_IF = Label("{what}（{test}时）", "{what}, if {test}")
ASKED_IF = Label("{test}时填写。", "Asked if {test}.")
SLASH = Label("没有时填“/”。", "“/” if there is none.")
SLASH_IF = Label("{test}时可填“/”。", "May be “/” if {test}.")
THE_PART = Label("该部件", "such part")
WAIVED = Label("样机没有{part}时不适用。", "Not applicable if there is no {part}.")
WAIVED_IF = Label(
    "{test}，且没有{part}时不适用。", "Not applicable if {test}, and there is no {part}."
)
NOT_CHECKED = Label("只填报，不检查", "Declared only")
AS_DECLARED = Label("一致", "As declared")
WITHIN = Label("允许偏差 ±{n}%", "Within ±{n}%")
COMPULSORY, IF_IT_APPLIES = Label("必须提供", "Required"), Label("适用时提供", "If it applies")
OPTIONAL = Label("可选", "Optional")


@dataclass(frozen=True)
class RuleView:
    rule: Rule
    demands: list[Label]  # what the machine must achieve
    conditions: list[Label]  # what makes the test valid
    scope: Label
    recorded: Label  # what is noted down, though no formula reads it

    @property
    def legend(self) -> Label:
        return SEMICOLON.join(
            map(Label, self.rule.legend.zh.split("\n"), self.rule.legend.en.split("\n"))
        )

    @property
    def waived(self) -> Label:
        """When the inspector may find that the machine has no such part."""
        absence = self.rule.waivable
        if absence is None or absence.may_lack is NO_LONGER:
            return BLANK
        part = absence.label or THE_PART
        if absence.may_lack is ALWAYS:
            return WAIVED.format(part=part)
        return WAIVED_IF.format(test=phrase(absence.may_lack), part=part)


@dataclass(frozen=True)
class PageView:
    procedure: Procedure
    rules: list[RuleView]
    scope: Label
    can_be_tried: bool

    @property
    def is_checklist(self) -> bool:
        return self.procedure.root == "safety"

    @property
    def is_consistency(self) -> bool:
        return self.procedure.root == "observed"


@cache
def describe(outline: Outline) -> dict[str, Any]:
    """Every text in it is a `Label`, so one description serves both languages."""
    pages = [_page(procedure) for procedure in outline.pages]
    tests = [page for page in pages if not (page.is_checklist or page.is_consistency)]
    compares = any(page.is_consistency for page in pages)
    return {
        "limits": [(page, view) for page in tests for view in page.rules if view.rule.is_judged],
        "documents": [_document(each) for each in outline.documents],
        "compares": compares,
        "items": [
            _item(item) for item in outline.spec.items if not _says_what_other_is(item, outline)
        ],
        "sections": [
            (section, [page for page in pages if page.procedure.section == key])
            for key, section in outline.sections.items()
        ],
        "reconstructs": any(rule.reconstructed for rule in outline.rules.values()),
        "grounds": _grounds(outline),
        "accuracy": [_accuracy(row) for row in outline.accuracy],
        "general": GENERAL,
    }


def _page(procedure: Procedure) -> PageView:
    rules = [_rule(rule, procedure) for rule in procedure.rules if rule.declared is None]
    scope = SENTENCES.join(each.reason for each in procedure.scopes)
    return PageView(procedure, rules, scope, can_be_tried(procedure))


def _rule(rule: Rule, procedure: Procedure) -> RuleView:
    limit = cases(rule.limit_statement) if rule.limit_statement else []
    read = {field for test in rule.tests for field in test.walk()}
    return RuleView(
        rule,
        demands=[*limit, *_conditions(rule.demands)],
        conditions=_conditions(rule.conditions),
        scope=SENTENCES.join(each.reason for each in rule.scopes if each not in procedure.scopes),
        recorded=SEMICOLON.join(field.label for field in rule.needs if field not in read),
    )


def _conditions(conditions: Iterable[Condition]) -> list[Label]:
    lines = (_if(line, each) for each in conditions for line in cases(each.requirement))
    return list(dict.fromkeys(lines))


def _if(line: Label, condition: Condition) -> Label:
    # A check's figures are asked only within its scope, which the page has already stated.
    in_a_check = any(field.path.startswith("safety.") for field in fields_of(condition.test))
    if condition.only_if is ALWAYS or in_a_check:
        return line
    return ONLY_IF.format(what=line, test=phrase(condition.only_if))


def _document(document: Document) -> dict[str, Any]:
    fixed: dict[Expr, Label] = {ALWAYS: COMPULSORY, NEVER: OPTIONAL}
    need = fixed.get(document.required, IF_IT_APPLIES)
    rule = document.rule if isinstance(document, FieldTrial) else BLANK
    hint = SENTENCES.join(filter(None, [document.hint, rule]))
    return {"document": document, "need": need, "hint": hint}


def _says_what_other_is(item: Item, outline: Outline) -> bool:
    return any(each.other_text is item for each in outline.spec.items)


def _item(item: Item) -> dict[str, Any]:
    remarks = [item.hint]
    if item.applies is not ALWAYS:
        remarks.append(ASKED_IF.format(test=phrase(item.applies)))
    if item.optional is not NEVER:
        slash = SLASH if item.optional is ALWAYS else SLASH_IF.format(test=phrase(item.optional))
        remarks.append(slash)
    limit = WITHIN.format(n=item.tolerance) if item.tolerance else AS_DECLARED
    if item.checked is not ALWAYS:
        checked_if = item.checked is not NEVER
        limit = ONLY_IF.format(what=limit, test=phrase(item.checked)) if checked_if else NOT_CHECKED
    options = item.kind.options.values() if isinstance(item.kind, Choice) else ()
    return {
        "item": item,
        "options": list(options),
        "remarks": SENTENCES.join(filter(None, remarks)),
        "limit": limit,
    }


def _grounds(outline: Outline) -> list[dict[str, Any]]:
    return [
        {
            "ground": ground,
            "differences": COMMA.join(
                Label(" · ").join(filter(None, [item.within, item.label]))
                for item in dict.fromkeys(ground.allows(ground.items))
            ),
            "tests": COMMA.join(
                [*_tests(outline, ground), *(outline.rules[key].label for key in ground.checks)]
            ),
        }
        for ground in (outline.coverage.grounds if outline.coverage else ())
    ]


def _tests(outline: Outline, ground: Ground) -> list[Label]:
    values = Values({} if ground.in_use is None else {ground.in_use.path: True})
    pages = (page for page in outline.procedures_for(ground.tests) if page.applies(values))
    return [page.label for page in pages if any(rule.is_judged for rule in page.rules)]


def _accuracy(row: Accuracy) -> dict[str, Any]:
    quantity = QUANTITIES[row.quantity]
    span = f"≥{row.low}" if row.high is None else f"{row.low}～{row.high}"
    return {
        "quantity": quantity.label,
        "span": span + suffix(quantity.unit),
        "accuracy": Label(f"{row.accuracy} ") + quantity.accuracy_unit,
    }
