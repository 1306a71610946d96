"""What every outline gets without declaring it, against tests that are switched off or misdated."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from dataclasses import replace
from typing import Unpack

from .consistency import Observed
from .contradictions import AGREES, Contradiction, cited, implied
from .expressions import NEVER, Expr
from .fields import Field, fields_of
from .functions import any_of, as_recorded, filled, holds
from .items import Item
from .labels import COMMA, Label
from .procedures import MADE_ON, TESTED_ON, Procedure, first_date
from .rule import CheckRuleOptions, Rule
from .spec import Spec
from .statements import Condition, Scope, possible
from .units import suffix

DECLARATION, UNDECLARED = "declaration", "consistency.undeclared"

ONLY_IF_FOUND = Label("仅在发现此类情况时列出。", "Listed only where such a thing is found.")
NOTHING_UNDECLARED = Label(
    "样机没有产品规格表未申报的部件", "The sample has no part that the spec table leaves out"
)
FOUND_UNDECLARED = Label(
    "样机上记录了{name}（{found}），但按{switch}，本机型没有此部件。",
    "{name} ({found}) is recorded on the sample, but by {switch} the machine has no such part.",
)
FAILED_YET_EXCLUDED = Label(
    "按{switch}，“{rule}”不适用；但该项已有不符合的记录，而这一申报未经样机核实，或与规格表的其他内容不符。",
    "By {switch}, “{rule}” does not apply; yet a failure is recorded for it, and the sample or "
    "the rest of the table does not bear that declaration out.",
)
MADE_FIRST = Label("试验日期不早于生产日期", "Not tested before it was made")


def safeguarded(spec: Spec, pages: Sequence[Procedure]) -> tuple[Spec, list[Procedure]]:
    """Copies, with the safeguards made afresh: a revised edition passes through here again."""
    spec, pages = copy(spec), [copy(page) for page in pages]
    made = first_date(MADE_ON, pages)
    for page in pages:
        page.rules = [rule for rule in page.rules if rule.key not in (DECLARATION, UNDECLARED)]
        if made is not None and TESTED_ON in page.dates:
            page.rules = [_dated(rule, page, made) for rule in page.rules]
    rules = [rule for page in pages for rule in page.rules]
    spec.contradicting = (*implied(spec.items, rules), *spec.ruled_out)
    found = {f.item: f for page in pages for f in page.fields if isinstance(f, Observed)}

    agreeing = [condition for each in spec.contradicting for condition in each.conditions()]
    agreeing += _failed_yet_excluded(spec, rules, found)
    undeclared = [c for each in spec.contradicting for c in _undeclared(each, found)]
    if agreeing:
        label = Label("产品规格表的自洽性", "The spec table's agreement with itself")
        _add(pages[0], DECLARATION, label, conditions=agreeing)
    if undeclared:
        page = next(page for page in pages if page.root == "observed")
        label, clause = Label("未申报的部件", "Undeclared parts"), page.rules[-1].clause
        _add(page, UNDECLARED, label, demands=undeclared, clause=clause)
    return spec, pages


def _add(page: Procedure, key: str, label: Label, **declared: Unpack[CheckRuleOptions]) -> None:
    """A result that appears only when one of its conditions or demands is broken."""
    tests = [each.test for each in (*declared.get("conditions", ()), *declared.get("demands", ()))]
    scope = Scope(any_of(*(~test for test in tests)), ONLY_IF_FOUND)
    declared["secondary"] = True
    page.rule(key, label, scopes=[scope], **declared)


def _undeclared(each: Contradiction, found: dict[Item, Observed]) -> Iterator[Condition]:
    """Parts in rows that are not asked. A row that is asked has a result of its own."""
    earlier: list[Expr] = []
    for field in (found[item] for item in each.items if item in found):
        test = holds(each.says, ~field.applies, as_recorded(each.shown(field)))
        text = FOUND_UNDECLARED.format(
            name=Label(" · ").join(filter(None, [field.item.within, field.label])),
            found="{found}" + suffix(field.kind.unit),
            switch=COMMA.join(map(cited, each.switches)),
        )
        parts = {item.key: item for item in each.switches} | {"found": as_recorded(field)}
        yield Condition(~holds(test, ~any_of(*earlier)), NOTHING_UNDECLARED, text, **parts)
        earlier.append(test)


def _failed_yet_excluded(
    spec: Spec, rules: Iterable[Rule], found: dict[Item, Observed]
) -> Iterator[Condition]:
    """The manufacturer's word alone does not do away with a failure that was recorded.

    Nor does a kind of machine, while the table still has the rows of another kind.
    """
    by_column = (item for item in spec.items if item.is_in_a_column)
    of_another_kind = any_of(*(holds(~i.applies, as_recorded(filled(i))) for i in by_column))
    for rule in filter(lambda rule: rule.is_judged and rule.declared is None, rules):
        met = [each.test for each in rule.demands]
        met += [] if rule.within_limit is None else [rule.within_limit]
        fails = as_recorded(any_of(*(holds(~test) for test in met)))
        for scope in rule.scopes:
            items = [each for each in fields_of(scope.test) if isinstance(each, Item)]
            if not items or len(items) < len(fields_of(scope.test)):
                continue
            unconfirmed = any_of(*(~(found[i].answered if i in found else NEVER) for i in items))
            if any(item.picks_column for item in items):
                unconfirmed |= of_another_kind
            text = FAILED_YET_EXCLUDED.format(
                switch=COMMA.join(map(cited, items)), rule=rule.full_label
            )
            test = ~holds(~scope.test, unconfirmed, fails)
            yield Condition(test, AGREES, text, **{item.key: item for item in items})


def _dated(rule: Rule, page: Procedure, made: Field) -> Rule:
    """The rule that records the date takes the condition, or else each rule of its page."""
    day = page.dates[TESTED_ON]
    if day not in rule.fields and any(day in other.fields for other in page.rules):
        return rule
    before = Label(
        "试验日期 {day} 早于生产日期 {made}", "it was tested on {day}, but made on {made}"
    )
    others = [each for each in rule.conditions if each.requirement.text != MADE_FIRST]
    in_order = possible(made <= day, MADE_FIRST, before, day=day, made=made)
    return replace(rule, conditions=[*others, in_order])
