"""The safety checklist (安全性检查明细表): each lettered item is a check of its own."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Unpack

from .expressions import ALWAYS, NEVER, Expr
from .fields import Field, Group, fields_of
from .kinds import YesNo
from .labels import BLANK, Label
from .procedures import Procedure
from .rule import CheckRuleOptions
from .statements import Condition, Scope
from .waivers import Fitting, waiver

MET = YesNo(Label("符合", "Met"), Label("不符合", "Not met"))


@dataclass(frozen=True)
class ChecklistPart:
    """One page of the checklist, such as the guards or the safety information."""

    key: str
    label: Label
    clause: str


@dataclass(frozen=True, eq=False)
class Topic:
    """A row of the checklist. Its checks take its `scopes`, and are one part for `may_lack`.

    goes_with: a fitting that needs what this row checks, as a ladder does its handrails. The
    row is waived with that fitting, and never by itself.
    """

    part: ChecklistPart
    label: Label
    scopes: Sequence[Scope] = ()
    may_lack: Expr | Fitting = NEVER
    goes_with: Fitting | None = None

    @cached_property
    def fitting(self) -> Fitting | None:
        return _fitting(self.may_lack)


def _fitting(may_lack: Expr | Fitting) -> Fitting | None:
    if isinstance(may_lack, Fitting):
        return may_lack
    return None if may_lack is NEVER else Fitting(may_lack=may_lack)


class CheckOptionsButFigures(CheckRuleOptions, total=False):
    scopes: Sequence[Scope]
    may_lack: Expr | Fitting


class CheckOptions(CheckOptionsButFigures, total=False):
    """The keywords of `Check`."""

    figures: Sequence[Condition]


class Check:
    """One requirement. It takes its key from the attribute that it is assigned to.

    statement: what the inspector confirms by eye. figures: what is measured or counted.
    may_lack: the machines that may have no such part, or the `Fitting` that it checks. The
    inspector may then mark it not applicable, with a reason, while nothing shows the part.
    """

    key = ""

    def __init__(
        self,
        topic: Topic,
        letter: str,
        label: Label,
        statement: Label = BLANK,
        *,
        figures: Sequence[Condition] = (),
        scopes: Sequence[Scope] = (),
        may_lack: Expr | Fitting = NEVER,
        **declared: Unpack[CheckRuleOptions],
    ) -> None:
        self.topic, self.letter, self.label = topic, letter, label
        self.scopes, self.declared = (*topic.scopes, *scopes), declared
        self.demands = list(figures)
        self.fields = [f for f in fields_of(*(c.test for c in figures)) if f.parent is None]
        if statement:
            met = Field("met", statement, MET)
            self.fields.insert(0, met)
            self.demands.insert(0, Condition(met, statement))
        own = _fitting(may_lack) or topic.fitting
        self.waiver = None if own is None else waiver(own.may_lack, own.hint)
        self.fitting = topic.goes_with or own
        if self.fitting is not None:
            self.fitting.readings += self.fields
        if own is not None and self.waiver is not None:
            own.reasons.append(self.waiver)
        for field in self.all_fields:
            for scope in self.scopes:
                field.applies = (
                    scope.test if field.applies is ALWAYS else scope.test & field.applies
                )

    @classmethod
    def alone(
        cls,
        part: ChecklistPart,
        label: Label,
        statement: Label = BLANK,
        **options: Unpack[CheckOptions],
    ) -> Check:
        """A row of the checklist that is one check."""
        return cls(Topic(part, label), "", label, statement, **options)

    def __set_name__(self, owner: type, name: str) -> None:
        self.key = self.key or name

    @property
    def all_fields(self) -> list[Field]:
        return self.fields if self.waiver is None else [*self.fields, self.waiver]

    @property
    def heading(self) -> Label:
        return self.topic.label + (f" {self.letter})" if self.letter else "")

    def add_to(self, procedure: Procedure) -> None:
        judged: CheckRuleOptions = {"demands": self.demands, "shows": self.fields}
        only = self.demands[0]
        if len(self.demands) == len(self.fields) == 1 and only.quantity is self.fields[0]:
            unit = self.fields[0].kind.unit
            judged = {"value": only.quantity, "limit": only.limit, "unit": unit, "places": None}
        procedure.rule(
            f"safety.{self.key}",
            self.label,
            heading=BLANK if self.heading == self.label else self.heading,
            scopes=self.scopes,
            waiver=self.waiver,
            absence=self.fitting.absence if self.fitting else None,
            **judged | self.declared,
        )


def checklist_pages(checks: Iterable[Check], under: Sequence[str] = ()) -> list[Procedure]:
    pages = []
    for part, same in groupby(checks, lambda check: check.topic.part):
        on_page = list(same)
        procedure = Procedure(
            part.key,
            part.label,
            clause=part.clause,
            section="safety",
            method=Label(
                "对照样机和使用说明书逐项检查。有数值要求的项目填写实测值，多处测量时填最不利的一处。",
                "Go through the items on the machine and in its manual. Where an item has a "
                "figure, measure it; of several places, enter the worst.",
            ),
            fields=[Group(c.key, _title(c), c.all_fields) for c in on_page],
            under=under,
            root="safety",
        )
        for check in on_page:
            check.add_to(procedure)
        pages.append(procedure)
    return pages


def _title(check: Check) -> Label:
    if check.heading == check.label:
        return check.label
    return check.heading + (" " if check.letter else " · ") + check.label
