"""A rule: one line of the verdict, as an outline declares it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import TypedDict

from .expressions import Expr, Term
from .fields import Field, fields_of, needed_by
from .functions import any_of, filled
from .labels import BLANK, LINES, SEMICOLON, Label
from .limits import Limit
from .statements import Condition, Scope, Statement
from .waivers import Absence, refusal
from .working import formula_lines


@dataclass(frozen=True)
class Interpretation:
    """How the station reads something that the outline leaves open.

    A `deviation` departs from the outline's text, and a report lists it as such.
    """

    text: Label
    deviation: bool = False


@dataclass(frozen=True, eq=False)
class Rule:
    """Judged in this order: scopes, waiver, validity, a certain failure, then completeness.

    scopes: which machines it is for; the others get `not_applicable`.
    waiver: a text field; a reason in it makes the result `not_applicable`, while the rule has
    no readings. absence: for a waiver that other rules share, or that other values can refute.
    conditions: of a valid test; a broken one gives `invalid`.
    under: keys of the rules that it is measured under; it is `invalid` if one of them is.
    needs: what must be recorded though no formula reads it.
    value, limit, demands: what the machine must achieve. A value alone is reported as `info`.
    cautions: give a warning, and leave the status alone.
    shows: the result in words, for a rule that has no single value.
    explained_by: the formula to write out, where that is not the value itself.
    reconstructed: the outline's own formula is lost, and this one follows its legend.
    secondary: it is left out of the results when it does not apply.
    watches: readings whose likely slips it warns of, though an earlier rule reads them too.
    """

    key: str
    label: Label
    _: KW_ONLY
    clause: str
    section: str
    procedure: str
    number: str = ""  # of its row in the outline's table
    heading: Label = BLANK
    scopes: Sequence[Scope] = ()
    waiver: Field | None = None
    conditions: Sequence[Condition] = ()
    under: Sequence[str] = ()
    needs: Sequence[Field] = ()
    value: Expr | None = None
    symbol: str = ""
    unit: str = ""
    places: int | None = 1  # None: every digit, as it was read
    options: dict[str, Label] = field(default_factory=dict)  # the words for a value that is a key
    formula: str = ""  # its number in the outline
    limit: Limit | None = None
    demands: Sequence[Condition] = ()
    cautions: Sequence[Condition] = ()
    declared: Expr | None = None
    shows: Sequence[Field | Term] = ()
    explained_by: Term | None = None
    reconstructed: bool = False
    notes: Sequence[Interpretation] = ()
    secondary: bool = False
    absence: Absence | None = None
    watches: Sequence[Field] = ()

    @cached_property
    def is_judged(self) -> bool:
        """Whether a machine can fail it."""
        return self.limit is not None or bool(self.demands)

    @property
    def full_label(self) -> Label:
        return self.heading + " · " + self.label if self.heading else self.label

    @cached_property
    def within_limit(self) -> Expr | None:
        return None if self.limit is None or self.value is None else self.limit.test(self.value)

    @cached_property
    def limit_statement(self) -> Statement | None:
        if self.limit is None:
            return None
        return Statement(Label(self.limit.template(self.unit)), **self.limit.bounds)

    @cached_property
    def missed_statement(self) -> Statement | None:
        if self.limit is None:
            return None
        return Statement(Label(self.limit.template(self.unit)), **self.limit.missed_bounds)

    @cached_property
    def tests(self) -> list[Expr]:
        """Everything that has to come to a value before the rule can be decided."""
        found = [condition.test for condition in (*self.conditions, *self.demands)]
        return [each for each in (self.value, self.within_limit) if each is not None] + found

    @cached_property
    def fields(self) -> list[Field]:
        """What the result is made from."""
        return needed_by(*self.tests, *self.needs)

    @cached_property
    def readings(self) -> list[Field]:
        """What is found of the machine: not its design, nor what sets the limit or the test."""
        limits = filter(None, [self.limit, *(each.limit for each in self.demands)])
        facts = fields_of(*(end for limit in limits for end in limit.bounds.values()))
        judged = [] if self.value is None else [self.value]
        found = needed_by(*judged, *(each.test for each in self.demands))
        return [each for each in found if each not in facts and not each.path.startswith("spec.")]

    @cached_property
    def has_readings(self) -> Expr:
        return any_of(*map(filled, self.readings))

    @cached_property
    def waivable(self) -> Absence | None:
        if self.absence is None and self.waiver is not None:
            return Absence([self.waiver], self.has_readings, self.waiver.applies)
        return self.absence

    @cached_property
    def warnings(self) -> list[Condition]:
        """Its cautions, and that of a waiver which does not count."""
        return [*self.cautions, *([] if self.waiver is None else [refusal(self.waiver)])]

    @cached_property
    def expressions(self) -> list[Expr]:
        """Every expression that judging it may evaluate."""
        found: list[Expr | None] = [*self.tests, *self.needs, *self.shows]
        found += [self.waiver, self.declared, self.explained_by, *(s.test for s in self.scopes)]
        if self.waivable:
            found += [*self.waivable.reasons, self.waivable.shown]
        for condition in (*self.conditions, *self.demands, *self.warnings):
            found += [condition.test, *condition.broken.parts.values()]
            found += condition.requirement.parts.values()
        return [each for each in found if each is not None]

    @cached_property
    def stated(self) -> Sequence[Condition]:
        """What its requirement spells out: a rule that only records conditions states those."""
        return self.demands if self.is_judged or self.value is not None else self.conditions

    @cached_property
    def requirement(self) -> Label:
        """The limit and the demands, for any machine."""
        statements = [self.limit_statement, *(each.requirement for each in self.stated)]
        return SEMICOLON.join(dict.fromkeys(each.general for each in statements if each))

    @cached_property
    def worked(self) -> Expr | None:
        """The expression whose working is written out, if there is more to it than a reading."""
        chosen = self.value if self.explained_by is None else self.explained_by
        return None if isinstance(chosen, Field) else chosen

    @cached_property
    def name(self) -> Label:
        return Label(self.symbol) if self.symbol else self.label

    @cached_property
    def formula_text(self) -> Label:
        if self.worked is None:
            return self.requirement
        return formula_lines(self.name, self.worked)

    @cached_property
    def legend(self) -> Label:
        """What each symbol of the formula stands for."""
        parts = dict.fromkeys(self.worked.walk()) if self.worked is not None else {}
        named = [part for part in parts if isinstance(part, Field | Term) and part.symbol]
        return LINES.join(
            Label(f"{part.symbol}：", f"{part.symbol}: ") + part.label for part in named
        )


class _AnyRuleOptions(TypedDict, total=False):
    clause: str
    section: str
    number: str
    under: Sequence[str]
    needs: Sequence[Field]
    value: Expr | None
    symbol: str
    unit: str
    places: int | None
    options: dict[str, Label]
    formula: str
    limit: Limit | None
    demands: Sequence[Condition]
    cautions: Sequence[Condition]
    declared: Expr | None
    shows: Sequence[Field | Term]
    explained_by: Term | None
    reconstructed: bool
    notes: Sequence[Interpretation]
    secondary: bool
    watches: Sequence[Field]


class CheckRuleOptions(_AnyRuleOptions, total=False):
    """What a `Check` passes on to its rule: all that it does not settle itself."""

    conditions: Sequence[Condition]


class ConditionsOptions(_AnyRuleOptions, total=False):
    """What `Procedure.conditions` passes on: all but the conditions."""

    heading: Label
    scopes: Sequence[Scope]
    waiver: Field | None
    absence: Absence | None


class RuleOptions(CheckRuleOptions, ConditionsOptions):
    """The keywords of `Rule`, but for the `procedure` that adds it."""
