"""A station may have no network, so its clock is held against the other clocks that it meets."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from django.conf import settings
from django.db import connection
from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.audit.models import CLOCK_TOLERANCE, Entry, Event

from .findings import Finding, Level

TOLERANCE = timedelta(seconds=CLOCK_TOLERANCE)
LATEST = 500  # events, and entries
RECENTLY = timedelta(days=7)


def examine() -> Iterator[Finding]:
    now = timezone.now()
    advice = _(
        "Check this computer's date and time, and have it follow a time server if it can reach"
        " one. Reports are dated and signed by this clock."
    )
    troubles = [
        Finding(level, sentence, advice)
        for level, sentence in [
            (Level.FAILING, _behind_the_records(now)),
            (Level.FAILING, _apart_from_the_database(now)),
            (Level.WARNING, _apart_from_the_tablets(now)),
        ]
        if sentence
    ]
    sentence = _("By this computer it is %(now)s (%(zone)s). Compare that with your own watch.")
    named = {"now": _shown(now), "zone": settings.TIME_ZONE}
    yield from troubles or [Finding(Level.OK, sentence % named)]


def _behind_the_records(now: datetime) -> str:
    times = Event.objects.reverse().values_list("at", flat=True)[:LATEST]
    if (latest := max(times, default=now)) - now <= TOLERANCE:
        return ""
    sentence = _("The clock says %(now)s, but something was already recorded at %(then)s.")
    return sentence % {"now": _shown(now), "then": _shown(latest)}


def _apart_from_the_database(now: datetime) -> str:
    if connection.vendor != "postgresql":
        return ""
    with connection.cursor() as cursor:
        cursor.execute("SELECT clock_timestamp()")
        (there,) = cursor.fetchone()
    if abs(there - now) <= TOLERANCE:
        return ""
    sentence = _("The clock says %(now)s, but the database server's says %(then)s.")
    return sentence % {"now": _shown(now), "then": _shown(there)}


def _apart_from_the_tablets(now: datetime) -> str:
    """One tablet may be wrong itself. All of them being wrong the same way points here."""
    rows = Entry.objects.reverse().values_list("actor", "clock_error", "device_at", "at")[:LATEST]
    errors: dict[int, int] = {}
    for person, error, device_at, at in rows:
        if device_at and now - at < RECENTLY:
            errors.setdefault(person, error)
    nearest = min(errors.values(), key=abs, default=0)
    agree = len(errors) > 1 and len({error > 0 for error in errors.values()}) == 1
    if not agree or abs(nearest) <= CLOCK_TOLERANCE:
        return ""
    sentence = _(
        "When they last sent readings, the inspectors' tablets all differed from this clock by"
        " %(minutes)s minutes or more."
    )
    return sentence % {"minutes": abs(nearest) // 60}


def _shown(moment: datetime) -> str:
    return f"{timezone.localtime(moment):%Y-%m-%d %H:%M}"
