"""Changes to the station's details, periods and calendar."""

from datetime import date
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from appraisal.accounts.models import CalendarDay, Station, User
from appraisal.accounts.saving import require_administrator, update
from appraisal.accounts.workdays import DAY
from appraisal.audit import log
from appraisal.errors import Refused

DETAILS = ("name", "name_en", "address", "postcode", "phone", "email", "cma_number", "cnas_number")
PERIODS = (
    "days_to_accept",
    "days_to_resubmit",
    "days_to_assign",
    "days_to_test",
    "days_to_report",
    "days_to_object",
    "days_to_answer",
    "days_to_archive",
)
SWITCHES = ("requires_totp", "hides_results")
MOST_DAYS_AT_ONCE = 31


def lock_station() -> Station:
    return Station.objects.select_for_update().get_or_create(pk=Station.ONLY_ID)[0]


@transaction.atomic
def change_station(actor: User, **details: Any) -> None:
    require_administrator(actor)
    if changes := update(lock_station(), details, (*DETAILS, *PERIODS, *SWITCHES)):
        log.record("station.changed", actor, changes=changes)


@transaction.atomic
def mark_days(actor: User, first: date, last: date, *, name: str, is_working: bool) -> None:
    """Mark a run of days as holidays, or as worked. A day already marked takes the new mark."""
    require_administrator(actor)
    count = (last - first).days + 1
    if not 1 <= count <= MOST_DAYS_AT_ONCE:
        raise Refused(_("Mark from 1 to %(most)d days at a time.") % {"most": MOST_DAYS_AT_ONCE})
    CalendarDay.objects.bulk_create(
        [CalendarDay(date=first + DAY * n, name=name, is_working=is_working) for n in range(count)],
        update_conflicts=True,
        unique_fields=["date"],
        update_fields=["name", "is_working"],
    )
    log.record(
        "calendar.marked", actor, first=str(first), last=str(last), name=name, working=is_working
    )


@transaction.atomic
def unmark_days(actor: User, first: date, last: date) -> None:
    require_administrator(actor)
    if CalendarDay.objects.filter(date__range=(first, last)).delete()[0]:
        log.record("calendar.unmarked", actor, first=str(first), last=str(last))
