"""The reasons that are owed for lifts which arrived from a tablet without one."""

from collections.abc import Iterator

from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications.models import Application
from appraisal.audit import log
from appraisal.errors import Refused

from ..book import Book
from ..extensions import Obstacle
from ..models import Lift
from .recording import checked_reason, open_book


def owed(book: Book) -> Iterator[Obstacle]:
    if book.owes_reasons:
        sentence = _("A change lifted a failed or invalid result, and its reason is still owed.")
        yield Obstacle(sentence, reverse("fieldtests:reasons", args=[book.application.pk]))


@transaction.atomic
def give(application: Application, actor: User, lift_id: int, reason: str) -> Lift:
    """Any assigned inspector may, since whoever made the change may have left. It is final."""
    book = open_book(application, actor)
    if not (reason := checked_reason(reason)):
        raise Refused(_("Give the reason."))
    lift = Lift.objects.filter(machine__in=book.machines, pk=lift_id, reason="").first()
    if lift is None:
        raise Refused(_("This reason has been given in the meantime."))
    lift.reason, lift.explained_by, lift.explained_at = reason, actor, timezone.now()
    lift.save()
    facts = {"lift": lift.pk, "names": lift.names.to_json(), "reason": reason}
    log.record("test.lift_explained", actor, application.pk, **facts, seal=lift.seal())
    return lift
