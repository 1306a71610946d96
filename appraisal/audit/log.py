"""Append to the chain of events, and read it."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.db import connection, transaction
from django.db.models import QuerySet
from django.utils import timezone

from appraisal import bulk
from appraisal.audit import wording
from appraisal.audit.hashing import plain
from appraisal.audit.models import GENESIS, Event
from appraisal.prepared import prepared

CHAIN_LOCK = 0x6175646974  # "audit"


def record(code: str, actor: Any, application_id: int | None = None, **data: Any) -> Event:
    """Append an event in the caller's transaction. `actor` is None for the worker.

    The end of the chain stays locked until that transaction ends. So take row locks before the
    first event, and do slow work outside the transaction.
    """
    return record_each(code, actor, application_id, [data])[0]


def record_each(
    code: str, actor: Any, application_id: int | None, each: Iterable[Mapping[str, Any]]
) -> list[Event]:
    """As `record`, for several events of one kind."""
    with transaction.atomic(savepoint=False):
        # SQLite's transactions are IMMEDIATE, so it has one writer at a time already.
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [CHAIN_LOCK])
        sequence, previous = head()
        events = []
        for number, data in enumerate(each, sequence + 1):
            event = Event(
                sequence=number,
                at=timezone.now(),
                code=code,
                actor_id=actor.pk if actor else None,
                application_id=application_id,
                data=plain(data),
                previous=previous,
            )
            event.hash = previous = event.computed_hash()
            events.append(event)
        bulk.insert(events)
        return events


def head() -> tuple[int, str]:
    """The sequence number and hash of the newest event."""
    return next(iter(_newest()), (0, GENESIS))


@prepared
def _newest() -> QuerySet[Event, tuple[int, str]]:
    return Event.objects.order_by("-sequence").values_list("sequence", "hash")[:1]


def timeline(application_id: int, *, staff: bool) -> QuerySet[Event]:
    """An application's events, oldest first. `event.text` words each one."""
    events = Event.objects.filter(application_id=application_id).select_related("actor")
    return events if staff else events.exclude(code__in=wording.staff_only)
