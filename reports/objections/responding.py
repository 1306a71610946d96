"""The manufacturer confirms a report or objects to it, and the station answers in writing."""

from collections.abc import Iterable
from datetime import date

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.accounts.models import User
from appraisal.accounts.saving import require_administrator
from appraisal.accounts.workdays import Calendar
from appraisal.applications import stages
from appraisal.applications.models import Stage
from appraisal.audit import log
from appraisal.errors import Refused
from appraisal.notifications.send import notify
from reports.models import Report

from . import retesting
from .amending import lock, tell_company, written
from .models import Outcome, Response

CONFIRMED = gettext_lazy("The manufacturer has confirmed report %(number)s.")
OBJECTED = gettext_lazy("The manufacturer objects to report %(number)s, and is owed an answer.")
ANSWERED = gettext_lazy("The station has answered your objection to report %(number)s.")


def last_day(report: Report, calendar: Calendar | None = None) -> date:
    """By the period that the report itself prints."""
    assert report.draft and report.issued_at
    days = report.draft.particulars["station"]["days_to_object"]
    return (calendar or Calendar.load()).add(report.issued_at, days)


def response_to(report: Report) -> Response | None:
    return Response.objects.filter(report=report).select_related("by", "answered_by").first()


def may_still_object(report: Report) -> bool:
    return (
        report.status == Report.Status.VALID
        and response_to(report) is None
        and timezone.localdate() <= last_day(report)
    )


def confirm(report: Report, actor: User) -> Response:
    """It gives up the right to object."""
    return _respond(report, actor, "")


def object_to(report: Report, actor: User, grounds: str) -> Response:
    return _respond(report, actor, written(grounds))


@transaction.atomic
def _respond(report: Report, actor: User, grounds: str) -> Response:
    application = lock(report)
    if not (actor.is_active and application.is_owned_by(actor)):
        raise Refused(_("You may not take this step for this application."))
    if earlier := response_to(report):
        if earlier.grounds == grounds:
            return earlier  # a second click
        raise Refused(_("Your company has already responded to this report."))
    if report.status != Report.Status.VALID:
        raise Refused(_("This report is no longer valid."))
    if application.is_closed or not may_still_object(report):
        raise Refused(_("The period for objections ended on %(day)s.") % {"day": last_day(report)})
    response = Response.objects.create(
        report=report,
        application=application,
        is_objection=bool(grounds),
        grounds=grounds,
        by=actor,
    )
    code, sentence = ("report.objected", OBJECTED) if grounds else ("report.confirmed", CONFIRMED)
    log.record(code, actor, application.pk, number=report.number, grounds=grounds)
    told, page = User.objects.administrators(), application.get_absolute_url()
    notify(told, sentence, page, detail=grounds, number=report.number)
    return response


def outcomes(objection: Response) -> list[Outcome]:
    """What an answer can lead to now. An application has one re-test."""
    application, is_valid = objection.application, objection.report.status == Report.Status.VALID
    found = [Outcome.STANDS if is_valid else Outcome.OVERTAKEN]
    if not application.is_closed:
        found.append(Outcome.CORRECTION)
    is_newest = objection.report == application.reports.issued().last()
    has_had_one = application.responses.filter(outcome=Outcome.RETEST).exists()
    if application.stage == Stage.ISSUED and is_newest and not has_had_one:
        found.append(Outcome.RETEST)
    return found


@transaction.atomic
def answer(
    objection: Response,
    actor: User,
    outcome: str,
    text: str,
    tests: Iterable[str] = (),
    day: date | None = None,
) -> None:
    """`tests` are what a re-test repeats, as `retesting.choices` names them, and `day` is when."""
    require_administrator(actor)
    application, text = stages.lock(objection.application), written(text)
    objection.refresh_from_db()
    objection.application = application
    if (objection.outcome, objection.answer) == (outcome, text):
        return  # a second click
    if objection.outcome or not objection.is_objection:
        raise Refused(_("No objection to this report waits for an answer."))
    if outcome not in outcomes(objection):
        raise Refused(_("That is not possible now. An application has only one re-test."))
    if outcome == Outcome.RETEST:
        objection.retests = retesting.plan(application, tests)
    objection.outcome, objection.answer = str(outcome), text
    objection.answered_by, objection.answered_at = actor, timezone.now()
    objection.save()
    details = {"outcome": objection.outcome, "answer": text, "tests": objection.retests}
    log.record("report.answered", actor, application.pk, number=objection.report.number, **details)
    tell_company(objection.report, ANSWERED, detail=text)
    if outcome == Outcome.RETEST:
        stages.move(application, Stage.TESTING, actor, comment=text)
        retesting.schedule(application, actor, day)
    elif outcome == Outcome.CORRECTION and application.stage == Stage.ISSUED:
        stages.move(application, Stage.IN_REVIEW, actor, comment=text)
