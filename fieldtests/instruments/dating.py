"""The station's dates of the readings, and with them the instruments' facts in a record.

static/field/dating.js and register.js do the same on the tablet.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import cache
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from appraisal.applications.models import Application, Machine
from appraisal.audit.models import Entry
from appraisal.prepared import prepared
from outlines.rules import Procedure
from outlines.rules.instruments import quantity_of
from outlines.rules.outline import Outline
from outlines.rules.records import Instruments, Record

from ..book import Book
from . import naming, register

Days = dict[str, set[date]]


def with_instruments(book: Book, record: Record) -> Record:
    main, *further = (instruments(book, each, book.values(each)) for each in book.machines.values())
    models = [replace(m, instruments=used) for m, used in zip(record.models, further, strict=True)]
    return replace(record, instruments=main, models=models)


def instruments(
    book: Book, machine: Machine, values: Mapping[str, Any], unwritten: Sequence[Entry] = ()
) -> Instruments:
    """An instrument counts as used on each day with a reading of its quantity on that page."""
    pages = {
        page: used for page in book.outline.pages if (used := naming.among(book, values, page))
    }
    if not pages:
        return {}
    days = _days(book.application, unwritten, written_days(book, machine))
    return {
        page.key: [
            fact
            for instrument in used
            for fact in register.facts(
                instrument,
                (day for path in _paths(page).get(instrument.quantity, ()) for day in days[path]),
            )
        ]
        for page, used in pages.items()
    }


@cache
def _paths(procedure: Procedure) -> dict[str, list[str]]:
    """For each quantity, the cells that hold readings of it."""
    found = defaultdict(list)
    for slot in procedure.slots:
        for field in (slot.field, *slot.field.columns):
            if field.measured:
                found[quantity_of(field)].append(slot.path)
    return dict(found)


def written_days(book: Book, machine: Machine) -> Days:
    """For each cell of measured readings, the days on which it got them."""
    if (key := ("days", machine.pk)) not in book.memo:
        sheets, paths = (machine.safety_id, machine.formulas_id), _measured_paths(book.outline)
        entries = [each for each in book.written if each.sheet_id in sheets and each.path in paths]
        # A cell that was blank just now has no earlier days to look up.
        begun = {each.path for each in entries if each.old is None}
        if paths.intersection(book.values(machine)) - begun:
            entries = _measurements(*sheets, outline=book.outline)
        book.memo[key] = _days(book.application, entries, {})
    return book.memo[key]


@cache
def _measured_paths(outline: Outline) -> set[str]:
    return {path for page in outline.pages for found in _paths(page).values() for path in found}


@prepared
def _measurements(*sheets: int, outline: Outline) -> QuerySet[Entry]:
    entries = Entry.objects.filter(sheet__in=sheets, path__in=_measured_paths(outline))
    return entries.only("path", "old", "new", "at", "device_at", "clock_error")


def _days(application: Application, entries: Iterable[Entry], so_far: Days) -> Days:
    """A correction keeps the day of the reading that it mends. Clearing a cell forgets its days."""
    days: Days = defaultdict(set, {path: set(each) for path, each in so_far.items()})
    for entry in entries:
        if not (size := _size(entry.new)):
            days[entry.path].clear()
        elif size > _size(entry.old):
            days[entry.path].add(day_of(entry, application))
    return days


def day_of(entry: Entry, application: Application) -> date:
    """When it was typed, by the station's clock and in its time zone, however late it arrived.

    A tablet whose clock was put right before the sync can claim a time before the station had
    accepted the application. That cannot be true, and the time of arrival is taken instead.
    """
    zone = timezone.get_default_timezone()
    day = entry.taken_at.astimezone(zone).date()
    return day if day >= earliest_day(application) else entry.at.astimezone(zone).date()


def earliest_day(application: Application) -> date:
    """No reading can have been taken before it."""
    accepted = application.accepted_at or application.created_at
    return accepted.astimezone(timezone.get_default_timezone()).date()


def _size(value: Any) -> int:
    """How many readings a stored value holds."""
    if isinstance(value, list | dict):
        return sum(map(_size, value.values() if isinstance(value, dict) else value))
    return value not in (None, "/")
