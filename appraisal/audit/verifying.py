"""Check that history is as it was written. Everything streams, and the station may be running."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, groupby
from operator import attrgetter, itemgetter
from typing import Any

from django.core.files.storage import default_storage

from appraisal.audit import log
from appraisal.audit.entries import WRITTEN, digest_of, put
from appraisal.audit.hashing import digest_of_file
from appraisal.audit.models import GENESIS, Entry, Event
from appraisal.hooks import Hook
from outlines.models import Sheet

CHUNK = 200

#: Each file's name in the default storage, with its SHA-256 in hex.
stored_files: Hook[Callable[[], Iterable[tuple[str, str]]]] = Hook()
#: A sentence for each thing of an app's own that does not hold.
breaks: Hook[Callable[[], Iterable[str]]] = Hook()


class Broken(Exception):
    """The first thing found that does not hold."""


def verify() -> Counter[str]:
    """How many events, entries, sheets and files were checked. Raises Broken."""
    counts: Counter[str] = Counter()
    last, _hash = log.head()
    _chain(last, counts)
    _entries(last, counts)
    _sheets(last, counts)
    for name, expected in chain.from_iterable(stored_files.of()):
        _file(name, expected)
        counts["files"] += 1
    for sentence in chain.from_iterable(breaks.of()):
        raise Broken(sentence)
    return counts


def _chain(last: int, counts: Counter[str]) -> None:
    previous = GENESIS
    for expected, event in enumerate(Event.objects.filter(pk__lte=last).iterator(CHUNK), 1):
        if event.sequence != expected:
            raise Broken(f"Event {expected} is missing.")
        if event.hash != event.computed_hash():
            raise Broken(f"Event {expected} ({event.code}) does not match its hash.")
        if event.previous != previous:
            raise Broken(f"Event {expected} ({event.code}) does not follow from the one before.")
        previous = event.hash
        counts["events"] += 1


def _entries(last: int, counts: Counter[str]) -> None:
    """Each event that wrote values has just the entries that it took the digest of."""
    entries = Entry.objects.filter(event__lte=last).order_by("event_id", "id").iterator(CHUNK)
    groups = groupby(entries, attrgetter("event_id"))
    events = Event.objects.filter(pk__lte=last, code=WRITTEN).values_list("pk", "data")
    for sequence, data in events.iterator(CHUNK):
        found, group = next(groups, (None, []))
        if found is not None and found < sequence:
            raise _stray(found)
        written = list(group) if found == sequence else []
        if digest_of(written) != data["digest"]:
            raise Broken(
                f"The entries of event {sequence} (sheet {data['sheet']},"
                f" revision {data['revision']}) are not those that were written."
            )
        counts["entries"] += len(written)
    for found, _group in groups:
        raise _stray(found)


def _stray(sequence: int) -> Broken:
    return Broken(f"There are entries under event {sequence}, which wrote none.")


def _sheets(last: int, counts: Counter[str]) -> None:
    """Replaying a sheet's entries gives its values and its revision."""
    rows = Entry.objects.order_by("sheet_id", "revision", "id")
    columns = rows.values_list("sheet_id", "revision", "event_id", "path", "new")
    after = 0
    while sheets := list(Sheet.objects.filter(pk__gt=after).order_by("pk")[:CHUNK]):
        entries = columns.filter(sheet__gt=after, sheet__lte=sheets[-1].pk).iterator(CHUNK)
        waiting = {sheet.pk: sheet for sheet in sheets}
        for sheet_id, own in groupby(entries, itemgetter(0)):
            if sheet_id in waiting:
                _replay(waiting.pop(sheet_id), own, last)
        for sheet in waiting.values():
            _replay(sheet, iter(()), last)
        counts["sheets"] += len(sheets)
        after = sheets[-1].pk
    if lost := rows.exclude(sheet__in=Sheet.objects.all()).first():
        raise Broken(f"Sheet {lost.sheet_id} is missing.")


def _replay(sheet: Sheet, entries: Iterator[tuple[Any, ...]], last: int) -> None:
    values: dict[str, Any] = {}
    reached = 0
    for _sheet, revision, event, path, new in entries:
        written_meanwhile = event > last and revision > sheet.revision
        if not written_meanwhile:
            put(values, path, new)
            reached = revision
    for path in sorted(values.keys() | sheet.values.keys()):
        if values.get(path) != sheet.values.get(path):
            raise Broken(
                f"Sheet {sheet.pk} holds {sheet.values.get(path)!r} at {path},"
                f" but its entries give {values.get(path)!r}."
            )
    if reached != sheet.revision:
        raise Broken(f"Sheet {sheet.pk} is at revision {sheet.revision}, its entries at {reached}.")


def _file(name: str, expected: str) -> None:
    try:
        with default_storage.open(name) as file:
            found = digest_of_file(file)
    except OSError:
        raise Broken(f"The file {name} is missing or cannot be read.") from None
    if found != expected:
        raise Broken(f"The file {name} does not match its hash.")
