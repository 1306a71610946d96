"""The one way in which an inspector's values reach the sheets."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications.models import Machine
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

from ..book import Book
from ..models import Failure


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
        # The rules that may have come to fail since the last look, and the page being filled.
        self._unchecked: dict[Rule, None] = {}
        self._page: Procedure | None = None

    def place(self, path: str) -> tuple[Procedure, Slot]:
        found = self.book.place(path)
        if found is None or found[0].key not in self._keys:
            raise Refused(_("This machine's tests have no value “%(path)s”.") % {"path": path})
        return found

    def put(self, changes: Iterable[Change]) -> None:
        """Make changes that were typed at one moment."""
        outline, changes = self.book.outline, list(changes)
        if not all(self._fills_the_same_page(change.path) for change in changes):
            self._note_failures()
        for change in changes:
            if slot := outline.slots.get(change.path):
                # A condition that is merely filled in can spoil a test, but not make it fail.
                readers = _readers(outline, with_conditions=change.path in self.values)
                self._unchecked |= dict.fromkeys(readers.get(slot.field, ()))
                self._parsed[change.path] = slot.kind.parse(change.value)
                self._page = outline.procedure_of[change.path]
            entries.put(self.values, change.path, change.value)
        self._changes += changes

    def finish(self) -> list[Entry]:
        """Write what has been put: one revision for each sheet."""
        self._note_failures()
        by_sheet = defaultdict(list)
        for change in self._changes:
            by_sheet[self.book.sheet(self.machine, change.path)].append(change)
        pk = self.machine.application_id
        written = entries.append_locked(by_sheet, self.actor, application_id=pk, source=self.source)
        Failure.objects.bulk_create(self._failures, ignore_conflicts=True)
        self._changes, self._failures = [], []
        self.book.changed()
        return written

    def _fills_the_same_page(self, path: str) -> bool:
        """A run of readings into one page's blanks is judged once, as saving that page would be."""
        outline = self.book.outline
        is_blank_here = path not in self.values and outline.procedure_of.get(path) is self._page
        return is_blank_here and path not in _waivers(outline)

    def _note_failures(self) -> None:
        # By the readings alone: naming an unfit instrument must not hide that they failed.
        judge = MachineJudge(self.book.outline, {})
        judge.values = Values(self._parsed)
        failing = [
            rule
            for rule in self._unchecked
            if rule.procedure in self._keys and judge.decision(rule).status is Status.FAIL
        ]
        self._unchecked = {}
        for result in judge.results(failing).values():
            self._failures.append(
                Failure(
                    machine=self.machine,
                    procedure=result.procedure,
                    attempt=self.book.attempt_numbers(self.machine).get(result.procedure, 1),
                    judged=result.to_json(),
                    digest=digest([result.key, result.working.en, result.reason.en]),
                    actor=self.actor,
                )
            )


@cache
def _waivers(outline: Outline) -> set[str]:
    return {rule.waiver.path for rule in outline.rules.values() if rule.waiver is not None}


@cache
def _readers(outline: Outline, *, with_conditions: bool) -> dict[Field, list[Rule]]:
    """For each field, the rules that read it and that a machine can fail."""
    readers = defaultdict(list)
    for rule in outline.rules.values():
        for field in _inputs(outline, rule, with_conditions) if rule.is_judged else ():
            readers[field].append(rule)
    return dict(readers)


def _inputs(outline: Outline, rule: Rule, with_conditions: bool) -> set[Field]:
    found: set[Field] = set()
    waiting = list(rule.expressions)
    while waiting:
        for part in waiting.pop().walk():
            if isinstance(part, Field) and part not in found:
                found.add(part)
                waiting += [part.applies, part.optional]
                waiting += [part.parent] if isinstance(part.parent, Field) else []  # its table
    under = rule.under if with_conditions else ()
    return found.union(*(_inputs(outline, outline.rules[key], True) for key in under))
