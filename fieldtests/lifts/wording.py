"""Changes and results in a few words. A lift keeps them in both languages, as an attempt does."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from appraisal.audit.models import Entry
from outlines.rules import Label, Procedure
from outlines.rules.fields import Slot
from outlines.rules.labels import BLANK, COMMA, SEMICOLON, SENTENCES
from outlines.rules.results import Result, Status
from outlines.rules.units import suffix

from ..additions import changed_readings, is_correction
from ..book import Book

#: Of one value. The raw record has all of it.
LONGEST = 160
MOST_NAMED = 4

FILLED = Label("{name}：填入“{new}”。", "{name}: “{new}” was entered.")
CORRECTED = Label("{name}：由“{old}”改为“{new}”。", "{name}: “{old}” was changed to “{new}”.")
CLEARED = Label("{name}：删除了“{old}”。", "{name}: “{old}” was removed.")
ADDED = Label(
    "{name}：在原有 {had} 个之后追加 {n} 个（{new}）。", "{name}: {n} added to {had} ({new})."
)
IN_SERIES = Label("{name}：{changes}。", "{name}: {changes}.")
READING_CHANGED = Label(
    "第 {n} 个读数由“{old}”改为“{new}”", "reading {n} changed from “{old}” to “{new}”"
)
READING_INSERTED = Label("插入第 {n} 个读数“{new}”", "“{new}” inserted as reading {n}")
READING_REMOVED = Label("删除第 {n} 个读数“{old}”", "reading {n}, “{old}”, removed")
TICKED = Label("{name}：加选“{new}”。", "{name}: “{new}” was ticked as well.")
REPEATED = Label("重新试验：{names}。", "Repeated: {names}.")
FOUND = Label("{value}（{status}）", "{value} ({status})")
WHILE = {
    Status.MISSING: Label("当时该项数据尚不完整。", "The test was incomplete at the time."),
    Status.INVALID: Label("当时该项试验无效。", "The test was invalid at the time."),
}


def change(book: Book, entry: Entry) -> Label:
    place = book.place(entry.path)
    if place is None:  # An extra slot that is no longer offered.
        return CORRECTED.format(name=entry.path, old=str(entry.old), new=str(entry.new))
    (procedure, slot), old, new = place, entry.old, entry.new
    name = slot.full_label
    if entry.path not in book.outline.slots:
        name = procedure.label + " · " + slot.label
    return of_slot(name, slot, old, new)


def of_slot(name: Label, slot: Slot, old: Any, new: Any) -> Label:
    def words(value: object) -> Label:
        return _clipped(slot.kind.describe(value))

    if old is None:
        return FILLED.format(name=name, new=words(new))
    if new is None:
        return CLEARED.format(name=name, old=words(old))
    if not is_correction(slot, old, new):
        if slot.kind.name == "choices":
            return TICKED.format(name=name, new=words([key for key in new if key not in old]))
        if old and new[: len(old)] == old:
            added = new[len(old) :]
            return ADDED.format(name=name, had=len(old), n=len(added), new=words(added))
    elif changes := of_readings(slot, old, new):
        return IN_SERIES.format(name=name, changes=changes)
    return CORRECTED.format(name=name, old=words(old), new=words(new))


def of_readings(slot: Slot, old: Any, new: Any) -> Label:
    """Which readings were corrected. Blank for any other value, and for all or a great many."""
    if slot.kind.name != "series" or not (isinstance(old, list) and isinstance(new, list)):
        return BLANK
    changes = changed_readings(old, new)
    if len(changes) > MOST_NAMED or len(changes) >= max(len(old), 2):
        return BLANK
    return SEMICOLON.join(
        (
            READING_INSERTED if a is None else READING_REMOVED if b is None else READING_CHANGED
        ).format(n=number, old=slot.kind.describe([a]), new=slot.kind.describe([b]))
        for number, a, b in changes
    )


def repeat(procedures: Sequence[Procedure]) -> Label:
    return REPEATED.format(names=COMMA.join(each.label for each in procedures))


def listed(names: Sequence[Label]) -> Label:
    return SEMICOLON.join(names[:MOST_NAMED]) + ("…" if len(names) > MOST_NAMED else "")


def outcome(result: Result) -> Label:
    """Its value, if it has one, and its status."""
    if not result.shown or result.status is Status.NOT_APPLICABLE:
        return result.status.label
    return FOUND.format(value=value(result), status=result.status.label)


def value(result: Result) -> Label:
    return result.shown + suffix(result.unit) if result.shown else result.shown


def failure(result: Result) -> Label:
    """How the figures missed the requirement."""
    return SENTENCES.join(filter(None, [result.reason, WHILE.get(result.status)]))


def telling(failures: Sequence[Result]) -> list[Result]:
    """The worst of one result's failing states, and the last, so that none is lifted by inches."""
    worst, last = max(failures, key=_excess), failures[-1]
    return [last] if worst.reason == last.reason else [worst, last]


def _excess(result: Result) -> Fraction:
    """Without a number all are equal, and the first counts."""
    if not isinstance(result.value, Fraction):
        return Fraction(0)
    below = Fraction(0) if result.low is None else result.low - result.value
    above = Fraction(0) if result.high is None else result.value - result.high
    return max(below, above)


def _clipped(words: Label) -> Label:
    zh, en = (t if len(t) <= LONGEST else t[:LONGEST] + "…" for t in (words.zh, words.en))
    return Label(zh, en)
