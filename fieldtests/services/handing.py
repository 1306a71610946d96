"""Hand the record in for review, and return it to the inspectors."""

from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications import stages
from appraisal.applications.models import Application, Stage
from appraisal.errors import Refused
from outlines.rules.results import Status

from .. import extensions, verdicts
from ..book import Book
from ..extensions import Obstacle
from ..models import HandIn
from .recording import checked_reason, open_book


def obstacles(book: Book) -> list[Obstacle]:
    """What holds up a hand-in, apart from the results themselves."""
    found = [obstacle for check in extensions.hand_in_check for obstacle in check(book)]
    if book.held:
        sentence = _("Values from a tablet are held apart, and wait for a decision.")
        found.insert(0, Obstacle(sentence, reverse("fieldtests:held", args=[book.application.pk])))
    return found


@transaction.atomic
def hand_in(application: Application, actor: User, stopped: str = "") -> HandIn:
    """The record must be complete, or failed with `stopped` saying why testing ends here."""
    book = open_book(application, actor)
    stopped = checked_reason(stopped)
    if book.judgement.is_complete:
        stopped = ""
    elif book.judgement.conclusion is not Status.FAIL:
        raise Refused(_("Some results are missing or invalid."))
    elif not stopped:
        raise Refused(_("Finish the remaining tests, or say why the testing stops here."))
    if found := obstacles(book):
        raise Refused(" ".join(obstacle.sentence for obstacle in found))
    handed = application.hand_ins.create(actor=actor, stopped=stopped)
    stages.move(application, Stage.IN_REVIEW, actor, comment=stopped)
    return handed


def return_to_inspectors(application: Application, actor: User, comment: str) -> None:
    if not comment.strip():
        raise Refused(_("Say what the inspectors must check or repeat."))
    with transaction.atomic():
        if stages.lock(application).stage not in verdicts.JUDGED_STAGES:
            raise stages.wrong_stage(application)
        stages.move(application, Stage.TESTING, actor, comment=comment.strip())
