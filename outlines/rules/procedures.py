"""A procedure: one page of the inspector's record, and the rules that are judged from it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Required, TypedDict, Unpack

from .expressions import Values
from .fields import Field, FieldOptions, Node, Slot
from .kinds import Date, YesNo
from .labels import Label
from .rule import ConditionsOptions, Rule, RuleOptions
from .statements import Condition, Scope, confirm

# The keys of the dates that the core knows the meaning of.
MADE_ON, EXAMINED_ON, TESTED_ON = "made_on", "examined_on", "tested_on"


class _Root(Node):
    def __init__(self, path: str) -> None:
        self.key = path


def attach(root: str, nodes: Sequence[Node]) -> None:
    """Puts the nodes at the top of a part of the record, such as `spec`."""
    parent = _Root(root)
    for node in nodes:
        node.parent = parent


class PageOptions(TypedDict, total=False):
    """What a builder passes on to `Procedure`, when it has its own section and method."""

    clause: Required[str]
    scopes: Sequence[Scope]
    under: Sequence[str]
    root: str


class PageWithMethod(PageOptions):
    method: Label


class ProcedureOptions(PageWithMethod):
    """The keywords of `Procedure`, but for its `fields`."""

    section: str


class Procedure:
    """Its values lie under `readings.<key>`, or under `root`.

    Its rules take its clause, section, scopes and `under`.
    """

    def __init__(
        self,
        key: str,
        label: Label,
        *,
        clause: str,
        section: str,
        method: Label,
        fields: Sequence[Node],
        scopes: Sequence[Scope] = (),
        under: Sequence[str] = (),
        root: str = "",
    ) -> None:
        self.key, self.label, self.clause, self.section = key, label, clause, section
        self.method, self.fields = method, tuple(fields)
        self.scopes, self.under = tuple(scopes), tuple(under)
        self.root = root or f"readings.{key}"
        self.rules: list[Rule] = []
        attach(self.root, self.fields)

    def __repr__(self) -> str:
        return f"<Procedure {self.key}>"

    @cached_property
    def slots(self) -> list[Slot]:
        return [slot for node in self.fields for slot in node.slots()]

    @cached_property
    def measured(self) -> list[Field]:
        """The fields that are read off an instrument."""
        fields = (each for slot in self.slots for each in (slot.field, *slot.field.columns))
        return [field for field in dict.fromkeys(fields) if field.measured]

    @cached_property
    def dates(self) -> dict[str, Field]:
        return {slot.field.key: slot.field for slot in self.slots if isinstance(slot.kind, Date)}

    def applies(self, values: Values) -> bool:
        """Unless it is known not to."""
        return all(values.of(scope.test) is not False for scope in self.scopes)

    def rule(self, key: str, label: Label, **declared: Unpack[RuleOptions]) -> Rule:
        """Adds a result. `Rule` says what may be declared."""
        declared["scopes"] = (*self.scopes, *declared.get("scopes", ()))
        declared["under"] = (*self.under, *declared.get("under", ()))
        declared.setdefault("clause", self.clause)
        declared.setdefault("section", self.section)
        self.rules.append(Rule(key, label, procedure=self.key, **declared))
        return self.rules[-1]

    def conditions(self, *conditions: Condition, **declared: Unpack[ConditionsOptions]) -> Rule:
        """Adds the result, named as the procedure is, that others are measured `under`."""
        return self.rule(self.key, self.label, conditions=conditions, **declared)


def first_date(key: str, pages: Iterable[Procedure]) -> Field | None:
    return next((page.dates[key] for page in pages if key in page.dates), None)


def confirmed(key: str, statement: Label, **options: Unpack[FieldOptions]) -> Field:
    """A statement about the test, which the inspector confirms or denies."""
    return Field(key, statement, YesNo(), **options)


class SiteOptions(PageOptions, total=False):
    """What a builder passes on to `conditions_page`, when it also has its own confirmations."""

    readings: Sequence[Node]
    notes: Sequence[Field]
    conditions: Sequence[Condition]


def conditions_page(
    key: str,
    label: Label,
    *,
    confirmations: Sequence[Field] = (),
    readings: Sequence[Node] = (),
    notes: Sequence[Field] = (),
    conditions: Sequence[Condition] = (),
    **page: Unpack[ProcedureOptions],
) -> Procedure:
    """A procedure that only records test conditions, with its one result.

    Every confirmation must be answered yes, and every note must be filled in.
    """
    procedure = Procedure(key, label, fields=[*readings, *confirmations, *notes], **page)
    shown = [each for each in (*readings, *notes) if isinstance(each, Field)]
    procedure.conditions(*conditions, *map(confirm, confirmations), needs=notes, shows=shown)
    return procedure
