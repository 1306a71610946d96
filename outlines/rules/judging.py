"""Judges a record: every rule of its outline, and each further model."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from .deciding import Decision, decide, exclusion, spoiled_by
from .explaining import explain
from .expressions import Values
from .instruments import instrument_problem
from .outline import Outline
from .outside import NOT_MEASURED, OutsideReport
from .procedures import Procedure
from .records import COVERED, Instruments, Model, Record
from .results import Judgement, ModelJudgement, Result, Status, overall
from .rule import Rule
from .slips import slips


def judge(record: Record) -> Judgement:
    outline = record.outline
    machine = MachineJudge(outline, record.values, record.instruments)
    results = machine.results(outline.rules.values())
    for report in record.external:
        results |= _accepted(outline, report, machine.values, results)
    warnings = outline.spec.warnings_in(machine.values)
    judgement = Judgement(outline.key, outline.edition, results, [], warnings, record.stopped)
    for model in record.models:
        judged = _judge_model(record, model)
        judged.listed = judged.conclusion is judgement.conclusion is Status.PASS
        judgement.models.append(judged)
    return judgement


def procedures_of(record: Record, model: Model) -> list[Procedure]:
    """What a covered model or a variant has to go through."""
    outline = record.outline
    if model.role == COVERED:
        return outline.procedures_for(outline.covers(record.values, model.values).tests)
    return outline.procedures_for(model.tests)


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
        results = {}
        for rule in rules:
            decision = self.decision(rule)
            applies = decision.status is not Status.NOT_APPLICABLE
            if applies or not rule.secondary:
                results[rule.key] = explain(rule, decision, self.values, self.outline.slots)
            if applies:
                results[rule.key].warnings += slips(self.outline.watched[rule.key], self.values)
        return results

    def decision(self, rule: Rule) -> Decision:
        if rule.key not in self._decisions:
            excluded = exclusion(rule, self.values, self.outline.slots)
            self._decisions[rule.key] = excluded or self._decide(rule)
        return self._decisions[rule.key]

    def _decide(self, rule: Rule) -> Decision:
        own = decide(rule, self.values, self.outline.slots)
        if own.status is Status.INVALID:
            return own
        for condition in map(self.outline.rules.__getitem__, rule.under):
            if (decision := self.decision(condition)).status is Status.INVALID:
                return spoiled_by(condition, decision)
        problem = self._instrument_problem(rule.procedure)
        if problem and any(field.measured for field in rule.fields):
            return own if own.status is problem.status else problem
        return own

    def _instrument_problem(self, key: str) -> Decision | None:
        if key not in self._instrument_problems and (used := self._instruments.get(key)):
            procedure, table = self.outline.procedures[key], self.outline.accuracy
            self._instrument_problems[key] = instrument_problem(procedure, used, table, self.values)
        return self._instrument_problems.get(key)


def _accepted(
    outline: Outline, report: OutsideReport, own_values: Values, own: dict[str, Result]
) -> dict[str, Result]:
    """A section's results as the outside report gives them. The station's own failures stand."""
    form = outline.outside_forms[report.section]
    declared = {path: v for path, v in own_values.by_path.items() if path.startswith("spec.")}
    given = {path: form.slots[path].kind.parse(value) for path, value in report.results.items()}
    values, slots = Values(declared | given), outline.slots | form.slots
    results = {}
    for rule in outline.sections[report.section].rules:
        status = own[rule.key].status if rule.key in own else None
        if status is None or status is Status.FAIL:
            continue
        if reported := form.rules.get(rule.key):
            decision = exclusion(reported, values, slots) or decide(reported, values, slots)
            results[rule.key] = explain(reported, decision, values, slots)
            results[rule.key].external = decision.status is not Status.NOT_APPLICABLE
        elif status.is_open:
            decision = Decision(Status.NOT_APPLICABLE, NOT_MEASURED)
            results[rule.key] = explain(rule, decision, values, slots)
    return results


def _judge_model(record: Record, model: Model) -> ModelJudgement:
    outline = record.outline
    keys = {procedure.key for procedure in procedures_of(record, model)}
    rules = [rule for rule in outline.rules.values() if rule.procedure in keys]
    results = MachineJudge(outline, model.values, model.instruments).results(rules)
    name = model.values.get(outline.spec.model_path) or ""
    judged = ModelJudgement(model.role, name, overall(r.status for r in results.values()), results)
    if model.role == COVERED:
        decision = outline.covers(record.values, model.values)
        judged.grounds = [ground.label + f" ({ground.clause})" for ground in decision.grounds]
        judged.reasons = decision.reasons
        if not decision.allowed:
            judged.conclusion = Status.FAIL
    return judged
