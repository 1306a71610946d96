"""Decides one rule's status. static/outlines/deciding.js follows it step by step."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from .expressions import Expr, Values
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


class Decider:
    """`exclusion` and `decide` for one rule, with what is the same for every record at hand."""

    def __init__(self, rule: Rule) -> None:
        self.rule, self.under = rule, rule.under
        self.is_measured = any(field.measured for field in rule.fields)
        self._scopes = [
            (scope.test.get, Decision(Status.NOT_APPLICABLE, scope.reason)) for scope in rule.scopes
        ]
        self._waivable = rule.waivable
        self._figures = [each.get for each in (rule.value, *rule.needs) if each is not None]
        answers = [*shortfall_tests(rule), *(each.test for each in rule.conditions)]
        self._answers = [each.as_operand for each in answers]
        is_checked = rule.is_judged or (rule.conditions and rule.value is None)
        self._met = Decision(Status.PASS if is_checked else Status.INFO)

    def exclusion(self, values: Values, slots: Mapping[str, Slot]) -> Decision | None:
        gaps = []
        for test, out_of_scope in self._scopes:
            answer = test(values)
            if answer is False:
                return out_of_scope
            if answer is not True:
                gaps += gaps_in(answer)
        if gaps:
            return _lacking(merge(gaps), slots)
        if self._waivable and self._waivable.shown.get(values) is False:
            for reason in map(values.of, self._waivable.reasons):
                if isinstance(reason, str):
                    return Decision(Status.NOT_APPLICABLE, PHRASES["waived"].format(reason=reason))
        return None

    def decide(self, values: Values, slots: Mapping[str, Slot]) -> Decision:
        """Most rules are simply met. Only the others need `_in_full`."""
        for test in self._answers:
            if test(values) is not True:
                return self._in_full(values, slots)
        for get in self._figures:
            if gaps_in(get(values)):
                return self._in_full(values, slots)
        return self._met

    def _in_full(self, values: Values, slots: Mapping[str, Slot]) -> Decision:
        rule = self.rule
        if broken := broken_among(rule.conditions, values):
            return Decision(Status.INVALID, SENTENCES.join(broken))
        needed = [gap for gap in values.gaps(rule.needs) if not gap.absent]
        gaps = values.gaps(rule.tests) + needed
        failure = shortfall(rule, values)
        if gaps:
            lacking = merge(gaps)
            is_valid = not (needed or values.gaps(each.test for each in rule.conditions))
            if lacking.impossible or not (failure and (failure.reason or is_valid)):
                return _lacking(lacking, slots)
        return failure or self._met


decider = cache(Decider)


def exclusion(rule: Rule, values: Values, slots: Mapping[str, Slot]) -> Decision | None:
    """Not applicable, or not known to apply; None if the rule applies."""
    return decider(rule).exclusion(values, slots)


def is_waived_in_vain(rule: Rule, values: Values, slots: Mapping[str, Slot]) -> bool:
    """The inspector found the part absent, yet the rule applies."""
    is_waived = rule.waiver is not None and isinstance(values.literal.of(rule.waiver), str)
    return is_waived and exclusion(rule, values, slots) is None


def decide(rule: Rule, values: Values, slots: Mapping[str, Slot]) -> Decision:
    """The status of a rule that applies, from its own readings.

    A demand that is not met fails, whatever else is blank. A value beyond its limit fails once
    all is recorded that could make its test invalid.
    """
    return decider(rule).decide(values, slots)


def shortfall(rule: Rule, values: Values) -> Decision | None:
    """The failure that the figures show, if any, whether or not the test was valid or complete."""
    outside_limit = rule.within_limit is not None and rule.within_limit.step(values) is False
    if (unmet := broken_among(rule.demands, values)) or outside_limit:
        return Decision(Status.FAIL, SENTENCES.join(unmet), outside_limit=outside_limit)
    return None


def shortfall_tests(rule: Rule) -> list[Expr]:
    """All that decides whether it has a `shortfall`."""
    tests = [rule.within_limit, *(each.test for each in rule.demands)]
    return [each for each in tests if each is not None]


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
