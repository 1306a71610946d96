"""An administrator has an issued report corrected, gives that up, or withdraws the report.

A correction only reopens the review. The report stays valid until its replacement is sealed.
"""

from typing import Any

from django.db import transaction
from django.dispatch import Signal
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.accounts.models import User
from appraisal.accounts.saving import require_administrator
from appraisal.applications import stages
from appraisal.applications.models import Application, Stage
from appraisal.applications.reasons import written
from appraisal.audit import log
from appraisal.audit.models import Entry
from appraisal.errors import Refused
from appraisal.notifications.send import notify
from fieldtests import history
from reports.models import Report

#: Sent inside the withdrawal's transaction, with `report` and `actor`.
report_withdrawn = Signal()

REOPENED_STAGES = (Stage.TESTING, Stage.IN_REVIEW)
WITHDRAWN = gettext_lazy("Report %(number)s has been withdrawn.")
GIVEN_UP = gettext_lazy("The station will not replace report %(number)s.")

may_give_up = stages.MOVES[Stage.IN_REVIEW, Stage.ISSUED]  # Released name.
may_withdraw = stages.MOVES[Stage.TESTING, Stage.WITHDRAWN]  # Released name.
may_unarchive = stages.MOVES[Stage.ARCHIVED, Stage.IN_REVIEW]  # Released name.


@transaction.atomic
def reopen(application: Application, actor: User, reason: str) -> None:
    require_administrator(actor)
    stage = stages.lock(application).stage
    is_finished = stage in (Stage.ISSUED, Stage.ARCHIVED)
    if not (is_finished and stages.may_move(application, Stage.IN_REVIEW, actor)):
        raise stages.wrong_stage(application)
    stages.move(application, Stage.IN_REVIEW, actor, comment=written(reason))


@transaction.atomic
def give_up(application: Application, actor: User, reason: str) -> None:
    """End a correction or a re-test without a new report. A reserved number becomes void."""
    require_administrator(actor)
    report = stages.lock(application).reports.issued().last()
    if report is None or application.stage not in REOPENED_STAGES:
        raise stages.wrong_stage(application)
    assert report.draft
    declared = Entry.objects.filter(sheet__in=application.machines.values("spec"))
    has_changed = any(
        entries.filter(event__gt=report.draft.audit_sequence).exists()
        for entries in (history.entries(application), declared)
    )
    if report.status == Report.Status.VALID and has_changed:
        raise Refused(
            _("The record has changed since the report. Issue a new report, or withdraw this one.")
        )
    reason = written(reason)
    application.responses.update(retests={})
    stages.move(application, Stage.ISSUED, actor, comment=reason)
    tell_company(report, GIVEN_UP, detail=reason)


@transaction.atomic
def withdraw(report: Report, actor: User, reason: str) -> None:
    """Also after archiving: a fault can come to light years later."""
    require_administrator(actor)
    application, reason = lock(report), written(reason)
    if report.status == Report.Status.WITHDRAWN:
        return
    if report.status != Report.Status.VALID:
        raise Refused(_("This report is no longer valid."))
    report.status, report.status_reason = Report.Status.WITHDRAWN, reason
    report.status_since = timezone.now()
    report.save()
    log.record("report.withdrawn", actor, application.pk, number=report.number, reason=reason)
    tell_company(report, WITHDRAWN, detail=reason)
    report_withdrawn.send(Report, report=report, actor=actor)


def lock(report: Report) -> Application:
    """Lock the report's application, and bring the report up to date."""
    application = stages.lock(report.application)
    report.refresh_from_db()
    report.application = application
    return application


def tell_company(report: Report, sentence: Any, **parts: Any) -> None:
    application = report.application
    told = User.objects.filter(company=application.company_id)
    notify(told, sentence, application.get_absolute_url(), number=report.number, **parts)
