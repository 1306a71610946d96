"""The stages that an application passes through, and who may move it between them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.dispatch import Signal
from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.audit import log
from appraisal.errors import Refused
from appraisal.hooks import Hook

from .models import Application, Stage

#: Sent inside the move's transaction, with application, source, target, actor and comment.
#: A receiver that raises Refused undoes the move.
stage_changed = Signal()

Guard = Callable[[Application, User | None], bool]
#: A question about an application that only a later app can answer. One yes is enough.
Fact = Hook[Callable[[Application], bool]]

#: A report has been issued, whatever became of it.
has_a_report: Fact = Hook()
#: Corrected rules judge one of its reports differently.
is_judged_differently: Fact = Hook()


def owner(application: Application, actor: User | None) -> bool:
    return actor is not None and application.is_owned_by(actor)


def administrator(application: Application, actor: User | None) -> bool:
    return actor is not None and actor.role == "administrator"


def assigned_inspector(application: Application, actor: User | None) -> bool:
    return actor is not None and application.is_assigned_to(actor)


def station(application: Application, actor: User | None) -> bool:
    """Any member of staff, or a worker. The service that signs decides which of them."""
    return actor is None or actor.role in ("administrator", "inspector")


@dataclass(frozen=True, eq=False)
class Guarded:
    """The guard of a move that also depends on a fact."""

    who: Guard
    fact: Fact
    must_be: bool = True

    def __call__(self, application: Application, actor: User | None) -> bool:
        return self.who(application, actor) and any(self.fact.of(application)) == self.must_be


#: Every move. docs/applications.md has the same table, and a test holds the two together.
MOVES: dict[tuple[str, str], Guard] = {
    (Stage.DRAFT, Stage.SUBMITTED): owner,
    (Stage.RETURNED, Stage.SUBMITTED): owner,
    (Stage.SUBMITTED, Stage.ACCEPTED): administrator,
    (Stage.SUBMITTED, Stage.RETURNED): administrator,
    (Stage.SUBMITTED, Stage.REJECTED): administrator,
    (Stage.RETURNED, Stage.REJECTED): administrator,
    # Once testing has begun the design values stay: they must not be fitted to the readings.
    # Only rows that contradict each other can still be mended: see `services.mending`.
    (Stage.ACCEPTED, Stage.RETURNED): administrator,
    (Stage.ACCEPTED, Stage.TESTING): administrator,
    (Stage.TESTING, Stage.IN_REVIEW): assigned_inspector,
    (Stage.IN_REVIEW, Stage.TESTING): station,
    (Stage.IN_REVIEW, Stage.SIGNING): station,
    (Stage.SIGNING, Stage.IN_REVIEW): station,
    (Stage.SIGNING, Stage.TESTING): station,
    (Stage.SIGNING, Stage.ISSUED): station,
    # A re-test after an objection, and a corrected report.
    (Stage.ISSUED, Stage.TESTING): administrator,
    (Stage.ISSUED, Stage.IN_REVIEW): administrator,
    (Stage.ARCHIVED, Stage.IN_REVIEW): Guarded(administrator, is_judged_differently),
    # Giving either up.
    (Stage.TESTING, Stage.ISSUED): Guarded(administrator, has_a_report),
    (Stage.IN_REVIEW, Stage.ISSUED): Guarded(administrator, has_a_report),
    (Stage.ISSUED, Stage.ARCHIVED): station,
    (Stage.DRAFT, Stage.WITHDRAWN): owner,
    (Stage.SUBMITTED, Stage.WITHDRAWN): owner,
    (Stage.RETURNED, Stage.WITHDRAWN): owner,
    (Stage.ACCEPTED, Stage.WITHDRAWN): owner,
    # A re-test is no way to close an application whose report has been issued.
    (Stage.TESTING, Stage.WITHDRAWN): Guarded(owner, has_a_report, must_be=False),
}


def lock(application: Application) -> Application:
    """Lock the application until the transaction ends, and bring the instance up to date.

    Every service that changes anything of an application takes this lock first.
    """
    application.refresh_from_db(from_queryset=Application.objects.select_for_update())
    application.__dict__.pop("main", None)
    return application


def may_move(application: Application, target: str, actor: User | None) -> bool:
    guard = MOVES.get((application.stage, target))
    return guard is not None and (actor is None or actor.is_active) and guard(application, actor)


def check_move(application: Application, target: str, actor: User | None) -> None:
    if (application.stage, target) not in MOVES:
        raise wrong_stage(application)
    if not may_move(application, target, actor):
        raise Refused(_("You may not take this step for this application."))


def wrong_stage(application: Application) -> Refused:
    return Refused(
        _("This step is not possible, because the application's stage is now “%(stage)s”.")
        % {"stage": application.get_stage_display()}
    )


@transaction.atomic
def move(
    application: Application, target: str, actor: User | None, *, comment: str = "", **data: Any
) -> Application:
    """Move the application to `target`, or raise Refused. `actor` is None for a worker.

    Writes the audit event "application.moved", with `comment` and `data`.
    """
    lock(application)
    check_move(application, target, actor)
    source, target, now = str(application.stage), str(target), timezone.now()
    application.stage, application.stage_since, application.stage_comment = target, now, comment
    if target == Stage.SUBMITTED:
        application.submitted_at = now
    elif target == Stage.ACCEPTED:
        application.accepted_at = now
    elif target == Stage.RETURNED:
        application.accepted_at = None
    application.save()
    change = {"source": source, "target": target, "comment": comment}
    log.record("application.moved", actor, application_id=application.pk, **change, **data)
    stage_changed.send(Application, application=application, actor=actor, **change)
    return application
