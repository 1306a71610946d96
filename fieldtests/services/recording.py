"""Record readings. Adding is free; changing or removing what was saved takes a reason."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.accounts.validators import validate_printable
from appraisal.applications import stages
from appraisal.applications.models import Application, Machine, Stage
from appraisal.audit import entries
from appraisal.audit.entries import Change
from appraisal.audit.hashing import digest
from appraisal.audit.models import Entry
from appraisal.errors import Refused
from outlines.rules import Procedure
from outlines.rules.expressions import Values
from outlines.rules.fields import Field, Slot
from outlines.rules.judging import MachineJudge
from outlines.rules.outline import Outline
from outlines.rules.results import Status
from outlines.rules.rule import Rule
from outlines.rules.typed import Unreadable

from ..book import Book
from ..models import Failure

LONGEST_REASON = 1000


class ReasonNeeded(Refused):
    def __init__(self, slots: list[Slot]) -> None:
        names = ", ".join(str(slot.full_label) for slot in slots)
        super().__init__(_("Give a reason for correcting: %(names)s.") % {"names": names})


class ChangedMeanwhile(Refused):
    def __init__(self, slots: list[Slot], values: Mapping[str, Any]) -> None:
        self.newer = {slot.path: values.get(slot.path) for slot in slots}
        names = ", ".join(str(slot.full_label) for slot in slots)
        super().__init__(_("Changed elsewhere in the meantime: %(names)s.") % {"names": names})


def may_record(application: Application, user: User) -> bool:
    is_open = application.stage == Stage.TESTING
    return is_open and user.is_active and application.is_assigned_to(user)


def open_book(application: Application, actor: User) -> Book:
    """Lock the application for an assigned inspector, during testing."""
    stages.lock(application)
    if application.stage != Stage.TESTING:
        raise stages.wrong_stage(application)
    if not may_record(application, actor):
        raise Refused(_("Only an assigned inspector can record this application's tests."))
    return Book(application)


@transaction.atomic
def save(
    machine: Machine,
    actor: User,
    typed: Mapping[str, Any],
    *,
    reason: str = "",
    source: str = "",
    seen: Mapping[str, Any] | None = None,
) -> list[Entry]:
    """Store `{path: what was typed}`, all or nothing. None or "" makes a value blank.

    `reason` goes with those that are corrections. `seen` is the stored values as the actor last
    saw them; a value that someone else has changed since is then not overwritten.
    """
    pen = Pen(open_book(machine.application, actor), machine, actor, source)
    reason = checked_reason(reason)
    changes, corrected, overtaken = [], [], []
    for path, text in typed.items():
        _procedure, slot = pen.place(path)
        old, new = pen.values.get(path), cleaned(slot, text)
        if old == new:
            continue
        if seen is not None and seen.get(path) != old:
            overtaken.append(slot)
        if corrects := is_correction(slot, old, new):
            corrected.append(slot)
        changes.append(Change(path, new, reason if corrects else ""))
    if overtaken:
        raise ChangedMeanwhile(overtaken, pen.values)
    if corrected and not reason:
        raise ReasonNeeded(corrected)
    pen.put(changes)
    return pen.finish()


def cleaned(slot: Slot, typed: Any) -> Any:
    """What was typed, as it is stored."""
    try:
        value = slot.kind.clean(typed)
    except Unreadable as error:
        raise Refused(f"{slot.full_label}: {error.reason}") from None
    _check_printable("".join(_texts(value)))
    return value


def checked_reason(reason: str) -> str:
    if len(reason) > LONGEST_REASON:
        raise Refused(_("A reason can have up to %(n)s characters.") % {"n": LONGEST_REASON})
    _check_printable(reason)
    return reason.strip()


def is_correction(slot: Slot, old: Any, new: Any) -> bool:
    """Anything but filling a blank, or adding to a series or a table.

    static/field/changes.js decides it in the same way.
    """
    if slot.kind.name in ("series", "rows"):
        return not _extends(old, new)
    return old is not None and old != new


def _extends(old: Any, new: Any) -> bool:
    if isinstance(old, list) and isinstance(new, list):
        return len(new) >= len(old) and all(map(_extends, old, new))
    if isinstance(old, dict) and isinstance(new, dict):
        return all(_extends(cell, new.get(key)) for key, cell in old.items())
    return old is None or old == new


def _texts(value: Any) -> Iterable[str]:
    if isinstance(value, list | dict):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _texts(each)
    elif isinstance(value, str) and not value.isascii():
        yield value


def _check_printable(text: str) -> None:
    try:
        if text:
            validate_printable(text)
    except ValidationError as error:
        raise Refused(error.messages[0]) from None


class Pen:
    """Writes to one machine's sheets, under the lock, and notes every failure on the way.

    It checks no permission. `values` include what has been put and not yet written.
    """

    def __init__(self, book: Book, machine: Machine, actor: User, source: str = "") -> None:
        self.book, self.machine = book, book.machines[machine.pk]
        self.actor, self.source = actor, source
        self.values = book.values(machine)
        self._keys = {procedure.key for procedure in book.procedures(self.machine)}
        self._parsed = dict(book.outline.read(book.outline_values(machine)).by_path)
        self._changes: list[Change] = []
        self._failures: list[Failure] = []

    def place(self, path: str) -> tuple[Procedure, Slot]:
        found = self.book.place(path)
        if found is None or found[0].key not in self._keys:
            raise Refused(_("This machine's tests have no value “%(path)s”.") % {"path": path})
        return found

    def put(self, changes: Iterable[Change]) -> None:
        """Make changes that were typed at one moment."""
        outline = self.book.outline
        touched: dict[Rule, None] = {}
        for change in changes:
            self._changes.append(change)
            entries.put(self.values, change.path, change.value)
            if slot := outline.slots.get(change.path):
                self._parsed[change.path] = slot.kind.parse(change.value)
                touched |= dict.fromkeys(_readers(outline)[slot.field])
        self._note_failures(touched)

    def finish(self) -> list[Entry]:
        """Write what has been put: one revision for each sheet."""
        by_sheet = defaultdict(list)
        for change in self._changes:
            by_sheet[self.book.sheet(self.machine, change.path)].append(change)
        context: dict[str, Any] = {"application_id": self.machine.application_id}
        written = [
            entry
            for sheet, changes in by_sheet.items()
            for entry in entries.append(sheet, changes, self.actor, source=self.source, **context)
        ]
        Failure.objects.bulk_create(self._failures, ignore_conflicts=True)
        self._changes, self._failures = [], []
        self.book.changed()
        return written

    def _note_failures(self, rules: Iterable[Rule]) -> None:
        # By the readings alone: naming an unfit instrument must not hide that they failed.
        judge = MachineJudge(self.book.outline, {})
        judge.values = Values(self._parsed)
        failing = [
            rule
            for rule in rules
            if rule.procedure in self._keys and judge.decision(rule).status is Status.FAIL
        ]
        for result in judge.results(failing).values():
            numbers = self.book.attempt_numbers(self.machine)
            self._failures.append(
                Failure(
                    machine=self.machine,
                    procedure=result.procedure,
                    attempt=numbers.get(result.procedure, 1),
                    judged=result.to_json(),
                    digest=digest([result.key, result.working.en, result.reason.en]),
                    actor=self.actor,
                )
            )


@cache
def _readers(outline: Outline) -> dict[Field, list[Rule]]:
    """For each field, the rules whose status it can change."""
    readers: dict[Field, list[Rule]] = defaultdict(list)
    for rule in outline.rules.values():
        for field in _inputs(outline, rule):
            readers[field].append(rule)
    return readers


def _inputs(outline: Outline, rule: Rule) -> set[Field]:
    found: set[Field] = set()
    waiting = list(rule.expressions)
    while waiting:
        for part in waiting.pop().walk():
            if isinstance(part, Field) and part not in found:
                found.add(part)
                waiting += [part.applies, part.optional]
                waiting += [part.parent] if isinstance(part.parent, Field) else []  # its table
    return found.union(*(_inputs(outline, outline.rules[key]) for key in rule.under))
