"""The administrator's answer to a submitted application, and its assignment."""

import datetime
from collections.abc import Iterable

from django.db import transaction
from django.dispatch import Signal
from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.audit import log
from appraisal.errors import Refused

from .. import stages
from ..models import Application, Machine, Stage

#: Sent inside the transaction, with application, actor, inspectors and removed (lists of users).
assignment_changed = Signal()

# A returned verdict or a re-test may need other inspectors, so they can change until issue.
ASSIGNABLE_STAGES = (Stage.ACCEPTED, Stage.TESTING, Stage.IN_REVIEW)


@transaction.atomic
def accept(application: Application, actor: User, *, submission: int | None = None) -> None:
    """`submission` is the id of the one that the administrator read, if they came from a page."""
    stages.lock(application)
    stages.check_move(application, Stage.ACCEPTED, actor)
    if submission is not None and application.submissions.filter(pk__gt=submission).exists():
        raise Refused(_("The application has been submitted again since you opened this page."))
    stages.move(application, Stage.ACCEPTED, actor)


def return_to_manufacturer(application: Application, actor: User, comment: str) -> None:
    if not comment.strip():
        raise Refused(_("Say what the manufacturer must correct."))
    stages.move(application, Stage.RETURNED, actor, comment=comment.strip())


def reject(application: Application, actor: User, reason: str) -> None:
    if not reason.strip():
        raise Refused(_("Say why the application is rejected."))
    stages.move(application, Stage.REJECTED, actor, comment=reason.strip())


def may_assign(application: Application, actor: User) -> bool:
    return actor.is_active and actor.is_administrator and application.stage in ASSIGNABLE_STAGES


@transaction.atomic
def assign(
    application: Application,
    actor: User,
    inspectors: Iterable[User],
    date: datetime.date,
    place: str = "",
) -> None:
    """Name the inspectors and the date. The first assignment opens the testing."""
    stages.lock(application)
    if not actor.is_administrator:
        raise Refused(_("You may not take this step for this application."))
    if not may_assign(application, actor):
        raise stages.wrong_stage(application)
    wanted = {person.pk for person in inspectors}
    chosen = list(User.objects.inspectors().filter(pk__in=wanted))
    if not chosen or len(chosen) != len(wanted):
        raise Refused(_("Choose at least one inspector, each with an active account."))
    if application.machines.filter(role=Machine.Role.VARIANT, tests__isnull=True).exists():
        raise Refused(_("First name the tests for each variant with optional parts."))
    before = list(application.inspectors.all())
    if (before, application.test_date, application.test_place) == (chosen, date, place):
        return
    if date != application.test_date and date < timezone.localdate(application.submitted_at):
        raise Refused(_("The test date cannot be before the application was submitted."))

    application.test_date, application.test_place = date, place
    application.save(update_fields=["test_date", "test_place"])
    application.inspectors.set(chosen)
    log.record(
        "application.reassigned" if before else "application.assigned",
        actor,
        application_id=application.pk,
        inspector_ids=[person.pk for person in chosen],
        inspectors=[person.name for person in chosen],
        date=date.isoformat(),
        place=place,
    )
    if application.stage == Stage.ACCEPTED:
        stages.move(application, Stage.TESTING, actor)
    removed = [person for person in before if person not in chosen]
    assignment_changed.send(
        Application, application=application, actor=actor, inspectors=chosen, removed=removed
    )
