"""The format in which a tablet sends its changes. docs/records.md describes it.

A tablet may send what an earlier version stored, so every format ever released stays readable.
"""

import json
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any
from uuid import UUID

from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.audit.models import CLOCK_TOLERANCE
from appraisal.errors import Refused

FORMAT = 1
MOST_CHANGES = 5000
LARGEST_INTEGER = 2**31 - 1


class Stranger(Refused):
    """The changes are another person's."""


@dataclass(frozen=True)
class Sent:
    """One change. Only its id is sure to be sound: the rest is held apart if it is not."""

    id: UUID
    facts: dict[str, Any]
    device_at: datetime | None
    clock_error: int

    def text(self, name: str) -> str:
        value = self.facts.get(name)
        return value if isinstance(value, str) else ""

    def number(self, name: str) -> int | None:
        return _integer(self.facts.get(name))


@dataclass(frozen=True)
class Batch:
    changes: list[Sent]
    #: How many seconds the device's clock is ahead. Unknown, so 0, for a file.
    clock_error: int
    facts: dict[str, Any]


def read(text: str | bytes, user_id: int, *, live: bool = True) -> Batch:
    """Raises Refused for a batch that cannot be acknowledged change by change."""
    unreadable = Refused(_("This is not waiting work from a tablet, or it is damaged."))
    try:
        facts = json.loads(text, parse_float=str, parse_constant=str)
        known, changes, owner = _integer(facts["format"]) or 0, facts["changes"], facts["user"]
        ids = [UUID(change["id"]) for change in changes]
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        raise unreadable from None
    if known < 1:
        raise unreadable
    if known > FORMAT:
        raise Refused(_("This was saved by a newer version than the station runs."))
    if len(ids) > MOST_CHANGES:
        raise Refused(_("Up to %(n)s changes can be sent at once.") % {"n": MOST_CHANGES})
    if owner != user_id:
        raise Stranger(_("This is another person's work. They must send it themselves."))
    now = timezone.now()
    sent_at = _moment(facts.get("sent_at")) if live else None
    error = _seconds_ahead(sent_at, now) if sent_at else 0
    timed = [_timed(id, change, error, now) for id, change in zip(ids, changes, strict=True)]
    return Batch(timed, error, facts)


def _timed(id: UUID, facts: dict[str, Any], error_now: int, now: datetime) -> Sent:
    """A clock is often put right by the very connection that lets the tablet send.

    So two more things count: the error at the tablet's last contact, and a time still to come.
    """
    at = _moment(facts.get("at"))
    errors = [error_now, _integer(facts.get("clock_error")) or 0]
    errors += [max(0, _seconds_ahead(at, now))] if at else []
    return Sent(id, facts, at, next((e for e in errors if abs(e) > CLOCK_TOLERANCE), error_now))


def _seconds_ahead(moment: datetime, now: datetime) -> int:
    return max(-LARGEST_INTEGER, min(LARGEST_INTEGER, round((moment - now).total_seconds())))


def _integer(value: Any) -> int | None:
    return value if type(value) is int and abs(value) <= LARGEST_INTEGER else None


def _moment(text: Any) -> datetime | None:
    try:
        moment = datetime.fromisoformat(text)
    except (TypeError, ValueError):
        return None
    return moment.astimezone(UTC) if moment.tzinfo and 1969 <= moment.year <= 2200 else None
