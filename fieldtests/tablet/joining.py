"""Decides what becomes of readings that were added to a series while someone else changed it.

A tablet sends the whole series after each reading. Those changes are one run, and share one fate.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import dropwhile, takewhile
from typing import Any

from django.db.models import QuerySet

from appraisal.audit.models import Entry
from appraisal.errors import Refused
from outlines.rules.fields import Slot
from outlines.rules.typed import Unreadable

from .. import runs
from ..models import Held
from ..services.pen import Pen
from ..services.recording import cleaned
from .batches import Sent

Cause = Held.Cause
#: A machine, a path and an attempt.
Place = tuple[int | None, str, int | None]


@dataclass
class Run:
    """One tablet's own readings in a series, or its own rows in a table."""

    #: The tablet's value before the run, and after the last change that was dealt with.
    base: list[Any]
    last: list[Any]
    #: The record's value without the run, and how much of it the tablet had seen.
    record: list[Any]
    seen: int
    #: The row that holds the run so far, and those of its readings that the tablet no longer shows.
    held: Held | None = None
    carried: list[Any] = field(default_factory=list)
    #: Why it is held apart. With neither a cause nor `is_recorded`, it is merged.
    cause: Cause | None = None
    is_recorded: bool = False

    def readings(self, value: list[Any] | None) -> list[Any]:
        """The run, when the tablet's value is this."""
        return [*self.carried, *(value or [])[len(self.base) :]]

    def merged(self, value: list[Any] | None) -> list[Any]:
        return [*self.record, *self.readings(value)]


class Joiner:
    """Follows the runs in one batch."""

    def __init__(self) -> None:
        self._coming: dict[Place, list[Sent]] = defaultdict(list)
        self._runs: dict[Place, Run | None] = {}

    def expect(self, changes: Iterable[Sent]) -> None:
        for change in changes:
            self._coming[place_of(change)].append(change)

    def run_of(
        self, change: Sent, pen: Pen, slot: Slot, was: Any, new: Any, cause: Cause | None
    ) -> Run | None:
        """None if the change simply applies, or is a conflict. `cause`: it is held in any case."""
        if slot.kind.name not in ("series", "rows"):
            return None
        was, new, current = was or [], new or [], pen.values.get(slot.path)
        if not (current and all(isinstance(each, list) for each in (was, new, current))):
            return None
        if change.facts.get("draft"):  # It stands alone: the finished value takes its place.
            adds = was != current and runs.starts_with(new, was) and new != was
            return Run(was, was, current, len(was), cause=cause) if adds else None
        place = place_of(change)
        run = self._runs.get(place)
        if not (run and run.last == was and runs.starts_with(new, run.base)):
            earlier = None if place in self._runs else _held_before(change, pen)
            run = self._runs[place] = self._begin(change, pen, slot, was, new, earlier, cause)
        if run and not (run.cause or run.is_recorded) and len(run.merged(new)) > runs.room_in(slot):
            return None
        return run

    def _begin(
        self,
        change: Sent,
        pen: Pen,
        slot: Slot,
        was: list[Any],
        new: list[Any],
        earlier: Held | None,
        cause: Cause | None,
    ) -> Run | None:
        current = pen.values[slot.path]
        shown = earlier if earlier and was != current and _ends(slot, was, earlier) else None
        if earlier and not shown and (run := self._trailing(change, pen, slot, was, new, earlier)):
            run.cause = cause or Cause(earlier.cause)
            return run
        if was == current:
            return None
        run, joined, theirs = _parting(pen, slot, was, shown)
        if not runs.starts_with(new, run.base):
            return None
        final = self._final(change, slot, run.base, new)
        if runs.starts_with(current, final) and _came_from_a_form(pen, slot):
            run.is_recorded = True
        elif not run.readings(new) and not run.readings(was):
            return None
        elif cause:
            run.cause = cause
        elif slot.kind.name == "rows":  # Two people word one fault differently.
            run.cause = Cause.BOTH_ADDED
        elif runs.are_alike([*joined, *run.readings(final)], theirs):
            run.cause = Cause.DUPLICATE
            if not run.held and runs.starts_with(final, was):  # What is merged already stays.
                run.base, run.record = was, current
        elif len(run.merged(final)) > runs.room_in(slot):
            if run.held:
                run.held.replace(pen.book.held)
            return None
        return run

    def _trailing(
        self, change: Sent, pen: Pen, slot: Slot, was: list[Any], new: list[Any], earlier: Held
    ) -> Run | None:
        """The tablet now shows the record in place of its held run, and its owner goes on.

        A reading joins that run if it may be a copy too, or would overtake readings of that run.
        """
        if len(new) <= len(was) or not runs.starts_with(new, was):
            return None
        current = pen.values[slot.path]
        run = Run(was, was, current, earlier.seen, earlier, earlier.readings or [])
        mine, theirs = run.readings(self._final(change, slot, was, new)), current[run.seen :]
        is_unsure = was != current or runs.only_in(run.carried, theirs)
        if not (runs.starts_with(theirs, mine) or (is_unsure and runs.are_alike(mine, theirs))):
            return None
        own = _entries(pen, slot).filter(actor=pen.actor, at__gte=earlier.received_at)
        return None if own.exists() else run

    def _final(self, change: Sent, slot: Slot, base: list[Any], value: list[Any]) -> list[Any]:
        """The tablet's value when the run ends, as far as this batch tells."""
        coming = self._coming[place_of(change)]
        later = [*dropwhile(lambda each: each is not change, coming)][1:]
        for each in takewhile(lambda each: not each.facts.get("draft"), later):
            try:
                following = cleaned(slot, each.facts.get("value")) or []
            except Refused:
                break
            goes_on = (normal(slot, each.facts.get("was")) or []) == value
            if not (goes_on and isinstance(following, list) and runs.starts_with(following, base)):
                break
            value = following
        return value


def _parting(
    pen: Pen, slot: Slot, was: list[Any], held: Held | None
) -> tuple[Run, list[Any], list[Any]]:
    """Where the tablet's value and the record's part. `held`: the run that `was` ends in.

    Gives the run, its readings that lie among the record's already, and the other tablet's run.
    """
    current = pen.values[slot.path]
    if held and held.readings:
        base = was[: -len(held.readings)]
        return Run(base, was, current, held.seen, held), [], current[held.seen :]
    seen = len([*takewhile(lambda pair: pair[0] == pair[1], zip(was, current, strict=False))])
    own = was[seen:]
    theirs = runs.without(current[seen:], own)
    if theirs is None:  # The others have corrected what the tablet saw.
        return Run(was, was, current, len(was)), [], current[len(was) :]
    if own and current[seen:] == theirs + own and _was_merged(pen, slot, own):
        return Run(was[:seen], was, current[: -len(own)], seen), [], theirs
    return Run(was, was, current, seen), own, theirs


def _ends(slot: Slot, was: list[Any], held: Held) -> bool:
    """Whether the tablet's value is still the one that ends in its held run."""
    readings = held.readings or []
    return normal(slot, held.change.get("value")) == was and was[-len(readings) :] == readings


def place_of(change: Sent) -> Place:
    return change.number("machine"), change.text("path"), change.number("attempt")


def normal(slot: Slot, value: Any) -> Any:
    try:
        return slot.kind.clean(value)
    except Unreadable:
        return value


def _held_before(change: Sent, pen: Pen) -> Held | None:
    """The sender's last run in this series that waits for a decision."""
    for held in reversed(pen.book.held):
        place = held.machine_id, held.path, held.change.get("attempt")
        if held.readings and held.sender_id == pen.actor.pk and place == place_of(change):
            return held
    return None


def _was_merged(pen: Pen, slot: Slot, readings: list[Any]) -> bool:
    """Whether these end with the sender's last merge, and so are theirs to correct."""
    own = (pen.machine.pk, slot.path, pen.actor.pk)
    merges = [m for m in pen.book.merges if (m.machine_id, m.path, m.sender_id) == own]
    return bool(merges) and readings[-len(merges[-1].readings) :] == merges[-1].readings


def _came_from_a_form(pen: Pen, slot: Slot) -> bool:
    """A tablet whose storage fails posts its page, and may later send the same readings."""
    last = _entries(pen, slot).last()
    return last is not None and last.device_at is None and last.actor_id == pen.actor.pk


def _entries(pen: Pen, slot: Slot) -> QuerySet[Entry]:
    return pen.book.sheet(pen.machine, slot.path).entries.filter(path=slot.path)
