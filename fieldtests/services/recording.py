"""Record readings. Adding is free; changing or removing what was saved takes a reason."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.accounts.validators import validate_printable
from appraisal.applications import stages
from appraisal.applications.models import Application, Machine, Stage
from appraisal.audit.entries import Change
from appraisal.audit.models import Entry
from appraisal.errors import Refused
from outlines.rules.fields import Slot
from outlines.rules.labels import COMMA
from outlines.rules.typed import Unreadable

from ..book import Book
from .pen import Pen

LONGEST_REASON = 1000
OUTLINE_ROOTS = ("spec", "observed", "innovation", "safety", "readings")


class ReasonNeeded(Refused):
    def __init__(self, slots: list[Slot]) -> None:
        names = str(COMMA).join(str(slot.full_label) for slot in slots)
        super().__init__(_("Give a reason for correcting: %(names)s.") % {"names": names})


class ChangedMeanwhile(Refused):
    def __init__(self, slots: list[Slot], values: Mapping[str, Any]) -> None:
        self.newer = {slot.path: values.get(slot.path) for slot in slots}
        names = str(COMMA).join(str(slot.full_label) for slot in slots)
        super().__init__(_("Changed elsewhere in the meantime: %(names)s.") % {"names": names})


def may_record(application: Application, user: User) -> bool:
    is_open = application.stage == Stage.TESTING
    return is_open and user.is_active and application.is_assigned_to(user)


def open_book(application: Application, actor: User) -> Book:
    """Lock the application for an assigned inspector, during testing."""
    stages.lock(application)
    if application.stage != Stage.TESTING:
        raise stages.wrong_stage(application)
    if not may_record(application, actor):
        raise Refused(_("Only an assigned inspector can record this application's tests."))
    return Book(application)


@transaction.atomic
def save(
    machine: Machine,
    actor: User,
    typed: Mapping[str, Any],
    *,
    reason: str = "",
    source: str = "",
    seen: Mapping[str, Any] | None = None,
) -> list[Entry]:
    """Store `{path: what was typed}`, all or nothing. None or "" makes a value blank.

    `reason` goes with those that are corrections. `seen` is the stored values as the actor last
    saw them; a value that someone else has changed since is then not overwritten.
    """
    pen = Pen(open_book(machine.application, actor), machine, actor, source)
    reason = checked_reason(reason)
    changes, corrected, overtaken = [], [], []
    for path, text in typed.items():
        _procedure, slot = pen.place(path)
        old, new = pen.values.get(path), cleaned(slot, text)
        if old == new:
            continue
        if seen is not None and seen.get(path) != old:
            overtaken.append(slot)
        if corrects := is_correction(slot, old, new):
            corrected.append(slot)
        changes.append(Change(path, new, reason if corrects else ""))
    if overtaken:
        raise ChangedMeanwhile(overtaken, pen.values)
    if corrected and not reason:
        raise ReasonNeeded(corrected)
    pen.put(changes)
    return pen.finish()


def cleaned(slot: Slot, typed: Any) -> Any:
    """What was typed, as it is stored."""
    try:
        value = slot.kind.clean(typed)
    except Unreadable as error:
        raise Refused(f"{slot.full_label}: {error.reason}") from None
    _check_printable("".join(_texts(value)))
    return value


def checked_reason(reason: str) -> str:
    if len(reason) > LONGEST_REASON:
        raise Refused(_("A reason can have up to %(n)s characters.") % {"n": LONGEST_REASON})
    _check_printable(reason)
    return reason.strip()


def is_correction(slot: Slot, old: Any, new: Any) -> bool:
    """Anything but filling a blank, or adding to a series, a table or an extra slot's ticks.

    static/field/changes.js decides it in the same way.
    """
    if slot.kind.name in ("series", "rows"):
        return not _extends(old, new)
    if slot.kind.name == "choices" and slot.path.partition(".")[0] not in OUTLINE_ROOTS:
        return not set(old or ()) <= set(new or ())
    return old is not None and old != new


def _extends(old: Any, new: Any) -> bool:
    if isinstance(old, list) and isinstance(new, list):
        return len(new) >= len(old) and all(map(_extends, old, new))
    if isinstance(old, dict) and isinstance(new, dict):
        return all(_extends(cell, new.get(key)) for key, cell in old.items())
    return old is None or old == new


def _texts(value: Any) -> Iterable[str]:
    if isinstance(value, list | dict):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _texts(each)
    elif isinstance(value, str) and not value.isascii():
        yield value


def _check_printable(text: str) -> None:
    try:
        if text:
            validate_printable(text)
    except ValidationError as error:
        raise Refused(error.messages[0]) from None
