"""Tells adding to a value from correcting it. static/field/changes.js decides in the same way."""

from itertools import takewhile, zip_longest
from operator import eq
from typing import Any

from outlines.rules.fields import Slot

OUTLINE_ROOTS = ("spec", "observed", "innovation", "safety", "readings")


def is_correction(slot: Slot, old: Any, new: Any) -> bool:
    """Anything but filling a blank, or adding to a series, a table or an extra slot's ticks."""
    if slot.kind.name in ("series", "rows"):
        return not _extends(old, new)
    if slot.kind.name == "choices" and slot.path.partition(".")[0] not in OUTLINE_ROOTS:
        return not set(old or ()) <= set(new or ())
    return old is not None and old != new


def adds_one(slot: Slot, old: Any, new: Any) -> bool:
    """Whether a series or a table gets at most one further reading or row, and may get more."""
    if slot.kind.name not in ("series", "rows") or not isinstance(new, list):
        return False
    return _extends(old, new) and 0 < len(new) <= len(old or ()) + 1 and len(new) != size_of(slot)


def size_of(slot: Slot) -> int | None:
    """How many readings the outline sets for a series, if it does."""
    return getattr(slot.kind, "count", None) if slot.kind.name == "series" else None


def has_surplus(slot: Slot, value: Any) -> bool:
    size = size_of(slot)
    return size is not None and isinstance(value, list) and len(value) > size


def changed_readings(old: list[Any], new: list[Any]) -> list[tuple[int, Any, Any]]:
    """Of a corrected series: each reading's number, old value and new one, or None for none."""
    first = _same_at_start(old, new)
    old, new = old[first:], new[first:]
    last = _same_at_start(old[::-1], new[::-1])
    pairs = zip_longest(old[: len(old) - last], new[: len(new) - last])
    return [(number, a, b) for number, (a, b) in enumerate(pairs, first + 1) if a != b]


def _same_at_start(old: list[Any], new: list[Any]) -> int:
    return len(list(takewhile(bool, map(eq, old, new))))


def _extends(old: Any, new: Any) -> bool:
    if isinstance(old, list) and isinstance(new, list):
        return len(new) >= len(old) and all(map(_extends, old, new))
    if isinstance(old, dict) and isinstance(new, dict):
        return all(_extends(cell, new.get(key)) for key, cell in old.items())
    return old is None or old == new
