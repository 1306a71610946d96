"""Record readings. Changing what was saved takes a reason, and so does whatever lifts a failure."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications import reasons, stages
from appraisal.applications.models import Application, Machine, Stage
from appraisal.audit.entries import Change
from appraisal.audit.models import Entry
from appraisal.errors import Refused
from outlines.rules.fields import Slot
from outlines.rules.labels import COMMA
from outlines.rules.typed import Unreadable

from ..additions import OUTLINE_ROOTS as OUTLINE_ROOTS
from ..additions import has_surplus, size_of
from ..additions import is_correction as is_correction
from ..book import Book
from ..lifts.watching import Watch
from .pen import Pen
from .pen import ReasonNeeded as ReasonNeeded

LONGEST_REASON = 1000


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

    `reason` goes with those that are corrections or that lift a failure; without one they raise
    ReasonNeeded. `seen` is the stored values as the actor last saw them; a value that someone
    else has changed since is then not overwritten.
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
    pen.put(changes, reason)
    return pen.finish()


def takes_reason(book: Book, machine: Machine, values: Mapping[str, Any]) -> bool:
    """Whether saving `{path: value as it is stored}` would correct something or lift a failure."""
    step = Watch(book, machine).look(Change(path, value) for path, value in values.items())
    places = ((book.place(each.path), each) for each in step.changes)
    return step.takes_reason or any(at and is_correction(at[1], e.old, e.new) for at, e in places)


def cleaned(slot: Slot, typed: Any) -> Any:
    """What was typed, as it is stored."""
    try:
        value = slot.kind.clean(typed)
    except Unreadable as error:
        raise Refused(f"{slot.full_label}: {error.reason}") from None
    if has_surplus(slot, value):
        sentence = _("%(name)s: the outline sets %(size)s readings, and %(count)s were given.")
        raise Refused(
            sentence % {"name": slot.full_label, "size": size_of(slot), "count": len(value)}
        )
    if text := "".join(_texts(value)):
        reasons.check_printable(text)
    return value


def checked_reason(reason: str) -> str:
    return reasons.checked(reason, LONGEST_REASON)


def _texts(value: Any) -> Iterable[str]:
    if isinstance(value, list | dict):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _texts(each)
    elif isinstance(value, str) and not value.isascii():
        yield value
