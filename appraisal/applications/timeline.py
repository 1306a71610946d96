"""An application's history from the audit log, as far as it concerns the reader."""

import datetime
from collections.abc import Iterable
from dataclasses import dataclass

from django.db.models import QuerySet

from appraisal.accounts.models import User
from appraisal.audit import log
from appraisal.audit.models import Event

from .models import Application
from .progress import may_read_comment


@dataclass(frozen=True)
class Line:
    at: datetime.datetime
    actor: str
    text: str
    comment: str


def events(application: Application, user: User) -> QuerySet[Event]:
    """Newest first."""
    return log.timeline(application.pk, staff=user.is_staff).reverse()


def lines(found: Iterable[Event], user: User) -> list[Line]:
    return [
        Line(event.at, event.actor.name if event.actor else "", event.text, _comment(event, user))
        for event in found
    ]


def _comment(event: Event, user: User) -> str:
    if event.code == "application.moved" and may_read_comment(event.data["target"], user):
        return str(event.data["comment"])
    return ""
