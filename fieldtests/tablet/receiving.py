"""Take in a tablet's changes. Each is applied once or held apart, and none is ever dropped."""

import json
from collections.abc import Iterable
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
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
from outlines.rules.typed import LONGEST_SERIES, Unreadable

from ..additions import is_correction, size_of
from ..book import Book
from ..models import Held, Receipt
from ..services import held as held_service
from ..services import photos, repeating, sign_offs, statements
from ..services.pen import Pen
from ..services.recording import ReasonNeeded, checked_reason, cleaned
from .batches import Sent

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
        self.newly_held: list[Held] = []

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
        if cause is None and was != current:
            merged = None if blocked else self._merged(pen, slot, was, new)
            cause, new = (None, merged) if merged else (Cause.CONFLICT, new)
        if new == current:
            return None
        if cause:
            return self.hold(change, cause)
        corrects = is_correction(slot, current, new)
        reason = checked_reason(change.text("reason")) if corrects else _if_sound(change)
        if corrects and not reason:
            raise ReasonNeeded([slot])
        when = change.device_at, change.clock_error
        unseen = change.facts.get("goes_on") is True
        pen.put([Change(path, new, reason if corrects else "", *when)], reason, unseen=unseen)
        return None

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
            sent=json.dumps({name: v for name, v in change.facts.items() if name != "file"}),
            path=path if self.book.place(path) else "",
            attachment=attachment,
            device_at=change.device_at,
            clock_error=change.clock_error,
            cause=cause,
            problem="".join(filter(str.isprintable, problem[:1000])),
        )
        self.newly_held.append(held)
        if held not in self.book.held:
            self.book.held.append(held)

    def finish(self) -> "Reception":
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
        was, blocked = _normal(slot, change.facts.get("was")), False
        for held in list(self.book.held):
            if (held.sender_id, held.machine_id, held.path) != (
                self.actor.pk,
                machine.pk,
                slot.path,
            ):
                continue
            builds_on_it = _normal(slot, held.change.get("value")) == was
            if held.cause in (Cause.UNREADABLE, Cause.UNFINISHED):
                was = _normal(slot, held.change.get("was")) if builds_on_it else was
            elif builds_on_it and held.change.get("attempt") == change.number("attempt"):
                blocked = True
            else:
                continue
            held.outcome, held.settled_by = Held.Outcome.REPLACED, self.actor
            held.settled_at = timezone.now()
            held.save()
            self.book.held.remove(held)
        return was, blocked

    def _merged(self, pen: Pen, slot: Slot, was: Any, new: Any) -> list[Any] | None:
        """Where two tablets both added to a series: the other's readings, then this one's."""
        current, was = pen.values.get(slot.path), was or []
        if slot.kind.name != "series" or not all(isinstance(v, list) for v in (current, was, new)):
            return None
        if new[: len(was)] != was or (new == current and self._came_from_a_form(pen, slot)):
            return None
        merged = [*(current or []), *new[len(was) :]]
        return merged if len(merged) <= (size_of(slot) or LONGEST_SERIES) else None

    def _came_from_a_form(self, pen: Pen, slot: Slot) -> bool:
        """A tablet whose storage fails posts its page, and may later send the same readings."""
        last = self.book.sheet(pen.machine, slot.path).entries.filter(path=slot.path).last()
        return last is not None and last.device_at is None and last.actor_id == self.actor.pk


def _normal(slot: Slot, value: Any) -> Any:
    try:
        return slot.kind.clean(value)
    except Unreadable:
        return value


def _if_sound(change: Sent) -> str:
    """A reading is not held up by a reason that cannot be printed. That one is owed instead."""
    try:
        return checked_reason(change.text("reason"))
    except Refused:
        return ""


def _unknown() -> Refused:
    return Refused(_("The station does not know what this change is about."))
