"""Follows one machine's values change by change, noting each failure and whatever lifts one."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property

from django.utils import timezone

from appraisal import bulk
from appraisal.accounts.models import User
from appraisal.applications.models import Machine
from appraisal.audit import log
from appraisal.audit.entries import Change
from appraisal.audit.hashing import digest
from appraisal.audit.models import Entry
from outlines.rules import Procedure
from outlines.rules.results import Status
from outlines.rules.rule import Rule

from .. import walks
from ..additions import adds_one
from ..book import Book
from ..models import Failure, Lift
from ..models.attempts import Lifted
from . import wording
from .moments import Moment, readers

#: A series that has had no reading for this long is finished. As in static/field/lifting.js.
PAUSE = timedelta(minutes=10)


@dataclass
class Step:
    """Changes made at one moment, and what they would do. Nothing has been noted yet.

    `running`: the rules whose series is still being taken, so that their value is no result yet.
    """

    before: Moment
    after: Moment
    changes: list[Entry]
    repeated: Sequence[Procedure]
    running: set[Rule]
    lifted: list[Rule]
    revived: list[Rule]

    @property
    def takes_reason(self) -> bool:
        return bool(self.lifted or self.revived)

    @cached_property
    def causes(self) -> list[Entry]:
        """The changes that do it alone; or else those without which it would not happen."""
        if self.repeated or len(self.changes) == 1:
            return self.changes
        alone = [each for each in self.changes if self._is_done_by([each])]
        others = ([other for other in self.changes if other is not each] for each in self.changes)
        pairs = zip(self.changes, others, strict=True)
        return alone or [e for e, rest in pairs if not self._is_done_by(rest)] or self.changes

    def _is_done_by(self, changes: list[Entry]) -> bool:
        later = self.before.after(changes)
        found = [*self.before.lifted_in(later), *self.before.revived_in(later)]
        return any(rule in self.lifted or rule in self.revived for rule in found)


def keep(lift: Lift) -> None:
    lift.save()
    facts = {"lift": lift.pk, "names": lift.names.to_json(), "reason": lift.reason}
    log.record("test.lifted", lift.actor, lift.machine.application_id, **facts, seal=lift.seal())


class Watch:
    """`look` foresees a step, `take` makes it, and `save` stores what was noted on the way."""

    def __init__(self, book: Book, machine: Machine, actor: User | None = None) -> None:
        self.book, self.machine, self.actor = book, machine, actor
        self.now = Moment.of(book, machine)
        self._lifts: list[Lift] = []
        self._unsaved: list[Failure] = []

    def look(
        self, changes: Iterable[Change], repeated: Sequence[Procedure] = (), *, unseen: bool = False
    ) -> Step:
        """`unseen`: a tablet has shown no hidden result since the reading before."""
        before, at = self.now, timezone.now()
        entries = [
            bulk.row(
                Entry,
                path=each.path,
                old=before.stored.get(each.path),
                new=each.value,
                at=at,
                device_at=each.device_at,
                clock_error=each.clock_error,
            )
            for each in changes
            if each.value != before.stored.get(each.path)
        ]
        after = before.after(entries)
        is_clear = not (before.short or after.short)
        running = set() if is_clear else self._running(before, after, entries, unseen)
        lifted = [rule for rule in before.lifted_in(after) if rule not in running]
        blank = {procedure.key for procedure in repeated}
        revived = [rule for rule in before.revived_in(after) if rule.procedure not in blank]
        revived = [rule for rule in revived if rule not in lifted]
        return Step(before, after, entries, repeated, running, lifted, revived)

    def take(self, step: Step, reason: str) -> Lift | None:
        before, after = step.before, step.after
        touched = readers(self.book.outline, step.changes) if before.short or after.short else []
        for rule in before.short:
            if rule in step.lifted or (rule in touched and rule not in step.running):
                self._note(before, rule)
        lift = self._lift(step, reason) if step.takes_reason else None
        for rule, status in after.short.items():
            is_news = rule in touched or status is not before.short.get(rule)
            if is_news and rule not in step.running and rule not in step.lifted:
                self._note(after, rule)
        self.now = after
        return lift

    def save(self) -> None:
        """Once the changes themselves have been written."""
        for lift in self._lifts:
            keep(lift)
        Failure.objects.bulk_update([each for each in self._unsaved if each.pk], ["lift"])
        Failure.objects.bulk_create([each for each in self._unsaved if not each.pk])
        self._lifts, self._unsaved, self.now = [], [], self.now.written()

    def _running(
        self, before: Moment, after: Moment, changes: list[Entry], unseen: bool
    ) -> set[Rule]:
        """While readings come one at a time, in an unbroken run, a rate may dip and recover.

        That ends once the result has stood beyond its limit at any other time. A table's rows
        run only until they make a valid test, and no reading may spoil one for free.
        """
        if len(changes) != 1 or not self._adds_one(changes[0]):
            return set()
        [change] = changes
        is_table = self.book.outline.slots[change.path].kind.name == "rows"

        def runs(rule: Rule) -> bool:
            was = before.short.get(rule)
            if is_table and Status.FAIL in (was, after.short.get(rule)):
                return False
            if was is None:
                return True
            spoils = was is not Status.INVALID and after.status(rule) is Status.INVALID
            goes_on = not spoils and not self._open_of(rule) and self._goes_on(before, change)
            return goes_on and (unseen or not self.book.hides_results)

        own = readers(self.book.outline, changes)
        return {
            rule for rule in own if (rule in before.short or rule in after.short) and runs(rule)
        }

    def _adds_one(self, entry: Entry) -> bool:
        slot = self.book.outline.slots.get(entry.path)
        return slot is not None and adds_one(slot, entry.old, entry.new)

    def _goes_on(self, before: Moment, change: Entry) -> bool:
        """Whether the last thing that this person did was to add the reading before it.

        Work on the same plot for other procedures may come between.
        """
        beside = {
            slot.path
            for other, slots in walks.beside(self.book.outline, change.path).items()
            for slot in (*slots, *self.book.extra_slots.get(other.key, ()))
        }
        sheets = [self.machine.safety_id, self.machine.formulas_id]
        written = Entry.objects.filter(sheet__in=sheets, actor=self.actor)
        unwritten = [each for each in before.unwritten if each.path not in beside]
        last = unwritten[-1] if unwritten else written.exclude(path__in=beside).last()
        return (
            last is not None
            and (last.path, last.new) == (change.path, change.old)
            and self._adds_one(last)
            and last.at >= self.book.application.stage_since
            and abs(change.taken_at - last.taken_at) <= PAUSE
        )

    @cached_property
    def _open(self) -> list[Failure]:
        return list(self.machine.failures.filter(lift=None))

    def _open_of(self, rule: Rule) -> list[Failure]:
        which = (rule.key, self._attempt(rule))
        return [each for each in self._open if (each.judged["key"], each.attempt) == which]

    def _attempt(self, rule: Rule) -> int:
        return self.book.attempt_numbers(self.machine).get(rule.procedure, 1)

    def _note(self, moment: Moment, rule: Rule) -> None:
        assert self.actor is not None
        result = moment.failure(rule)
        state = digest([result.key, result.working.en, result.reason.en])
        if all(each.digest != state for each in self._open_of(rule)):
            failure = Failure(
                machine=self.machine,
                procedure=rule.procedure,
                attempt=self._attempt(rule),
                judged=result.to_json(),
                digest=state,
                actor=self.actor,
            )
            self._open.append(failure)
            self._unsaved.append(failure)

    def _lift(self, step: Step, reason: str) -> Lift:
        assert self.actor is not None
        before, after = step.before, step.after
        earlier = {
            rule: wording.telling([*(f.result for f in self._open_of(rule)), before.failure(rule)])
            for rule in step.lifted
        } | {rule: [before.result(rule)] for rule in step.revived}
        if step.repeated:
            causes = [wording.repeat(step.repeated)]
        else:
            causes = [wording.change(self.book, each) for each in step.causes]
        lift = Lift.of(
            [
                Lifted(was, after.result(rule), rule in step.revived)
                for rule, was in earlier.items()
            ],
            causes,
            machine=self.machine,
            is_repeat=bool(step.repeated),
            reason=reason,
            actor=self.actor,
            at=step.changes[0].taken_at,
        )
        self._lifts.append(lift)
        for failure in [each for rule in step.lifted for each in self._open_of(rule)]:
            failure.lift = lift
            self._open[:] = [each for each in self._open if each is not failure]
            self._unsaved += [failure] if failure.pk else []
        return lift
