"""What the manufacturer's representative signed for, set against the record as it stands.

static/field/signed.js does the same on a tablet.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from appraisal.applications.models import Machine
from outlines.rules import Label
from outlines.rules.fields import Slot
from outlines.rules.typed import Unreadable

from .book import Book
from .models import SignOff


class Difference(NamedTuple):
    """A value that is not as it was shown. One that was added has a blank `signed`."""

    machine: Machine
    label: Label
    signed: Label
    now: Label


@dataclass(frozen=True)
class Standing:
    """Every sign-off, oldest first. Only the last signature is set against the record."""

    book: Book

    @cached_property
    def sign_offs(self) -> list[SignOff]:
        return list(self.book.application.sign_offs.select_related("signature", "actor"))

    @property
    def signed(self) -> SignOff | None:
        return next((each for each in reversed(self.sign_offs) if each.signature), None)

    @property
    def excuse(self) -> str:
        """Why nobody signed, if that is the last word."""
        return self.sign_offs[-1].reason if self.sign_offs else ""

    @cached_property
    def differences(self) -> list[Difference]:
        return differences(self.book, self.signed) if self.signed else []


def differences(book: Book, sign_off: SignOff) -> list[Difference]:
    found = []
    for machine in book.machines.values():
        signed, now = sign_off.readings.get(str(machine.pk), {}), book.values(machine)
        for page in book.outline.pages:
            for slot in book.slots_of(page):
                if (was := signed.get(slot.path)) != (value := now.get(slot.path)):
                    label = page.label + " · " + slot.full_label
                    found.append(Difference(machine, label, _words(slot, was), _words(slot, value)))
    return found


def _words(slot: Slot, value: Any) -> Label:
    try:
        return slot.kind.describe(value)
    except Unreadable:
        return Label(str(value))
