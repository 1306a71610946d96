"""Take in a tablet's changes. Each is applied once or held apart, and none is ever dropped."""

import json
from collections.abc import Iterable
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _

from appraisal import bulk
from appraisal.accounts.models import User
from appraisal.applications import stages
from appraisal.applications.models import Application, Attachment, Machine, Stage
from appraisal.applications.services import files
from appraisal.applications.uploads import Upload
from appraisal.audit.entries import Change
from appraisal.audit.models import Event
from appraisal.errors import Refused
from outlines.rules import Procedure
from outlines.rules.fields import Slot

from .. import runs
from ..additions import is_correction
from ..book import Book
from ..models import Held, Receipt
from ..services import held as held_service
from ..services import merges, photos, repeating, sign_offs, statements
from ..services.pen import Pen
from ..services.recording import ReasonNeeded, checked_reason, cleaned
from .batches import Sent
from .joining import Joiner, Run, normal

Cause = Held.Cause


@transaction.atomic
def receive(
    application: Application, actor: User, changes: Iterable[Sent], source: str = ""
) -> "Reception":
    """Deal with values and repeats, in their order."""
    reception = Reception(application, actor, source)
    for change in reception.unseen(changes):
        try:
            if change.text("kind") == "repeat":
                reception.repeat(change)
            elif statements.is_one(change.facts):
                reception.statement(change)
            else:
                reception.value(change)
        except Refused as refusal:
            reception.hold(change, Cause.UNREADABLE, str(refusal))
    return reception.finish()


def receive_photo(
    application: Application, actor: User, change: Sent, upload: Upload
) -> "Reception":
    """Raises Refused only if the file could not be stored, which a later try may manage."""
    machine = (
        application.machines.filter(pk=change.number("machine") or 0).first() or application.main
    )
    with files.storing(upload, machine, held_service.APART, actor) as attachment:
        attachment.sent_as = change.id
        reception = Reception(application, actor)
        if reception.unseen([change]):
            try:
                reception.photo(change, attachment)
            except Refused as refusal:
                reception.hold(change, Cause.UNREADABLE, str(refusal), attachment)
        return reception.finish()


def was_ever_assigned(application: Application, user: User) -> bool:
    codes = ("application.assigned", "application.reassigned")
    events = Event.objects.filter(application_id=application.pk, code__in=codes)
    return any(user.pk in event.data["inspector_ids"] for event in events)


class Reception:
    """One batch, under the application's lock."""

    def __init__(self, application: Application, actor: User, source: str = "") -> None:
        stages.lock(application)
        #: Why nothing can be applied, if that is so.
        self.closed: Cause | None = None
        if not application.is_assigned_to(actor):
            if not was_ever_assigned(application, actor):
                raise PermissionDenied
            self.closed = Cause.REASSIGNED
        elif application.stage != Stage.TESTING:
            self.closed = Cause.LATE
        self.book, self.actor, self.source = Book(application), actor, source
        self._pens: dict[int, Pen] = {}
        self._receipts: list[Receipt] = []
        self._joiner = Joiner()
        #: The readings that this batch has merged, by machine and path.
        self.merged: dict[tuple[Machine, str], list[Any]] = {}
        self.newly_held: list[Held] = []
        #: A held run is one row, and many changes.
        self.changes_held = 0

    def unseen(self, changes: Iterable[Sent]) -> list[Sent]:
        by_id = {change.id: change for change in changes}
        seen = bulk.present(Receipt, list(by_id))
        new = [change for id, change in by_id.items() if id not in seen]
        application_id = self.book.application.pk
        self._receipts += [
            bulk.row(
                Receipt,
                id=change.id,
                application_id=application_id,
                based_on=max(change.number("revision") or 0, 0),
            )
            for change in new
        ]
        self._joiner.expect(new)
        return new

    def value(self, change: Sent) -> None:
        pen, path = self._pen(change), change.text("path")
        procedure, slot = pen.place(path)
        if change.text("kind") != "value" or "value" not in change.facts:
            raise _unknown()
        new, current = cleaned(slot, change.facts["value"]), pen.values.get(path)
        was, blocked = self._after_own_held(change, pen.machine, slot)
        if change.number("attempt") != self.book.attempt_number(pen.machine, procedure):
            return self.hold(change, self.closed or Cause.OTHER_ATTEMPT)
        cause = self.closed or (Cause.UNFINISHED if change.facts.get("draft") else None)
        run = None if blocked else self._joiner.run_of(change, pen, slot, was, new, cause)
        if run:
            return self._go_on(run, change, pen, slot, new)
        if new == current:
            return None
        if cause := cause or (Cause.CONFLICT if was != current else None):
            return self.hold(change, cause)
        return self._put(change, pen, slot, new)

    def _put(self, change: Sent, pen: Pen, slot: Slot, new: Any) -> None:
        corrects = is_correction(slot, pen.values.get(slot.path), new)
        reason = checked_reason(change.text("reason")) if corrects else _if_sound(change)
        if corrects and not reason:
            raise ReasonNeeded([slot])
        when = change.device_at, change.clock_error
        unseen = change.facts.get("goes_on") is True
        pen.put([Change(slot.path, new, reason if corrects else "", *when)], reason, unseen=unseen)

    def _go_on(self, run: Run, change: Sent, pen: Pen, slot: Slot, new: Any) -> None:
        """Take a run one change further."""
        if run.cause:
            self._hold_run(run, run.cause, change, run.readings(new))
        elif not run.is_recorded:
            self._put(change, pen, slot, run.merged(new))
            if run.held:  # It began as the other run did, by chance.
                run.held.replace(self.book.held)
                run.held = None
            if readings := run.readings(new):
                self.merged[pen.machine, slot.path] = readings
        run.last = new or []

    def _hold_run(self, run: Run, cause: Cause, change: Sent, readings: list[Any]) -> None:
        """One row holds a run as it grows. What its sender corrects stays in a row of its own."""
        held = run.held
        if held and held.cause == cause and runs.starts_with(readings, held.readings or []):
            held.sent = _as_text(change)
            held.__dict__.pop("change", None)
            self.newly_held += [] if held in self.newly_held else [held]
            self.changes_held += 1
        else:
            if held:
                held.replace(self.book.held)
            if not readings:
                run.held = None
                return
            self.hold(change, cause)
            held = run.held = self.book.held[-1]
        held.readings, held.seen = readings, run.seen
        held.save()

    def repeat(self, change: Sent) -> None:
        pen, procedure = self._pen(change), self._procedure(change)
        attempt, now = change.number("attempt"), self.book.attempt_number(pen.machine, procedure)
        if attempt is not None and attempt < now:
            return  # Another tablet has ended that attempt already.
        if cause := self.closed or (Cause.OTHER_ATTEMPT if attempt != now else None):
            self.hold(change, cause)
        else:
            blank = Change("", None, change.text("reason"), change.device_at, change.clock_error)
            repeating.end_attempts(pen, procedure, blank)

    def statement(self, change: Sent, signature: Attachment | None = None) -> None:
        if self.closed:
            self.hold(change, self.closed, attachment=signature)
        else:
            when = change.device_at, change.clock_error
            statements.take(self.book, self.actor, change.facts, when, signature)

    def photo(self, change: Sent, attachment: Attachment) -> None:
        if statements.is_one(change.facts):
            attachment.kind = held_service.APART + sign_offs.KIND  # until it is taken
            return self.statement(change, attachment)
        kind = photos.kind_for(self._procedure(change), change.text("shows"))
        if self.closed:
            attachment.kind = held_service.APART + kind
            self.hold(change, self.closed, attachment=attachment)
        else:
            attachment.kind = kind
            photos.keep(attachment, self.actor)
        return None

    def hold(
        self, change: Sent, cause: Cause, problem: str = "", attachment: Attachment | None = None
    ) -> None:
        if attachment:
            attachment.save()
        path = change.text("path")
        held = Held.objects.create(
            application=self.book.application,
            machine=self.book.machines.get(change.number("machine") or 0),
            sender=self.actor,
            sent=_as_text(change),
            path=path if self.book.place(path) else "",
            attachment=attachment,
            device_at=change.device_at,
            clock_error=change.clock_error,
            cause=cause,
            problem="".join(filter(str.isprintable, problem[:1000])),
        )
        self.newly_held.append(held)
        self.changes_held += 1
        if held not in self.book.held:
            self.book.held.append(held)

    def finish(self) -> "Reception":
        for (machine, path), readings in self.merged.items():
            merges.announce(self.book, machine, path, self.actor, readings)
        for pen in self._pens.values():
            pen.finish()
        bulk.insert(self._receipts)
        if self.newly_held:
            held_service.announce(self.book.application, self.actor, self.newly_held)
        return self

    def _pen(self, change: Sent) -> Pen:
        pk = change.number("machine") or 0
        if pk not in self._pens:
            if (machine := self.book.machines.get(pk)) is None:
                raise _unknown()
            self._pens[pk] = Pen(self.book, machine, self.actor, self.source, may_owe=True)
        return self._pens[pk]

    def _procedure(self, change: Sent) -> Procedure:
        if not self._pen(change).has_page(key := change.text("procedure")):
            raise _unknown()
        return self.book.outline.procedures[key]

    def _after_own_held(self, change: Sent, machine: Machine, slot: Slot) -> tuple[Any, bool]:
        """What the change replaces, and whether it builds on a change that is itself held.

        It takes that one's place, so that a person chooses only between the last words.
        """
        was, blocked = normal(slot, change.facts.get("was")), False
        for held in list(self.book.held):
            if (held.sender_id, held.machine_id, held.path) != (
                self.actor.pk,
                machine.pk,
                slot.path,
            ):
                continue
            builds_on_it = normal(slot, held.change.get("value")) == was
            if held.cause in (Cause.UNREADABLE, Cause.UNFINISHED):
                was = normal(slot, held.change.get("was")) if builds_on_it else was
            elif held.readings:
                continue  # The joiner follows a run.
            elif builds_on_it and held.change.get("attempt") == change.number("attempt"):
                blocked = True
            else:
                continue
            held.replace(self.book.held)
        return was, blocked


def _as_text(change: Sent) -> str:
    return json.dumps({name: v for name, v in change.facts.items() if name != "file"})


def _if_sound(change: Sent) -> str:
    """A reading is not held up by a reason that cannot be printed. That one is owed instead."""
    try:
        return checked_reason(change.text("reason"))
    except Refused:
        return ""


def _unknown() -> Refused:
    return Refused(_("The station does not know what this change is about."))
