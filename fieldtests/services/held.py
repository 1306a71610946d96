"""Tell people of the changes that are held apart, and carry out what they decide."""

from collections.abc import Collection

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

from ..book import Book
from ..models import Held
from . import photos, repeating, statements
from .pen import Pen
from .recording import checked_reason, cleaned, may_record, open_book

#: What the kind of a held photo's attachment starts with.
APART = "held:"
FOR_ADMINISTRATORS = (Held.Cause.LATE, Held.Cause.REASSIGNED)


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
def leave_out(application: Application, actor: User, ids: Collection[int], note: str) -> None:
    """They stay on record, with the note, and the approver sees them."""
    if not may_leave_out(stages.lock(application), actor):
        raise Refused(_("You may not take this step for this application."))
    _settle(Book(application), actor, ids, note, Held.Outcome.LEFT)


def _settle(book: Book, actor: User, ids: Collection[int], note: str, outcome: str) -> list[Held]:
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
    code = "values.held_used" if outcome == Held.Outcome.USED else "values.held_left"
    log.record(code, actor, book.application.pk, held=[held.pk for held in chosen], note=note)
    return chosen
