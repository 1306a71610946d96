"""Change a sheet's values. Nothing is overwritten: each change appends an entry."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db import transaction
from django.utils import timezone

from appraisal import bulk
from appraisal.audit import log
from appraisal.audit.hashing import digest, plain
from appraisal.audit.models import Entry
from outlines.models import Sheet

WRITTEN = "values.written"


@dataclass(frozen=True)
class Change:
    """A new value for a path. None makes it blank."""

    path: str
    value: Any
    reason: str = ""
    device_at: datetime | None = None
    clock_error: int = 0


def write(
    sheet: Sheet,
    values: Mapping[str, Any],
    actor: Any,
    *,
    application_id: int | None = None,
    reason: str = "",
    source: str = "",
) -> list[Entry]:
    """Store `{path: value or None}`, and return an entry for each value that differed.

    Paths that are left out stay as they are. `sheet` is brought up to date.
    """
    changes = [Change(path, value, reason) for path, value in values.items()]
    return append(sheet, changes, actor, application_id=application_id, source=source)


@transaction.atomic(savepoint=False)
def append(sheet: Sheet, changes: Iterable[Change], actor: Any, **context: Any) -> list[Entry]:
    """As `write`, for changes that each have their own reason or time."""
    rows = Sheet.objects.select_for_update().values_list("values", "revision")
    sheet.values, sheet.revision = rows.get(pk=sheet.pk)
    return append_locked({sheet: changes}, actor, **context)


@transaction.atomic(savepoint=False)
def append_locked(
    changes: Mapping[Sheet, Iterable[Change]],
    actor: Any,
    *,
    application_id: int | None = None,
    source: str = "",
) -> list[Entry]:
    """Apply each sheet's changes in their order, as one revision and one audit event.

    The sheets must have been read under a lock that the caller still holds.
    """
    revised = (_revise(sheet, own, actor, source) for sheet, own in changes.items())
    revisions = [written for written in revised if written]
    if not revisions:
        return []
    facts = [
        {
            "sheet": written[0].sheet_id,
            "revision": written[0].revision,
            "count": len(written),
            "digest": digest_of(written),
        }
        for written in revisions
    ]
    events = log.record_each(WRITTEN, actor, application_id, facts)
    for event, written in zip(events, revisions, strict=True):
        for entry in written:
            entry.event_id = event.pk
    entries = [entry for written in revisions for entry in written]
    bulk.insert(entries)
    return entries


def _revise(sheet: Sheet, changes: Iterable[Change], actor: Any, source: str) -> list[Entry]:
    values, now, written = dict(sheet.values), timezone.now(), []
    shared = {"sheet_id": sheet.pk, "revision": sheet.revision + 1, "actor_id": actor.pk}
    for change in changes:
        old = values.get(change.path)
        new = plain(change.value)
        if old == new:
            continue
        put(values, change.path, new)
        written.append(
            bulk.row(
                Entry,
                **shared,
                path=change.path,
                old=old,
                new=new,
                at=now,
                device_at=change.device_at,
                clock_error=change.clock_error,
                reason=change.reason,
                source=source,
            )
        )
    if written:
        as_read = {"id": sheet.pk, "revision": sheet.revision}
        if not bulk.update(Sheet, as_read, values=values, revision=sheet.revision + 1):
            raise RuntimeError(f"Sheet {sheet.pk} was changed after it was read.")
        sheet.values, sheet.revision = values, sheet.revision + 1
    return written


def put(values: dict[str, Any], path: str, value: Any) -> None:
    """A blank has no key."""
    if value is None:
        values.pop(path, None)
    else:
        values[path] = value


def digest_of(entries: Iterable[Entry]) -> str:
    return digest([entry.facts() for entry in entries])
