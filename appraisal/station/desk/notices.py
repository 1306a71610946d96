"""Who hears of each step that an application takes."""

from collections.abc import Iterable
from typing import Any

from django.utils.translation import gettext_lazy as _

from appraisal.accounts.models import User
from appraisal.applications.models import Application, Stage
from appraisal.notifications.send import notify


def company(application: Application) -> Iterable[User]:
    return User.objects.filter(company=application.company_id)


def inspectors(application: Application) -> Iterable[User]:
    return application.inspectors.all()


def administrators(application: Application) -> Iterable[User]:
    """None of them while the application is a draft that they cannot open."""
    return User.objects.administrators() if application.submitted_at else []


ANY = None
SUBMITTED = _("%(case)s has been submitted.")
WITHDRAWN = _("%(case)s has been withdrawn by the manufacturer.")
ISSUED = _("The report on %(case)s has been issued.")
BACK_TO_TESTING = _("%(case)s has been sent back for testing.")

# The stage left, the stage entered, who hears, what they hear, and whether with the comment.
NOTICES = [
    (ANY, Stage.SUBMITTED, administrators, SUBMITTED, False),
    (ANY, Stage.ACCEPTED, company, _("%(case)s has been accepted."), False),
    (ANY, Stage.RETURNED, company, _("%(case)s has been returned for correction."), True),
    (ANY, Stage.REJECTED, company, _("%(case)s has been rejected."), True),
    (ANY, Stage.WITHDRAWN, administrators, WITHDRAWN, True),
    (ANY, Stage.WITHDRAWN, inspectors, WITHDRAWN, True),
    (Stage.TESTING, Stage.IN_REVIEW, administrators, _("%(case)s has been handed in."), False),
    (Stage.IN_REVIEW, Stage.TESTING, inspectors, BACK_TO_TESTING, True),
    (Stage.SIGNING, Stage.TESTING, inspectors, BACK_TO_TESTING, True),
    (Stage.ISSUED, Stage.TESTING, inspectors, BACK_TO_TESTING, True),
    (Stage.SIGNING, Stage.ISSUED, company, ISSUED, False),
    (Stage.SIGNING, Stage.ISSUED, inspectors, ISSUED, False),
]


def tell_of_move(
    application: Application,
    source: str,
    target: str,
    actor: User | None,
    comment: str,
    **rest: Any,
) -> None:
    for left, entered, audience, sentence, with_comment in NOTICES:
        if entered == target and left in (ANY, source):
            detail = comment if with_comment else ""
            _tell(application, audience(application), sentence, actor=actor, detail=detail)


def tell_of_assignment(
    application: Application, actor: User, inspectors: list[User], removed: list[User], **rest: Any
) -> None:
    when = {"date": str(application.test_date), "detail": application.test_place}
    _tell(application, inspectors, _("You are to test %(case)s on %(date)s."), **when)
    _tell(application, company(application), _("%(case)s will be tested on %(date)s."), **when)
    _tell(application, removed, _("You are no longer assigned to %(case)s."))


def _tell(application: Application, users: Iterable[User], sentence: Any, **parts: Any) -> None:
    case = f"{application.number} {application.model_name}".strip()
    notify(users, sentence, application.get_absolute_url(), case=case, **parts)
