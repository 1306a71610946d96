"""Turns a rule's decision into a result that explains itself. Words wait until they are read."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import cache, partial
from typing import NamedTuple

from .applying import Step
from .arithmetic import exact, marked, plain
from .deciding import PHRASES, Decision
from .expressions import ALWAYS, Expr, Term, Values
from .fields import Field, Slot
from .gaps import Gap, gaps_in
from .labels import BLANK, COLON, LINES, SEMICOLON, SENTENCES, Deferred, Label
from .results import Result, Status
from .rule import Rule
from .statements import broken_among
from .units import suffix
from .working import Wording, in_words, wording, worked

_COMPARED = Label("样机：{found}、设计值：{declared}", "Found: {found}, declared: {declared}")


def explain(rule: Rule, decision: Decision, values: Values, slots: dict[str, Slot]) -> Result:
    return explainer(rule).result(decision, values)


class Explainer:
    """`explain` for one rule, with what is the same for every record at hand."""

    def __init__(self, rule: Rule) -> None:
        self.rule = rule
        self._names = (rule.key, rule.section, rule.procedure, rule.label, rule.clause)
        self._row = (rule.number, rule.heading)
        self._formula = (rule.unit, rule.formula, rule.formula_text)
        self._warnings = rule.warnings
        self._value = None if rule.value is None else rule.value.get
        self._declared = _stated(rule.declared)
        # The row's own label and unit may already say what a single finding is.
        is_bare = len(rule.shows) == 1 and (rule.declared is not None or not _unit(rule.shows[0]))
        self._finding = _stated(rule.shows[0] if is_bare else None)
        self._findings = _findings(rule.shows, SEMICOLON)
        self._working = _working(rule)
        self._limit = _limit(rule, Values({})) if _has_one_limit(rule) else None

    def result(self, decision: Decision, values: Values) -> Result:
        status, reason, missing, outside_limit = decision
        result = Result(*self._names, status, *self._row)
        result.unit, result.formula_number, result.formula = self._formula
        result.reason, result.missing = reason, missing
        if status is Status.NOT_APPLICABLE:
            return result
        result.limit, result.low, result.high = self._limit or _limit(self.rule, values)
        self._add_value(result, values)
        if self._declared and not gaps_in(self._declared.get(values)):
            result.declared = Deferred(self._declared.word, values)
        result.working = Deferred(self._working, values)
        if self._warnings:
            result.warnings = broken_among(self._warnings, values)
        if outside_limit and (missed := self.rule.missed_statement):
            outside = PHRASES["outside" if result.shown else "one_outside"].format(
                value=result.shown + suffix(result.unit), limit=missed.filled(values)
            )
            result.reason = SENTENCES.join(filter(None, [outside, reason]))
        return result

    def _add_value(self, result: Result, values: Values) -> None:
        rule, value = self.rule, self._value(values) if self._value else None
        if type(value) is Fraction:
            result.value = value
            result.shown = Deferred(_rounded, value, rule.places, result.low, result.high)
        elif isinstance(value, str):
            result.value, result.shown = value, rule.options.get(value) or Label(value)
        elif self._finding:
            found = self._finding.get(values)
            if not isinstance(found, Gap) or found.absent:
                result.shown = Deferred(self._finding.word, values)
                result.value = found if type(found) is Fraction else None
        elif isinstance(value, list) and rule.value is not None:
            result.shown = in_words(rule.value, values)
        else:
            result.shown = Deferred(self._findings, values)


explainer = cache(Explainer)


class _Stated(NamedTuple):
    get: Step
    word: Wording


def _stated(expression: Expr | None) -> _Stated | None:
    return None if expression is None else _Stated(expression.get, wording(expression))


def _has_one_limit(rule: Rule) -> bool:
    """Whether its requirement reads the same for every machine."""
    statements = [rule.limit_statement, *(each.requirement for each in rule.stated)]
    is_for_all = all(each.only_if is ALWAYS for each in rule.stated)
    return is_for_all and all(each.is_constant for each in statements if each)


def _limit(rule: Rule, values: Values) -> tuple[Label, Fraction | None, Fraction | None]:
    """The whole requirement in words, and the limit's ends."""
    statements = [] if rule.limit_statement is None else [rule.limit_statement.best(values)]
    for each in rule.stated:
        if each.only_if.get(values) is not False:
            statements.append(each.requirement.best(values))
    # Telling that one repeats another words them both.
    words = SEMICOLON.join(dict.fromkeys(statements) if statements[1:] else statements)
    if rule.limit is None:
        return words, None, None
    return words, _end(rule.limit.low, values), _end(rule.limit.high, values)


def _end(end: Expr | None, values: Values) -> Fraction | None:
    return value if end is not None and type(value := end.get(values)) is Fraction else None


def _rounded(
    value: Fraction, places: int | None, low: Fraction | None, high: Fraction | None, language: str
) -> str:
    if places is None:
        return exact(value) or plain(value)
    return marked(value, places, [end for end in (low, high) if end is not None])


def _unit(quantity: Field | Term) -> str:
    return quantity.unit if isinstance(quantity, Term) else quantity.kind.unit


def _findings(quantities: Sequence[Field | Term], joint: Label) -> Wording:
    """Words each of them that has a value."""
    parts = []
    for each in quantities:
        is_verdict = isinstance(each, Field) and each.key == "met"
        name = BLANK if is_verdict else each.label + COLON
        parts.append((each.get, name, wording(each), suffix(_unit(each))))

    def word(values: Values, language: str) -> str:
        found = []
        for get, name, words, ending in parts:
            if type(get(values)) is not Gap:
                found.append(name.text(language) + words(values, language) + ending)
        return joint.text(language).join(found)

    return word


def _working(rule: Rule) -> Wording:
    """The formula with its numbers; until it has them all, what was compared or found."""
    formula, otherwise = rule.worked, _findings(rule.fields, LINES)
    if rule.declared is not None and rule.shows and not rule.limit:
        otherwise = partial(_compared, rule.shows[0], rule.declared)
    if formula is None:
        return otherwise

    def word(values: Values, language: str) -> str:
        if gaps_in(formula.get(values)):
            return otherwise(values, language)
        return worked(rule.name, formula, rule.unit, values, language)

    return word


def _compared(found: Expr, declared: Expr, values: Values, language: str) -> str:
    if values.gaps([found, declared]):
        return ""
    return _COMPARED.text(language).format(
        found=wording(found)(values, language), declared=wording(declared)(values, language)
    )
