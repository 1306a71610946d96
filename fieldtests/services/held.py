"""Tell people of the changes that are held apart, and carry out what they decide."""

from collections.abc import Collection
from typing import Any

from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.accounts.models import User
from appraisal.applications import stages
from appraisal.applications.models import Application
from appraisal.audit import log
from appraisal.audit.entries import Change
from appraisal.errors import Refused
from appraisal.notifications.send import notify

from .. import runs
from ..book import Book
from ..models import Held
from . import merges, photos, repeating, statements
from .pen import Pen
from .recording import checked_reason, cleaned, may_record, open_book

#: What the kind of a held photo's attachment starts with.
APART = "held:"
FOR_ADMINISTRATORS = (Held.Cause.LATE, Held.Cause.REASSIGNED)
EVENTS = {
    Held.Outcome.USED: "values.held_used",
    Held.Outcome.LEFT: "values.held_left",
    Held.Outcome.KEPT_ONCE: "values.held_kept_once",
    Held.Outcome.ADDED: "values.held_added",
}


def announce(application: Application, sender: User, held: list[Held]) -> None:
    ids = [each.pk for each in held]
    log.record("values.held", sender, application.pk, count=len(ids), held=ids)
    people = list(application.inspectors.all())
    if any(each.cause in FOR_ADMINISTRATORS for each in held):
        people += User.objects.administrators()
    notify(
        people,
        gettext_lazy("%(number)s: values from %(name)s's tablet are held apart."),
        reverse("fieldtests:held", args=[application.pk]),
        actor=sender,
        key=f"held:{application.pk}:{sender.pk}:{timezone.now():%Y%m%d%H}",
        number=application.number,
        name=sender.name,
    )


def may_leave_out(application: Application, user: User) -> bool:
    return (user.is_active and user.is_administrator) or may_record(application, user)


@transaction.atomic
def use(application: Application, actor: User, ids: Collection[int], note: str) -> None:
    """Take held changes into the record, in their order, in place of what is there."""
    book = open_book(application, actor)
    for held in _settle(book, actor, ids, note, Held.Outcome.USED):
        if held.cause == Held.Cause.UNREADABLE or held.machine_id not in book.machines:
            raise Refused(_("A value that could not be accepted can only be left out."))
        if held.readings:
            raise Refused(_("Say whether these are the same readings, or different ones."))
        pen = Pen(book, book.machines[held.machine_id], actor)
        when = (held.note, held.device_at, held.clock_error)
        if statements.is_one(held.change):
            statements.take(book, actor, held.change, when[1:], held.attachment)
        elif held.attachment:
            held.attachment.kind = held.attachment.kind.removeprefix(APART)
            photos.keep(held.attachment, actor)
        elif held.path:
            value = cleaned(pen.place(held.path)[1], held.change["value"])
            pen.put([Change(held.path, value, *when)])
            pen.finish()
        else:
            procedure = book.outline.procedures[held.change["procedure"]]
            repeating.end_attempts(pen, procedure, Change("", None, *when))


@transaction.atomic
def keep_once(application: Application, actor: User, ids: Collection[int], note: str) -> None:
    """Held runs repeat the record's readings. The record gains only those that it lacks."""
    _join(open_book(application, actor), actor, ids, note, Held.Outcome.KEPT_ONCE)


@transaction.atomic
def add(application: Application, actor: User, ids: Collection[int], note: str) -> None:
    """Held runs are readings of their own, and go after the record's."""
    _join(open_book(application, actor), actor, ids, note, Held.Outcome.ADDED)


def gain(book: Book, held: Held, outcome: Held.Outcome) -> list[Any]:
    """The readings of a held run that this choice would put after the record's. Raises Refused."""
    machine, place = book.machines.get(held.machine_id or 0), book.place(held.path)
    if not (held.readings and machine and place):
        raise Refused(_("This value cannot be joined with the record's."))
    procedure, slot = place
    if held.change.get("attempt") != book.attempt_number(machine, procedure):
        raise Refused(_("The test has been repeated since, so these can only be left out."))
    current = book.values(machine).get(held.path) or []
    if not isinstance(current, list):
        raise Refused(_("This value cannot be joined with the record's."))
    is_same = outcome == Held.Outcome.KEPT_ONCE
    gained = runs.only_in(held.readings, current[held.seen :]) if is_same else held.readings
    if (count := len(current) + len(gained)) > (room := runs.room_in(slot)):
        sentence = _("%(name)s: there is room for %(room)s, and this would make %(count)s.")
        raise Refused(sentence % {"name": slot.full_label, "room": room, "count": count})
    return gained


def _join(book: Book, actor: User, ids: Collection[int], note: str, outcome: Held.Outcome) -> None:
    for held in _settle(book, actor, ids, note, outcome):
        if gained := gain(book, held, outcome):
            pen = Pen(book, book.machines[held.machine_id or 0], actor)
            value = cleaned(pen.place(held.path)[1], [*pen.values.get(held.path, ()), *gained])
            merges.announce(book, pen.machine, held.path, held.sender, gained)
            pen.put([Change(held.path, value, held.note, held.device_at, held.clock_error)])
            pen.finish()


@transaction.atomic
def leave_out(application: Application, actor: User, ids: Collection[int], note: str) -> None:
    """They stay on record, with the note, and the approver sees them."""
    if not may_leave_out(stages.lock(application), actor):
        raise Refused(_("You may not take this step for this application."))
    _settle(Book(application), actor, ids, note, Held.Outcome.LEFT)


def _settle(
    book: Book, actor: User, ids: Collection[int], note: str, outcome: Held.Outcome
) -> list[Held]:
    if not (note := checked_reason(note)):
        raise Refused(_("Give a reason for your choice."))
    chosen = [held for held in book.held if held.pk in ids]
    if not chosen or len(chosen) != len(set(ids)):
        raise Refused(_("Some of these have been decided in the meantime. Look again."))
    decided = {"outcome": outcome, "settled_by": actor, "settled_at": timezone.now(), "note": note}
    for held in chosen:
        for name, value in decided.items():
            setattr(held, name, value)
        held.save()
    settled = [held.pk for held in chosen]
    log.record(EVENTS[outcome], actor, book.application.pk, held=settled, note=note)
    return chosen
