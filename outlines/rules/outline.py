"""An outline (大纲) in one edition: everything that forms, verdicts and reports derive from."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from typing import Any

from .about import Clause, Definition
from .coverage import Coverage, CoverageDecision
from .expressions import ALWAYS, Expr, Values
from .fields import Field, Slot, needed_by
from .instruments import Accuracy
from .labels import BLANK, Label
from .outside import OutsideForm
from .procedures import EXAMINED_ON, TESTED_ON, Procedure, first_date
from .results import Status
from .rule import Interpretation, Rule
from .safeguards import DECLARATION, safeguarded
from .spec import Spec


@dataclass(frozen=True)
class Words:
    """An outline's own wording: of a section that conforms or not, and of the conclusion."""

    report: Label = field(default=Label("农业机械专项鉴定报告", "Special Appraisal Report"))
    conforms: Label = field(default=Label("符合大纲要求", "Conforms to the outline"))
    not_conforms: Label = field(default=Label("不符合大纲要求", "Does not conform to the outline"))
    passed: Label = field(default=Label("通过", "Passed"))
    failed: Label = field(default=Label("不通过", "Not passed"))

    def of_section(self, status: Status) -> Label:
        return {Status.PASS: self.conforms, Status.FAIL: self.not_conforms}.get(
            status, status.label
        )

    def of_conclusion(self, status: Status) -> Label:
        return {Status.PASS: self.passed, Status.FAIL: self.failed}.get(status, status.label)


@dataclass(frozen=True, eq=False)
class Document:
    """Something that the manufacturer uploads. It is compulsory where `required` holds."""

    key: str
    label: Label
    hint: Label = BLANK
    photo: bool = False
    required: Expr = ALWAYS
    for_covered: bool = False

    def needed(self, values: Values) -> bool:
        return values.of(self.required) is True


@dataclass(frozen=True, eq=False)
class Section:
    """A first-level indicator (一级指标).

    `accepts_external` names whose reports may stand in for its tests; blank if nobody's may.
    The outline fills in `rules`.
    """

    key: str
    label: Label
    clause: str
    accepts_external: Label = BLANK
    rules: Sequence[Rule] = ()


@dataclass(frozen=True, eq=False)
class Outline:
    """`code` is the document's number. `pages` are its procedures, in the inspector's order."""

    key: str
    edition: str
    _: KW_ONLY
    code: str
    title: Label
    machine: Label
    scope: Label
    spec: Spec
    pages: Sequence[Procedure]
    parts: Sequence[Section]
    documents: Sequence[Document]
    words: Words = field(default_factory=Words)
    issues_certificate: bool = True
    prints_accreditation: bool = False  # the station's CMA and CNAS numbers
    coverage: Coverage | None = None
    allows_variants: bool = False
    accuracy: Sequence[Accuracy] = ()
    notes: Sequence[Interpretation] = ()  # those that belong to no one rule
    terms: Sequence[Definition] = ()
    clauses: Sequence[Clause] = ()

    def __post_init__(self) -> None:
        spec, pages = safeguarded(self.spec, self.pages)
        object.__setattr__(self, "spec", spec)
        object.__setattr__(self, "pages", pages)

    def __str__(self) -> str:
        return str(self.title)

    def __repr__(self) -> str:
        return f"<Outline {self.key} {self.edition}>"

    @cached_property
    def procedures(self) -> dict[str, Procedure]:
        return {procedure.key: procedure for procedure in self.pages}

    @cached_property
    def sections(self) -> dict[str, Section]:
        rules = [rule for procedure in self.pages for rule in procedure.rules]
        return {
            part.key: replace(part, rules=[rule for rule in rules if rule.section == part.key])
            for part in self.parts
        }

    @cached_property
    def rules(self) -> dict[str, Rule]:
        return {rule.key: rule for section in self.sections.values() for rule in section.rules}

    @cached_property
    def slots(self) -> dict[str, Slot]:
        slots = [*self.spec.slots, *(slot for page in self.pages for slot in page.slots)]
        return {slot.path: slot for slot in slots}

    @cached_property
    def procedure_of(self) -> dict[str, Procedure]:
        """By the path of each slot that is not the spec table's."""
        return {slot.path: page for page in self.pages for slot in page.slots}

    @cached_property
    def watched(self) -> dict[str, list[Field]]:
        """The fields whose likely slips each rule warns of: those that it `watches`, and those
        that it is the first to read."""
        first: dict[Field, str] = {}
        for rule in sorted(self.rules.values(), key=lambda rule: rule.secondary):
            for each in rule.fields:
                if not each.path.startswith(("spec.", "observed.")):
                    first.setdefault(each, rule.key)
        first |= {each: rule.key for rule in self.rules.values() for each in rule.watches}
        return {
            key: [
                each
                for each in dict.fromkeys([*rule.fields, *rule.watches])
                if first.get(each) == key
            ]
            for key, rule in self.rules.items()
        }

    @cached_property
    def outside_forms(self) -> dict[str, OutsideForm]:
        """For each section that accepts an outside report."""
        accepting = [section for section in self.sections.values() if section.accepts_external]
        return {section.key: OutsideForm(section.rules, self.slots) for section in accepting}

    @cached_property
    def interpretations(self) -> list[Interpretation]:
        of_rules = (note for rule in self.rules.values() for note in rule.notes)
        return list(dict.fromkeys([*self.notes, *of_rules]))

    def read(self, stored: Mapping[str, Any]) -> Values:
        """A sheet's stored values, ready for formulas."""
        parsers = self._parsers
        return Values(
            {path: parsers[path](v) if path in parsers else v for path, v in stored.items()}
        )

    @cached_property
    def _parsers(self) -> dict[str, Callable[[Any], Any]]:
        return {path: slot.kind.parse for path, slot in self.slots.items()}

    def covers(self, main: Mapping[str, Any], covered: Mapping[str, Any]) -> CoverageDecision:
        """Whether the main model's spec table covers the other's. Needs `coverage`."""
        assert self.coverage is not None
        return self.coverage.decide(self.spec, main, covered)

    def date_of(self, procedure: Procedure) -> Field | None:
        """The day of a test: as its section records it, or else the day of the sample's check."""
        own = [
            page
            for page in (procedure, *self.pages)
            if page.section == procedure.section and set(page.scopes) <= set(procedure.scopes)
        ]
        day = first_date(TESTED_ON, own)
        return first_date(EXAMINED_ON, self.pages) if day is None else day

    def conditions_of(self, rules: Iterable[Rule]) -> set[Rule]:
        """The rules that these are measured under, and those that they are in turn."""
        under = {self.rules[key] for rule in rules for key in rule.under}
        return under | self.conditions_of(under) if under else under

    def rules_for(self, tests: Iterable[str], *more: Rule) -> list[Rule]:
        """What a further model is judged on: its sample's checks, the procedures named in
        `tests`, `more`, and whatever these need."""
        tests, taken = {self.procedures[key].key for key in tests}, set(more)
        taken |= {
            rule
            for rule in self.rules.values()
            if rule.procedure in tests or rule.section == "consistency" or rule.key == DECLARATION
        }
        taken |= self.conditions_of(taken)
        scopes = {scope.test for rule in taken for scope in rule.scopes}
        read = {*needed_by(*scopes), *(each for rule in taken for each in rule.fields)}
        pages = {rule.procedure for rule in taken}
        for each in read:
            if (page := self.procedure_of.get(each.path)) and page.key not in pages:
                taken.update(_recording(each, page))
        return [rule for rule in self.rules.values() if rule in taken]

    def procedures_for(self, tests: Iterable[str]) -> list[Procedure]:
        """The pages of `rules_for`."""
        return self.pages_of(self.rules_for(tests))

    def pages_of(self, rules: Iterable[Rule]) -> list[Procedure]:
        keys = {rule.procedure for rule in rules}
        return [page for page in self.pages if page.key in keys]

    def revised(
        self, edition: str, rules: Mapping[str, Mapping[str, Any]], **changes: Any
    ) -> Outline:
        """A new edition beside this one. `rules` maps a rule's key to what changes in it."""
        if unknown := set(rules) - set(self.rules):
            raise KeyError(f"No such rule to revise: {', '.join(sorted(unknown))}")
        pages = [copy(page) for page in self.pages]
        for page in pages:
            page.rules = [replace(rule, **rules.get(rule.key, {})) for rule in page.rules]
        return replace(self, **{"edition": edition, "pages": pages, **changes})


def _recording(field: Field, page: Procedure) -> list[Rule]:
    """The least that has a field of the page recorded, for another page that reads it."""
    plain = [rule for rule in page.rules if field in rule.fields and not rule.is_judged]
    return [rule for rule in plain if len(rule.scopes) == len(page.scopes)][:1] or page.rules
