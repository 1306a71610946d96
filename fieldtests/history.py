"""How a record came to be: who wrote what, and what was corrected or put aside on the way."""

from dataclasses import dataclass
from datetime import date

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.applications.models import Application, Attachment, Machine
from appraisal.audit.models import Entry
from outlines.rules import Label
from outlines.rules.fields import Slot
from outlines.rules.labels import BLANK
from outlines.rules.results import Status
from outlines.rules.typed import Unreadable

from . import extensions
from .additions import is_correction
from .book import Book
from .lifts import lines as lift_lines
from .lifts import wording
from .models import Attempt, Failure, Held, Lift
from .services import photos as photo_service
from .services import repeating, statements


@dataclass(frozen=True)
class Line:
    """An entry in words. `is_repeat`: it cleared a reading that an attempt keeps."""

    machine: Machine
    procedure: Label
    label: Label
    old: Label
    new: Label
    is_correction: bool
    is_repeat: bool
    entry: Entry
    #: Which readings of a series were corrected.
    readings: Label = BLANK


def entries(application: Application) -> QuerySet[Entry]:
    """The inspectors' entries, oldest first."""
    sheets = application.machines.values_list("safety_id", "formulas_id")
    return Entry.objects.filter(sheet__in=[sheet for both in sheets for sheet in both])


def recorders(application: Application) -> set[int]:
    """Everyone who had a hand in the readings, and so may neither review nor approve them."""
    explained = Lift.objects.filter(machine__application=application).exclude(explained_by=None)
    taken = (Held.Outcome.USED, Held.Outcome.KEPT_ONCE, Held.Outcome.ADDED)
    people = [
        entries(application).values_list("actor_id", flat=True),
        application.hand_ins.values_list("actor_id", flat=True),
        application.held.filter(outcome__in=taken).values_list("sender_id", flat=True),
        explained.values_list("explained_by_id", flat=True),
    ]
    return {person for found in people for person in found.order_by().distinct()}


def lines(application: Application) -> list[Line]:
    book = Book(application)
    machines = {s: m for m in book.machines.values() for s in (m.safety_id, m.formulas_id)}
    found = Entry.objects.filter(sheet__in=machines).select_related("actor")
    others = {k: v for hook in extensions.other_slots for k, v in hook(book.outline).items()}
    return [_line(book, machines[each.sheet_id], each, others.get(each.path)) for each in found]


def _line(book: Book, machine: Machine, entry: Entry, other: tuple[Label, Slot] | None) -> Line:
    is_repeat = entry.source == repeating.SOURCE and entry.new is None
    place = book.place(entry.path)
    if known := (place[0].label, place[1]) if place else other:
        heading, slot = known
        names = heading, slot.full_label
        old, new = slot.kind.describe(entry.old), slot.kind.describe(entry.new)
        corrects = is_correction(slot, entry.old, entry.new)
        readings = wording.of_readings(slot, entry.old, entry.new) if corrects else BLANK
    else:  # An extra slot that is no longer offered.
        readings = BLANK
        names = Label(""), Label(entry.path)
        old, new = (Label("" if value is None else str(value)) for value in (entry.old, entry.new))
        corrects = entry.old is not None
    return Line(machine, *names, old, new, corrects and not is_repeat, is_repeat, entry, readings)


def corrections(application: Application) -> list[Line]:
    return [line for line in lines(application) if line.is_correction]


def attempts(application: Application) -> list[Attempt]:
    return Book(application).attempts


def lifts(application: Application) -> list[lift_lines.LiftLine]:
    """Each lifted result: its earlier value, what lifted it, who and why."""
    return lift_lines.of(Book(application))


def earlier_failures(application: Application) -> list[Failure]:
    """Results that failed at some time and do not now, whatever lifted them."""
    book = Book(application)
    noted = Failure.objects.filter(machine__in=book.machines).select_related("actor")
    found = [each for each in noted if each.lift_id or each.result.status is Status.FAIL]
    for failure in found:
        failure.machine = book.machines[failure.machine_id]
    still = {
        (machine, result.key)
        for machine in {failure.machine for failure in found}
        for result in book.results(machine)
        if result.status is Status.FAIL
    }
    return [failure for failure in found if (failure.machine, failure.result.key) not in still]


@dataclass(frozen=True)
class HeldLine:
    """A held change in words, beside the value that the record has now."""

    held: Held
    label: str
    value: str
    current: str


def held(application: Application) -> list[HeldLine]:
    """Those that wait, and those that have been decided."""
    book = Book(application)
    found = application.held.select_related("sender", "settled_by", "machine", "attachment")
    return [HeldLine(each, *map(_readable, _held_words(book, each))) for each in found]


def _held_words(book: Book, held: Held) -> tuple[object, object, object]:
    change = held.change
    if statements.is_one(change):
        return *statements.in_words(change), ""
    if held.machine and (place := book.place(held.path)):
        procedure, slot = place
        try:
            value = slot.kind.describe(held.readings or change.get("value"))
        except Unreadable:
            value = change["value"]
        current = slot.kind.describe(book.values(held.machine).get(held.path))
        return procedure.label + " · " + slot.full_label, value, current
    named = book.outline.procedures.get(str(change.get("procedure")))
    if named and change.get("kind") == "repeat":
        return named.label, _("Repeat this test"), ""
    return named.label if named else change.get("path", ""), change.get("value", ""), ""


def _readable(words: object) -> str:
    """What a tablet sent may hold anything."""
    return "".join(filter(str.isprintable, str(words)[:4000]))


def photos(application: Application) -> list[Attachment]:
    """The photos that were not struck out, each with a `caption`."""
    return [each for each in photo_service.on_record(application) if not each.removed_at]


def test_days(application: Application) -> tuple[date, date] | None:
    """The station's dates of the first and the last reading. A correction is no test."""
    first = entries(application).filter(old__isnull=True)
    first = first.only("path", "at", "device_at", "clock_error")
    slots = application.outline.slots
    times = [entry.taken_at for entry in first if entry.path in slots]
    return (timezone.localdate(min(times)), timezone.localdate(max(times))) if times else None
