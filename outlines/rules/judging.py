"""Judges a record: every rule of its outline, and each further model."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import date
from typing import Any

from .deciding import (
    Decider,
    Decision,
    decider,
    exclusion,
    is_waived_in_vain,
    shortfall,
    spoiled_by,
)
from .explaining import explainer
from .expressions import AT_HAND_IN, Values
from .fields import Field
from .filling import filled
from .instruments import instrument_problem
from .outline import Outline
from .procedures import MADE_ON, Procedure, first_date
from .records import COVERED, Instruments, Model, Record
from .results import Judgement, ModelJudgement, Result, Status, overall
from .rule import Rule
from .slips import slips

# Looking a member up on its enum is slow enough to show, once for each rule.
_INVALID, _NOT_APPLICABLE = Status.INVALID, Status.NOT_APPLICABLE


def judge(record: Record, *, at_hand_in: bool = False) -> Judgement:
    """`at_hand_in`: the questions that an earlier release did not ask are missing while blank."""
    outline = record.outline
    machine = judge_of(record, at_hand_in=at_hand_in)
    results = machine.results(outline.rules.values())
    for report in record.external:
        results |= filled(outline, report, machine.values, results)
    warnings = outline.spec.warnings_in(machine.values)
    judgement = Judgement(outline.key, outline.edition, results, [], warnings, record.stopped)
    for model in record.models:
        judged = _judge_model(record, model, at_hand_in)
        judged.listed = judged.conclusion is judgement.conclusion is Status.PASS
        judgement.models.append(judged)
    return judgement


def judge_of(
    record: Record, model: Model | None = None, *, at_hand_in: bool = False
) -> MachineJudge:
    """For the main model's own readings, or for those of a further `model`."""
    own = model or record
    values = {**own.values, **circumstances(record, model, at_hand_in=at_hand_in)}
    return MachineJudge(record.outline, values, own.instruments)


def circumstances(record: Record, model: Model | None, *, at_hand_in: bool) -> dict[str, bool]:
    """What a machine is judged with, beside its values."""
    holding = [AT_HAND_IN] if at_hand_in else []
    if model and model.role == COVERED:
        grounds = record.outline.covers(record.values, model.values).grounds
        holding += [ground.in_use for ground in grounds if ground.in_use is not None]
    return {each.path: True for each in holding}


def rules_of(record: Record, model: Model, *, at_hand_in: bool = True) -> list[Rule]:
    """What a covered model or a variant is judged on.

    Beside the tests that its grounds or the administrator name: each that applies to it and not
    to the main model, and each on which a failure is recorded.
    """
    outline = record.outline
    main, own = outline.read(record.values), judge_of(record, replace(model, instruments={}))
    tests = [rule for rule in outline.rules.values() if rule.is_judged]
    named, more = model.tests, [rule for rule in tests if _is_new(rule, outline, main, own)]
    if model.role == COVERED:
        decision = outline.covers(record.values, model.values)
        checks = (outline.rules[key] for ground in decision.grounds for key in ground.checks)
        named = decision.tests
        more += [rule for rule in checks if at_hand_in or own.values.of(rule.has_readings)]
    # A page of the consistency section may be for one ground alone.
    taken = {
        rule
        for rule in outline.rules_for(named, *more)
        if rule.section != "consistency" or outline.procedures[rule.procedure].applies(own.values)
    }
    taken.update(rule for rule in tests if rule not in taken and _is_found_wanting(rule, own))
    return [rule for rule in outline.rules.values() if rule in taken]


def procedures_of(record: Record, model: Model) -> list[Procedure]:
    """The pages of `rules_of`."""
    return record.outline.pages_of(rules_of(record, model))


def _is_found_wanting(rule: Rule, own: MachineJudge) -> bool:
    """It fails, or would if its test were complete and valid, or lacks a compulsory part."""
    if shortfall(rule, own.values):
        return own.decision(rule).status is not Status.NOT_APPLICABLE
    return is_waived_in_vain(rule, own.values, own.outline.slots)


def _is_new(rule: Rule, outline: Outline, main: Values, own: MachineJudge) -> bool:
    """Whether the main model is spared the rule for a reason that this model does not share."""
    spared = exclusion(rule, main, outline.slots)
    if spared is None or spared.status.is_open or exclusion(rule, own.values, outline.slots):
        return False
    if rule.waivable is None or any(main.of(scope.test) is False for scope in rule.scopes):
        return True
    may_lack = any(reason.asked(own.values) for reason in rule.waivable.reasons)
    return not may_lack or own.values.of(rule.waivable.shown) is True


class MachineJudge:
    """Judges one machine's own readings. Ask it for a page's rules alone, or for all."""

    def __init__(
        self, outline: Outline, stored: Mapping[str, Any], instruments: Instruments | None = None
    ) -> None:
        self.outline, self.values = outline, outline.read(stored)
        self._decisions: dict[str, Decision] = {}
        self._instruments = instruments or {}
        self._instrument_problems: dict[str, Decision | None] = {}

    def results(self, rules: Iterable[Rule]) -> dict[str, Result]:
        results, values, watched = {}, self.values, self.outline.watched
        for rule in rules:
            decision = self.decision(rule)
            applies = decision.status is not _NOT_APPLICABLE
            if applies or not rule.secondary:
                key = rule.key
                result = results[key] = explainer(rule).result(decision, values)
                if applies and watched[key]:
                    result.warnings += slips(watched[key], values)
        return results

    def decision(self, rule: Rule) -> Decision:
        decision = self._decisions.get(rule.key)
        if decision is None:
            steps = decider(rule)
            decision = steps.exclusion(self.values, self.outline.slots) or self._decide(steps)
            self._decisions[rule.key] = decision
        return decision

    def _decide(self, steps: Decider) -> Decision:
        own = steps.decide(self.values, self.outline.slots)
        if own.status is _INVALID:
            return own
        for key in steps.under:
            decision = self._decisions.get(key) or self.decision(self.outline.rules[key])
            if decision.status is _INVALID:
                return spoiled_by(self.outline.rules[key], decision)
        if steps.is_measured and (problem := self._instrument_problem(steps.rule.procedure)):
            return own if own.status is problem.status else problem
        return own

    def _instrument_problem(self, key: str) -> Decision | None:
        if key not in self._instrument_problems and (used := self._instruments.get(key)):
            page, table = self.outline.procedures[key], self.outline.accuracy
            made = first_date(MADE_ON, self.outline.pages)
            days = map(self._day, (self.outline.date_of(page), made))
            self._instrument_problems[key] = instrument_problem(
                page, used, table, self.values, *days
            )
        return self._instrument_problems.get(key)

    def _day(self, field: Field | None) -> date | None:
        day = None if field is None else self.values.of(field)
        return date.fromisoformat(day) if isinstance(day, str) else None


def _judge_model(record: Record, model: Model, at_hand_in: bool) -> ModelJudgement:
    outline = record.outline
    rules = rules_of(record, model, at_hand_in=at_hand_in)
    results = judge_of(record, model, at_hand_in=at_hand_in).results(rules)
    name = model.values.get(outline.spec.model_path) or ""
    judged = ModelJudgement(model.role, name, overall(r.status for r in results.values()), results)
    if model.role == COVERED:
        decision = outline.covers(record.values, model.values)
        judged.grounds = [ground.label + f" ({ground.clause})" for ground in decision.grounds]
        judged.reasons = decision.reasons
        if not decision.allowed:
            judged.conclusion = Status.FAIL
    return judged
