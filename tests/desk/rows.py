"""Bare applications, for pages that read only their own columns."""

import itertools
from datetime import date, datetime, time

from django.utils import timezone

from appraisal.applications.models import Application
from outlines import registry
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
