"""The administrator's decision on the results, which begins a draft; and the archiving."""

from django.conf import settings
from django.db import transaction
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications import stages
from appraisal.applications.models import Application, Stage
from appraisal.audit import log
from appraisal.errors import Refused
from appraisal.jobs import queue
from fieldtests import history, verdicts
from fieldtests.models import Verdict
from reports import particulars
from reports.models import Draft, Report, ReportSettings
from reports.services import numbers, signers


def obstacles(application: Application, verdict: Verdict, actor: User) -> list[str]:
    """Why this person cannot approve this verdict; nothing if they can."""
    found = list(verdicts.obstacles(verdict))
    if actor.pk in history.recorders(application):
        found.append(_("You recorded readings for this application, so you cannot approve them."))
    if numbers.doubted_since() and not application.reports.reserved().exists():
        found.append(str(numbers.IN_DOUBT))
    return found


def predecessor(application: Application) -> Report | None:
    """The report that a new one would replace."""
    return application.reports.issued().last()


@transaction.atomic
def approve(
    application: Application,
    actor: User,
    verdict: Verdict,
    *,
    inspector: User,
    reviewer: User,
    approver: User,
    language: str = "zh-hans",
    correction_reason: str = "",
) -> Draft:
    """Accept the verdict that `actor` has read, name who signs, and have the report drafted."""
    stages.lock(application)
    if not (actor.is_active and actor.is_administrator):
        raise Refused(_("Only an administrator can approve the results."))
    if application.stage != Stage.IN_REVIEW:
        raise stages.wrong_stage(application)
    if not verdicts.has_todays_rules(verdict):
        raise Refused(_("The rules have been corrected since this verdict was computed."))
    if verdict != verdicts.fresh(application):
        raise Refused(_("The record has changed since this verdict. Read the new results first."))
    if language not in dict(settings.LANGUAGES):
        raise Refused(_("Choose the language of the report."))
    chosen = {"inspector": inspector, "reviewer": reviewer, "approver": approver}
    if found := obstacles(application, verdict, actor) + signers.objections(application, chosen):
        raise Refused(" ".join(found))

    report = _reserve(application, actor, correction_reason.strip())
    draft = report.drafts.create(
        verdict=verdict,
        language=language,
        particulars=particulars.gather(application),
        created_by=actor,
        **chosen,
    )
    log.record(
        "report.approved",
        actor,
        application.pk,
        number=report.number,
        draft_id=draft.pk,
        digest=verdict.digest,
        **{role: person.name for role, person in chosen.items()},
    )
    stages.move(application, Stage.SIGNING, actor)
    queue.enqueue("reports.render", key=draft.pk, draft_id=draft.pk)
    return draft


def _reserve(application: Application, actor: User, correction_reason: str) -> Report:
    """The number that earlier drafts had, or the next one."""
    replaced = predecessor(application)
    if replaced and not correction_reason:
        raise Refused(_("Say why report %(number)s is replaced.") % {"number": replaced.number})
    report = application.reports.reserved().first()
    if report is None:
        number = numbers.take(
            "report",
            ReportSettings.current().number_format,
            is_taken=lambda text: Report.objects.filter(number=text).exists(),
        )
        report = Report(application=application, number=number)
        log.record("report.reserved", actor, application.pk, number=number)
    report.replaces, report.correction_reason = replaced, correction_reason if replaced else ""
    report.save()
    return report


@transaction.atomic
def archive(application: Application, actor: User) -> None:
    """Close the application. Only a corrected rule can open it again."""
    if not actor.is_administrator:
        raise Refused(_("Only an administrator can archive an application."))
    stages.move(application, Stage.ARCHIVED, actor)
