"""Objections that wait for an answer, and reports that wait for the manufacturer."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils import timezone

from appraisal.accounts.models import User
from appraisal.accounts.workdays import Calendar
from appraisal.applications.models import Stage
from reports.models import Report

from .models import Response
from .receivers import RESPOND
from .responding import OBJECTED, last_day

MOST = 10


def reminders(user: User) -> Iterator[tuple[str, str]]:
    if user.is_administrator:
        waiting = Response.objects.unanswered().order_by("at")
        for pk, number in waiting.values_list("application", "report__number")[:MOST]:
            yield OBJECTED % {"number": number}, reverse("applications:overview", args=[pk])
    elif user.is_manufacturer:
        own = Report.objects.valid().filter(
            application__company=user.company_id, application__stage=Stage.ISSUED, response=None
        )
        reports = list(own.select_related("draft").reverse()[:MOST])
        calendar = Calendar.load() if reports else None
        for report in reports:
            if (day := last_day(report, calendar)) >= timezone.localdate():
                page = reverse("applications:overview", args=[report.application_id])
                yield RESPOND % {"number": report.number, "day": day.isoformat()}, page
