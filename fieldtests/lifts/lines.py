"""Every lifted result in words, as the approver's page, the report and the raw record show it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications.models import Machine
from appraisal.audit.models import Entry
from outlines.rules import Label
from outlines.rules.labels import COLON, LINES, SENTENCES
from outlines.rules.results import Result, Status
from outlines.rules.rule import Rule

from ..book import Book
from ..models import Failure, Lift
from ..services.repeating import SOURCE as REPEAT
from . import wording
from .moments import Moment

LATER = Label("其后：", "Later: ")
SPOILED = Label("{outcome}。", "{outcome}.")


@dataclass(frozen=True)
class Finding:
    """One result: how it stood, and what the change made of it, unless that cleared its page."""

    key: str
    name: Label
    earlier: Label
    then: Label | None


@dataclass(frozen=True)
class LiftLine:
    """`lift` and even `actor` are None for a failure that was not lifted by a watched change."""

    machine: Machine
    findings: list[Finding]
    cause: object
    actor: User | None
    at: datetime
    reason: str
    lift: Lift | None = None

    @property
    def title(self) -> Label:
        names = wording.listed([each.name for each in self.findings])
        return names if self.machine.is_main else f"{self.machine} · " + names

    @property
    def earlier(self) -> Label:
        return self._by_name([(each.name, each.earlier) for each in self.findings])

    @property
    def then(self) -> Label:
        return self._by_name([(each.name, each.then) for each in self.findings if each.then])

    def _by_name(self, found: list[tuple[Label, Label]]) -> Label:
        are_several = len(self.findings) > 1
        return LINES.join(name + COLON + words if are_several else words for name, words in found)

    @property
    def is_owed(self) -> bool:
        return self.lift is not None and not self.reason

    @property
    def why(self) -> str:
        if self.is_owed:
            return _("The reason is still owed.")
        if self.lift and self.lift.explained_by:
            day = timezone.localdate(self.lift.explained_at)
            facts = {"reason": self.reason, "name": self.lift.explained_by.name, "day": day}
            return _("%(reason)s (given afterwards by %(name)s, %(day)s)") % facts
        return self.reason or _("No reason was recorded.")


def of(book: Book) -> list[LiftLine]:
    """In the order in which they happened."""
    lifts = Lift.objects.filter(machine__in=book.machines).select_related("actor", "explained_by")
    found = [*(_line(book, lift) for lift in lifts), *_unwatched(book)]
    return sorted(found, key=lambda line: line.at)


def _line(book: Book, lift: Lift) -> LiftLine:
    findings = [
        Finding(
            each.then.key,
            each.then.full_label,
            _while_invalid(each.earlier[0]) if each.is_revived else _failed(each.earlier),
            None if lift.is_repeat and not each.is_revived else wording.outcome(each.then),
        )
        for each in lift.findings
    ]
    machine, cause = book.machines[lift.machine_id], LINES.join(lift.causes)
    return LiftLine(machine, findings, cause, lift.actor, lift.at, lift.reason, lift)


def _failed(results: list[Result]) -> Label:
    first, *later = map(wording.failure, results)
    return SENTENCES.join([first, *(LATER + each for each in later)])


def _while_invalid(result: Result) -> Label:
    return SENTENCES.join([SPOILED.format(outcome=wording.outcome(result)), result.reason])


def _unwatched(book: Book) -> Iterator[LiftLine]:
    """Failures that went with no lift: under release 0.1.0, or through no reading at all."""
    spells = defaultdict(list)
    for failure in Failure.objects.filter(machine__in=book.machines, lift=None):
        spells[failure.machine_id, failure.judged["key"], failure.attempt].append(failure)
    moments = {pk: Moment.of(book, book.machines[pk]) for pk in {key[0] for key in spells}}
    for (pk, key, attempt), failures in spells.items():
        now, rule, last = moments[pk], book.outline.rules.get(key), failures[-1]
        results = [each.result for each in failures]
        status = now.short.get(rule) if rule else None
        has_failed = any(each.status is Status.FAIL for each in results)
        is_current = attempt == book.attempt_numbers(now.machine).get(last.procedure, 1)
        if is_current and status and (status is Status.FAIL or not has_failed):
            continue
        findings = [Finding(key, last.result.full_label, _failed(wording.telling(results)), None)]
        if rule and (entry := _lifting_entry(now, rule, last.at)):
            page = book.outline.procedure_of[entry.path]
            cause = (
                wording.repeat([page]) if entry.source == REPEAT else wording.change(book, entry)
            )
            yield LiftLine(now.machine, findings, cause, entry.actor, entry.taken_at, entry.reason)
        else:
            other = _("A change to the instruments, the spec table or the outline's rules.")
            yield LiftLine(now.machine, findings, other, None, last.at, "")


def _lifting_entry(now: Moment, rule: Rule, since: datetime) -> Entry | None:
    """Goes through the readings again, to find the one after which the rule no longer failed."""
    book, machine = now.book, now.machine
    sheets = [machine.safety_id, machine.formulas_id]
    entries = Entry.objects.filter(sheet__in=sheets, path__in=book.outline.slots)
    earlier = {entry.path: entry.new for entry in entries.filter(at__lt=since)}
    stored = machine.spec.values | {path: v for path, v in earlier.items() if v is not None}
    moment = Moment.of(book, machine, stored)
    for entry in entries.filter(at__gte=since).select_related("actor"):
        before, moment = moment, moment.after([entry])
        if rule in before.lifted_in(moment):
            return entry
    return None
