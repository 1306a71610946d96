"""Turns a rule's decision into a result that explains itself. Words wait until they are read."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from .arithmetic import exact, marked, plain
from .deciding import PHRASES, Decision
from .expressions import Expr, Term, Values
from .fields import Field, Slot
from .gaps import Gap, gaps_in
from .labels import COLON, LINES, SEMICOLON, SENTENCES, Deferred, Label
from .results import Result, Status
from .rule import Rule
from .statements import broken_among
from .units import suffix
from .working import in_words, worded, worked

_COMPARED = Label("样机：{found}、设计值：{declared}", "Found: {found}, declared: {declared}")


def explain(rule: Rule, decision: Decision, values: Values, slots: dict[str, Slot]) -> Result:
    result = Result(
        rule.key,
        rule.section,
        rule.procedure,
        rule.label,
        rule.clause,
        decision.status,
        rule.number,
        rule.heading,
        unit=rule.unit,
        formula_number=rule.formula,
        formula=rule.formula_text,
        reason=decision.reason,
        missing=decision.missing,
    )
    if decision.status is Status.NOT_APPLICABLE:
        return result
    _add_limit(result, rule, values)
    _add_value(result, rule, values)
    if rule.declared is not None and not gaps_in(values[rule.declared]):
        result.declared = in_words(rule.declared, values)
    result.working = Deferred(_working, rule, values)
    result.warnings = broken_among(rule.warnings, values)
    if decision.outside_limit and rule.missed_statement:
        outside = PHRASES["outside" if result.shown else "one_outside"].format(
            value=result.shown + suffix(rule.unit), limit=rule.missed_statement.filled(values)
        )
        result.reason = SENTENCES.join(filter(None, [outside, decision.reason]))
    return result


def _add_limit(result: Result, rule: Rule, values: Values) -> None:
    statements = [] if rule.limit_statement is None else [rule.limit_statement.best(values)]
    for each in rule.stated:
        if values[each.only_if] is not False:
            statements.append(each.requirement.best(values))
    # Telling that one repeats another words them both.
    result.limit = SEMICOLON.join(dict.fromkeys(statements) if statements[1:] else statements)
    if rule.limit:
        result.low, result.high = _end(rule.limit.low, values), _end(rule.limit.high, values)


def _end(end: Expr | None, values: Values) -> Fraction | None:
    return value if end is not None and type(value := values[end]) is Fraction else None


def _add_value(result: Result, rule: Rule, values: Values) -> None:
    value = None if rule.value is None else values.of(rule.value)
    if type(value) is Fraction:
        result.value = value
        if rule.places is None:
            result.shown = Label(exact(value) or plain(value))
        else:
            bounds = [end for end in (result.low, result.high) if end is not None]
            result.shown = Label(marked(value, rule.places, bounds))
    elif isinstance(value, str):
        result.value, result.shown = value, rule.options.get(value) or Label(value)
    elif len(rule.shows) == 1 and (rule.declared is not None or not _unit(rule.shows[0])):
        # The row's own label and unit already say what this is.
        found = values.of(rule.shows[0])
        if not isinstance(found, Gap) or found.absent:
            result.shown = in_words(rule.shows[0], values)
            result.value = found if type(found) is Fraction else None
    elif isinstance(value, list) and rule.value is not None:
        result.shown = in_words(rule.value, values)
    else:
        result.shown = Deferred(_findings, rule.shows, SEMICOLON, values)


def _unit(quantity: Field | Term) -> str:
    return quantity.unit if isinstance(quantity, Term) else quantity.kind.unit


def _findings(
    quantities: Sequence[Field | Term], joint: Label, values: Values, language: str
) -> str:
    found, colon = [], COLON.text(language)
    for each in quantities:
        if type(values[each]) is not Gap:
            words = worded(each, values, language) + suffix(_unit(each))
            is_verdict = isinstance(each, Field) and each.key == "met"
            found.append(words if is_verdict else each.label.text(language) + colon + words)
    return joint.text(language).join(found)


def _working(rule: Rule, values: Values, language: str) -> str:
    if rule.worked is not None and not gaps_in(values[rule.worked]):
        return worked(rule.name, rule.worked, rule.unit, values, language)
    if rule.declared is not None and rule.shows and not rule.limit:
        if values.gaps([rule.shows[0], rule.declared]):
            return ""
        return _COMPARED.text(language).format(
            found=worded(rule.shows[0], values, language),
            declared=worded(rule.declared, values, language),
        )
    return _findings(rule.fields, LINES, values, language)
