"""Bare applications, for pages that read only their own columns."""

import itertools
from datetime import date, datetime, time

from django.utils import timezone

from appraisal.applications.models import Application
from outlines import registry
from reports.models import Report
from tests.support import people

TODAY = date(2025, 6, 18)  # a Wednesday
_serials = itertools.count(1)


def noon(day):
    return timezone.make_aware(datetime.combine(day, time(12)))


def june(day):
    return date(2025, 6, day)


def filed(stage="submitted", since=TODAY, *, by=None, inspectors=(), **columns):
    by, moment = by or people.manufacturer(), noon(since)
    defaults = {
        "number": f"T-{next(_serials):05}",
        "outline_key": "mulberry",
        "edition": registry.get(columns.get("outline_key", "mulberry")).edition,
        "submitted_at": None if stage == "draft" else moment,
        "accepted_at": None if stage in ("draft", "submitted", "returned") else moment,
    }
    application = Application.objects.create(
        company=by.company, created_by=by, stage=stage, stage_since=moment, **defaults | columns
    )
    application.inspectors.set(inspectors)
    return application


def reported(day, missed, status="valid"):
    """A report on a machine with this missed-cut rate, whose limit is 5%."""
    application, failed = filed("issued", day), missed > 5
    report = Report.objects.create(
        application=application,
        number=application.number,
        status=status,
        issued_at=noon(day),
        conclusion="fail" if failed else "pass",
    )
    report.findings.create(
        outline_key="mulberry", rule="missed_cut_rate", failed=failed, value=missed, high=5
    )
    return report
