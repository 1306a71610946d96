"""Decides one rule's status. static/outlines/deciding.js follows it step by step."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from .expressions import Values
from .fields import Slot
from .gaps import Gap, gaps_in, merge
from .labels import BLANK, COMMA, SENTENCES, Label
from .results import Status
from .rule import Rule
from .statements import broken_among

MOST_NAMED = 4
PHRASES = {
    "waived": Label("鉴定人员注明不适用：{reason}", "Marked not applicable: {reason}"),
    "impossible": Label("读数不可能成立：{reason}。", "The readings cannot be true: {reason}."),
    "under": Label(
        "试验条件不满足（{rule}）：{reason}", "Measured under a broken condition ({rule}): {reason}"
    ),
    "missing": Label("尚缺：{names}。", "Still needed: {names}."),
    "more": Label("{names}等 {n} 项", "{names} and others, {n} in all"),
    "outside": Label(
        "结果 {value} 不满足 {limit} 的要求。", "The result, {value}, does not meet {limit}."
    ),
    "one_outside": Label("已有读数不满足 {limit} 的要求。", "A reading already misses {limit}."),
}


class Decision(NamedTuple):
    """`reason` is blank for a value outside its limit, which is worded from the rounded value."""

    status: Status
    reason: Label = BLANK
    missing: tuple[str, ...] = ()
    outside_limit: bool = False


_PASSED, _REPORTED = Decision(Status.PASS), Decision(Status.INFO)


def exclusion(rule: Rule, values: Values, slots: Mapping[str, Slot]) -> Decision | None:
    """Not applicable, or not known to apply; None if the rule applies."""
    gaps = []
    for scope in rule.scopes:
        answer = values[scope.test]
        if answer is False:
            return Decision(Status.NOT_APPLICABLE, scope.reason)
        if answer is not True:
            gaps += gaps_in(answer)
    if gaps:
        return _lacking(merge(gaps), slots)
    if rule.waivable and values[rule.waivable.shown] is False:
        for reason in map(values.of, rule.waivable.reasons):
            if isinstance(reason, str):
                return Decision(Status.NOT_APPLICABLE, PHRASES["waived"].format(reason=reason))
    return None


def is_waived_in_vain(rule: Rule, values: Values, slots: Mapping[str, Slot]) -> bool:
    """The inspector found the part absent, yet the rule applies."""
    is_waived = rule.waiver is not None and isinstance(values.literal.of(rule.waiver), str)
    return is_waived and exclusion(rule, values, slots) is None


def decide(rule: Rule, values: Values, slots: Mapping[str, Slot]) -> Decision:
    """The status of a rule that applies, from its own readings.

    A demand that is not met fails, whatever else is blank. A value beyond its limit fails once
    all is recorded that could make its test invalid.
    """
    if broken := broken_among(rule.conditions, values):
        return Decision(Status.INVALID, SENTENCES.join(broken))
    needed = [gap for gap in values.gaps(rule.needs) if not gap.absent] if rule.needs else []
    gaps = values.gaps(rule.tests) + needed
    failure = shortfall(rule, values)
    if gaps:
        lacking = merge(gaps)
        is_valid = not (needed or values.gaps(each.test for each in rule.conditions))
        if lacking.impossible or not (failure and (failure.reason or is_valid)):
            return _lacking(lacking, slots)
    is_checked = rule.is_judged or (rule.conditions and rule.value is None)
    return failure or (_PASSED if is_checked else _REPORTED)


def shortfall(rule: Rule, values: Values) -> Decision | None:
    """The failure that the figures show, if any, whether or not the test was valid or complete."""
    outside_limit = rule.within_limit is not None and values[rule.within_limit] is False
    if (unmet := broken_among(rule.demands, values)) or outside_limit:
        return Decision(Status.FAIL, SENTENCES.join(unmet), outside_limit=outside_limit)
    return None


def spoiled_by(rule: Rule, decision: Decision) -> Decision:
    """For a result that was measured under `rule`, which is invalid."""
    return Decision(
        Status.INVALID, PHRASES["under"].format(rule=rule.label, reason=decision.reason)
    )


def _lacking(gap: Gap, slots: Mapping[str, Slot]) -> Decision:
    if gap.impossible:
        return Decision(Status.INVALID, PHRASES["impossible"].format(reason=gap.impossible))
    names = COMMA.join(slot_name(slots[path]) for path in gap.missing[:MOST_NAMED])
    if len(gap.missing) > MOST_NAMED:
        names = PHRASES["more"].format(names=names, n=len(gap.missing))
    return Decision(Status.MISSING, PHRASES["missing"].format(names=names), gap.missing)


def slot_name(slot: Slot) -> Label:
    """A slot as a list of what is missing names it."""
    if slot.path.startswith("spec."):
        return slot.label + Label("（设计值）", " (declared)")
    if slot.path.startswith("observed."):
        return slot.label + Label("（样机）", " (on the sample)")
    if slot.path.startswith("safety.") and slot.field.key == "met":
        return Label("检查结果", "the finding")
    return slot.label if slot.path.startswith("safety.") else slot.full_label
