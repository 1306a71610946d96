"""Judge each valid report once by each new set of rules, and keep what differs."""

from typing import Any

from django.db import transaction
from django.db.models import Exists, OuterRef
from django.urls import reverse
from django.utils.translation import gettext_lazy

from appraisal.accounts.models import User
from appraisal.applications.models import Application
from appraisal.audit import hashing
from appraisal.jobs import queue
from appraisal.notifications.send import notify
from outlines import registry
from reports import recomputing
from reports.models import Report
from reports.models.report import ReportQuerySet

from .models import Reassessment

TASK = "reassessments.survey"
REPORTS_A_JOB = 50
FOUND = gettext_lazy("The rules have been corrected, and judge some issued reports differently.")


def outstanding() -> ReportQuerySet:
    """The valid reports that today's rules have yet to judge."""
    judged = Reassessment.objects.todays().filter(report=OuterRef("pk"))
    installed = Application.objects.installed()
    return Report.objects.valid().filter(~Exists(judged), application__in=installed)


def request() -> bool:
    """Queue the next of them. False if there are none."""
    first = outstanding().values_list("pk", flat=True).first()
    if first is not None:
        queue.enqueue(TASK, key=f"{registry.digest_of_all()}:{first}")
    return first is not None


def survey(most: int | None = None) -> None:
    """Safe to repeat. It changes no report."""
    for pk in list(outstanding().values_list("pk", flat=True)[:most]):
        reassess(Report.objects.select_related("draft__verdict").get(pk=pk))
    if not request() and Reassessment.objects.undecided().exists():
        page, key = reverse("reassessments:index"), f"reassessed:{registry.digest_of_all()}"
        notify(User.objects.administrators(), FOUND, page, key=key)


def reassess(report: Report) -> Reassessment:
    assert report.draft
    found = recomputing.of_verdict(report.draft.verdict)
    facts: list[Any] = sorted([each.place, each.before, each.after] for each in found.differences)
    details: dict[str, Any] = {
        "differences": [each.to_json() for each in found.differences],
        "reasons": [each.to_json() for each in found.reasons],
    }
    if found.problem:
        facts, details = ["unreadable"], {"problem": found.problem.to_json()}
    fields = {"finding": hashing.digest(facts), "details": details} if facts else {}
    with transaction.atomic():
        return report.reassessments.get_or_create(rules=found.today, defaults=fields)[0]


def agrees_with_its_own_rules(report: Report, **rest: Any) -> None:
    assert report.draft
    report.reassessments.create(rules=report.draft.verdict.rules)
