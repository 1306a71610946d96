"""What an accepted outside report adds to a section: only what the station has not measured."""

from collections.abc import Mapping
from typing import Any

from .deciding import Decision, decide, exclusion, is_waived_in_vain, shortfall
from .explaining import explain
from .expressions import Values
from .fields import Slot
from .kinds import SLASH
from .labels import SENTENCES
from .outline import Outline
from .outside import DISAGREES, NOT_MEASURED, OutsideForm, OutsideReport
from .results import Result, Status
from .rule import Rule


def kept_from_outside(outline: Outline, section: str, values: Values) -> set[Rule]:
    """The tests for which the station holds readings, and their conditions."""
    rules = outline.sections[section].rules
    measured = {
        rule
        for rule in rules
        if rule.is_judged
        if values.of(rule.has_readings) or is_waived_in_vain(rule, values, outline.slots)
    }
    return measured | outline.conditions_of(measured)


def reported_results(
    outline: Outline, report: OutsideReport, own_values: Values
) -> tuple[dict[str, Result], dict[str, Result]]:
    """An outside report by itself, on the station's facts: its results, and the failures that
    its figures show. Either may be of a test that the station has since measured."""
    form, values = outline.outside_forms[report.section], _by_itself(outline, report, own_values)
    slots = outline.slots | form.slots
    results = {key: _reported(rule, values, slots) for key, rule in form.rules.items()}
    return results, _failures(form, values, slots)


def _by_itself(outline: Outline, report: OutsideReport, own_values: Values) -> Values:
    """The report's figures, with the station's facts and none of its readings."""
    rules = outline.sections[report.section].rules
    measured = {field.path for rule in rules for field in rule.readings}
    facts = {path: v for path, v in own_values.by_path.items() if path not in measured}
    return _filled_in(outline, report, facts)


def _failures(form: OutsideForm, values: Values, slots: dict[str, Slot]) -> dict[str, Result]:
    failures = {}
    for key, rule in form.rules.items():
        if failure := shortfall(rule, values):
            excluded = exclusion(rule, values, slots)
            if excluded is None or excluded.status is not Status.NOT_APPLICABLE:
                failures[key] = explain(rule, failure, values, slots)
    return failures


def _filled_in(outline: Outline, report: OutsideReport, own: Mapping[str, Any]) -> Values:
    """Whatever the station recorded comes first."""
    slots = outline.outside_forms[report.section].slots
    given = {path: slots[path].kind.parse(value) for path, value in report.results.items()}
    recorded = {path: v for path, v in own.items() if v is not None and v is not SLASH}
    return Values({**own, **given, **recorded})


def _reported(rule: Rule, values: Values, slots: dict[str, Slot]) -> Result:
    decision = exclusion(rule, values, slots) or decide(rule, values, slots)
    result = explain(rule, decision, values, slots)
    result.external = decision.status is not Status.NOT_APPLICABLE
    return result


def filled(
    outline: Outline, report: OutsideReport, own_values: Values, own: dict[str, Result]
) -> dict[str, Result]:
    """What the outside report adds to a section."""
    form = outline.outside_forms[report.section]
    values, slots = _filled_in(outline, report, own_values.by_path), outline.slots | form.slots
    failures = _failures(form, _by_itself(outline, report, own_values), slots)
    kept, results = kept_from_outside(outline, report.section, own_values), {}
    for rule in outline.sections[report.section].rules:
        result, reported = own.get(rule.key), form.rules.get(rule.key)
        if result is None:
            continue
        if rule in kept:
            if rule.key in failures and result.status is not Status.FAIL:
                result.warnings.append(DISAGREES + SENTENCES + failures[rule.key].reason)
        elif reported:
            results[rule.key] = _reported(reported, values, slots)
        elif result.status.is_open and not all(f.path.startswith("spec.") for f in rule.fields):
            decision = Decision(Status.NOT_APPLICABLE, NOT_MEASURED)
            results[rule.key] = explain(rule, decision, values, slots)
    return results
