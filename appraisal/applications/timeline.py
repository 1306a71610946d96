"""An application's history from the audit log, as far as it concerns the reader."""

import datetime
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby

from django.db.models import QuerySet
from django.utils import timezone

from appraisal.accounts.models import User
from appraisal.audit import entries, log, wording
from appraisal.audit.models import Event

from .models import Application, Stage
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
    """A form saves each value as it is typed, so one person's run of saves makes one line."""
    result = []
    for _key, group in groupby(found, key=_run):
        event, *earlier = group
        text = event.text
        if earlier:
            count = sum(each.data["count"] for each in (event, *earlier))
            text = wording.sentence(event.code, {**event.data, "count": count})
        actor = event.actor.name if event.actor else ""
        result.append(Line(event.at, actor, text, _comment(event, user)))
    return result


def _run(event: Event) -> object:
    if event.code == entries.WRITTEN:
        return event.actor_id, timezone.localdate(event.at)
    return event.sequence


def last_return_comment(application: Application) -> str:
    moves = log.timeline(application.pk, staff=False).filter(code="application.moved")
    last = moves.filter(data__target=Stage.RETURNED.value).last()
    return str(last.data["comment"]) if last else ""


def _comment(event: Event, user: User) -> str:
    if event.code == "application.moved" and may_read_comment(event.data["target"], user):
        return str(event.data["comment"])
    return ""
