"""Turns a rule's decision into a result that explains itself."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from .arithmetic import exact, marked, plain
from .deciding import PHRASES, Decision
from .expressions import Term, Values
from .fields import Field, Slot
from .gaps import Gap, gaps_in
from .labels import BLANK, COLON, COMMA, LINES, SEMICOLON, SENTENCES, Label
from .results import Result, Status
from .rule import Rule
from .units import suffix
from .working import in_words, working_lines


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
    if rule.declared is not None and not gaps_in(values.of(rule.declared)):
        result.declared = in_words(rule.declared, values)
    result.working = _working(rule, values)
    result.warnings = [c.broken.filled(values) for c in rule.warnings if values.of(c.test) is False]
    if decision.outside_limit and rule.missed_statement:
        outside = PHRASES["outside" if result.shown else "one_outside"].format(
            value=result.shown + suffix(rule.unit), limit=rule.missed_statement.filled(values)
        )
        result.reason = SENTENCES.join(filter(None, [outside, decision.reason]))
    return result


def _add_limit(result: Result, rule: Rule, values: Values) -> None:
    asked = [each.requirement for each in rule.stated if values.of(each.only_if) is not False]
    result.limit = SEMICOLON.join(
        dict.fromkeys(each.best(values) for each in (rule.limit_statement, *asked) if each)
    )
    if rule.limit:
        ends = {name: values.of(end) for name, end in rule.limit.bounds.items()}
        result.low, result.high = (
            end if isinstance(end := ends.get(name), Fraction) else None for name in ("low", "high")
        )


def _add_value(result: Result, rule: Rule, values: Values) -> None:
    value = None if rule.value is None else values.of(rule.value)
    if isinstance(value, Fraction):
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
            result.value = found if isinstance(found, Fraction) else None
    elif isinstance(value, list) and rule.value is not None:
        result.shown = in_words(rule.value, values)
    else:
        result.shown = SEMICOLON.join(_finding(each, values) for each in _known(rule.shows, values))


def _unit(quantity: Field | Term) -> str:
    return quantity.unit if isinstance(quantity, Term) else quantity.kind.unit


def _known(quantities: Any, values: Values) -> list[Field | Term]:
    return [each for each in quantities if not isinstance(values.of(each), Gap)]


def _finding(quantity: Field | Term, values: Values) -> Label:
    words = in_words(quantity, values) + suffix(_unit(quantity))
    if isinstance(quantity, Field) and quantity.key == "met":
        return words
    return quantity.label + COLON + words


def _working(rule: Rule, values: Values) -> Label:
    if rule.worked is not None and not gaps_in(values.of(rule.worked)):
        return working_lines(rule.name, rule.worked, rule.unit, values)
    if rule.declared is not None and rule.shows and not rule.limit:
        sides = [values.of(rule.shows[0]), values.of(rule.declared)]
        if gaps_in(sides):
            return BLANK
        found, declared = in_words(rule.shows[0], values), in_words(rule.declared, values)
        return (
            Label("样机：", "Found: ") + found + COMMA + Label("设计值：", "declared: ") + declared
        )
    return LINES.join(_finding(each, values) for each in _known(rule.fields, values))
