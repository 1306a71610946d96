"""Which of a machine's results are beyond their limits at one moment, and what a change lifts.

static/field/lifting.js does the same on the tablet.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from django.utils.functional import cached_property

from appraisal.applications.models import Machine
from appraisal.audit import entries
from appraisal.audit.models import Entry
from outlines.rules.deciding import shortfall, shortfall_tests
from outlines.rules.explaining import explain
from outlines.rules.expressions import Expr, Values
from outlines.rules.fields import Field
from outlines.rules.judging import MachineJudge
from outlines.rules.outline import Outline
from outlines.rules.records import Instruments
from outlines.rules.results import Result, Status
from outlines.rules.rule import Rule

from .. import extensions
from ..book import Book

#: How near a result beyond its limit is to failing the machine. Any step down lifts it: a
#: missing one fails once its blanks are filled, and an invalid one is measured again.
WEIGHT = {Status.FAIL: 3, Status.MISSING: 2, Status.INVALID: 1}


@dataclass(eq=False)
class Moment:
    """A machine's values, with the `unwritten` entries that led to them.

    Only the `suspects` can be beyond their limits, which spares a change from judging every rule.
    """

    book: Book
    machine: Machine
    stored: dict[str, Any]
    values: Values
    suspects: Collection[Rule]
    unwritten: tuple[Entry, ...] = ()

    @classmethod
    def of(cls, book: Book, machine: Machine, stored: dict[str, Any] | None = None) -> Moment:
        """As the sheets stand, or with `stored` in their place."""
        outline, stored = book.outline, book.values(machine) if stored is None else stored
        judged = [rule for rule in outline.rules.values() if rule.is_judged]
        values = outline.read(book.outline_part(stored) | book.circumstances(machine))
        return cls(book, machine, stored, values, judged)

    def after(self, changes: Sequence[Entry]) -> Moment:
        outline, stored, parsed = self.book.outline, dict(self.stored), dict(self.values.by_path)
        for change in changes:
            entries.put(stored, change.path, change.new)
            if slot := outline.slots.get(change.path):
                entries.put(parsed, change.path, slot.kind.parse(change.new))
        suspects = dict.fromkeys([*self._beyond, *_touched(outline, changes, shortfall_tests)])
        unwritten = (*self.unwritten, *changes)
        return Moment(self.book, self.machine, stored, Values(parsed), suspects, unwritten)

    def written(self) -> Moment:
        """The same moment, once its entries are in the database."""
        return replace(self, suspects=self._beyond, unwritten=())

    @cached_property
    def short(self) -> dict[Rule, Status]:
        """The rules that apply and whose figures miss the requirement, each with its status."""
        statuses = {rule: self.status(rule) for rule in self._beyond}
        return {rule: status for rule, status in statuses.items() if status in WEIGHT}

    def status(self, rule: Rule) -> Status:
        """An unfit instrument counts here. One that is yet to be named hides nothing."""
        if self._judge.decision(rule).status is Status.INVALID:
            return Status.INVALID
        return self._readings_judge.decision(rule).status

    def result(self, rule: Rule) -> Result:
        judge = self._judge if self.status(rule) is Status.INVALID else self._readings_judge
        found = explain(rule, judge.decision(rule), self.values, self.book.outline.slots)
        return replace(found, status=self.status(rule))

    def failure(self, rule: Rule) -> Result:
        """Of a rule that is `short`. Its reason says how the figures miss, whatever its status."""
        decision = shortfall(rule, self.values)
        assert decision is not None
        found = explain(rule, decision, self.values, self.book.outline.slots)
        return replace(found, status=self.short[rule])

    def lifted_in(self, later: Moment) -> list[Rule]:
        return [
            rule
            for rule, status in self.short.items()
            if rule not in later.short or WEIGHT[later.short[rule]] < WEIGHT[status]
        ]

    def revived_in(self, later: Moment) -> list[Rule]:
        """The rules that only their instruments made invalid, and that other ticks make valid.

        `later` has come from this moment by `after`.
        """
        slots, since = self.book.outline.slots, later.unwritten[len(self.unwritten) :]
        ticked = [each.path for each in since if each.path not in slots]
        if all(self.stored.get(path) == later.stored.get(path) for path in ticked):
            return []
        return [
            rule
            for rule in (self.book.outline.rules.values() if self._instruments else ())
            if self.status(rule) is Status.INVALID
            and self._readings_judge.decision(rule).status is not Status.INVALID
            and later.status(rule) is not Status.INVALID
        ]

    @cached_property
    def _beyond(self) -> list[Rule]:
        return [rule for rule in self.suspects if shortfall(rule, self.values)]

    @cached_property
    def _instruments(self) -> Instruments:
        facts = (self.book, self.machine, self.stored, self.unwritten)
        return {
            page: used for hook in extensions.instruments for page, used in hook(*facts).items()
        }

    @cached_property
    def _readings_judge(self) -> MachineJudge:
        return self._judge_with({})

    @cached_property
    def _judge(self) -> MachineJudge:
        return self._judge_with(self._instruments) if self._instruments else self._readings_judge

    def _judge_with(self, instruments: Instruments) -> MachineJudge:
        judge = MachineJudge(self.book.outline, {}, instruments)
        judge.values = self.values  # They are parsed already.
        return judge


def readers(outline: Outline, changes: Iterable[Entry]) -> list[Rule]:
    """The rules that a machine can fail, and whose own figures the changes touch."""
    return _touched(outline, changes, _read_by)


Parts = Callable[[Rule], Iterable[Expr]]


def _read_by(rule: Rule) -> list[Expr]:
    return rule.expressions


def _touched(outline: Outline, changes: Iterable[Entry], parts: Parts) -> list[Rule]:
    slots, index = outline.slots, _index(outline, parts)
    found: list[Rule] = []
    for change in changes:
        if change.path in slots:
            found += index.get(slots[change.path].field, ())
    return list(dict.fromkeys(found))


@cache
def _index(outline: Outline, parts: Parts) -> dict[Field, list[Rule]]:
    index = defaultdict(list)
    for rule in outline.rules.values():
        for field in _inputs(parts(rule)) if rule.is_judged else ():
            index[field].append(rule)
    return dict(index)


def _inputs(expressions: Iterable[Expr]) -> set[Field]:
    found: set[Field] = set()
    waiting = list(expressions)
    while waiting:
        for part in waiting.pop().walk():
            if isinstance(part, Field) and part not in found:
                found.add(part)
                waiting += [part.applies, part.optional]
                waiting += [part.parent] if isinstance(part.parent, Field) else []  # its table
    return found
