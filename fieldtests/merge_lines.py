"""Merges in words: those that were made, and what each choice would make of a held run."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications.models import Machine
from appraisal.errors import Refused
from outlines.rules import Label, Procedure
from outlines.rules.labels import COMMA

from .book import Book
from .history import HeldLine
from .models import Held, Merge
from .services import held as held_service


@dataclass(frozen=True)
class MergeLine:
    merge: Merge
    machine: Machine
    procedure: Procedure
    label: Label
    readings: Label
    authors: str


def of(book: Book) -> list[MergeLine]:
    lines = []
    for merge in book.merges:
        if place := book.place(merge.path):
            procedure, slot = place
            words = procedure.label + " · " + slot.full_label, slot.kind.describe(merge.readings)
            machine, authors = book.machines[merge.machine_id], _names(merge.authors.all())
            lines.append(MergeLine(merge, machine, procedure, *words, authors))
    return lines


def for_tablets(book: Book) -> list[dict[str, Any]]:
    """One for each cell that holds merged readings now. `id` is that of its last merge."""
    by_cell = defaultdict(list)
    for line in of(book):
        if line.merge.attempt == book.attempt_number(line.machine, line.procedure):
            by_cell[line.machine, line.merge.path].append(line)
    return [
        {
            "id": last.merge.pk,
            "machine": machine.pk,
            "path": path,
            "name": str(last.label) if machine.is_main else f"{machine} · {last.label}",
            "url": book.url(machine, last.procedure),
            "told": _told([line.merge for line in (*earlier, last)], last),
        }
        for (machine, path), (*earlier, last) in by_cell.items()
    ]


def _told(merges: list[Merge], last: MergeLine) -> str:
    people = [person for merge in merges for person in (*merge.authors.all(), merge.sender)]
    sentence = _("Readings by %(names)s were joined. Last added, from %(sender)s: %(readings)s.")
    sender = last.merge.sender.name
    return sentence % {"names": _names(people), "sender": sender, "readings": last.readings}


def _names(people: Iterable[User]) -> str:
    return str(COMMA).join(person.name for person in dict.fromkeys(people))


@dataclass(frozen=True)
class Effect:
    words: str
    is_refused: bool = False


@dataclass(frozen=True)
class Choice:
    line: HeldLine
    if_same: Effect
    if_different: Effect


def choices(book: Book, lines: list[HeldLine]) -> list[Choice]:
    outcomes = Held.Outcome.KEPT_ONCE, Held.Outcome.ADDED
    return [Choice(line, *(_effect(book, line.held, each) for each in outcomes)) for line in lines]


def _effect(book: Book, held: Held, outcome: Held.Outcome) -> Effect:
    try:
        gained = held_service.gain(book, held, outcome)
    except Refused as refusal:
        return Effect(str(refusal), is_refused=True)
    if gained and (place := book.place(held.path)):
        readings = place[1].kind.describe(gained)
        return Effect(_("The record gains %(readings)s.") % {"readings": readings})
    return Effect(_("The record stays as it is."))
