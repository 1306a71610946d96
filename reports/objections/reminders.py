"""Objections that wait for an answer, on the administrators' home page."""

from collections.abc import Iterator

from django.urls import reverse

from appraisal.accounts.models import User
from appraisal.notifications.alerts import alert

from .models import Response
from .responding import OBJECTED

MOST = 10


@alert
def reminders(user: User) -> Iterator[tuple[str, str]]:
    if user.is_administrator:
        waiting = Response.objects.unanswered().order_by("at")
        for pk, number in waiting.values_list("application", "report__number")[:MOST]:
            yield OBJECTED % {"number": number}, reverse("applications:overview", args=[pk])
