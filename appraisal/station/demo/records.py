"""Variations on an outline's example records. None of them names an outline."""

from dataclasses import replace
from datetime import timedelta
from typing import Any

from django.utils import timezone

from outlines.rules import Procedure
from outlines.rules.judging import judge
from outlines.rules.kinds import Choice, Date
from outlines.rules.records import COVERED, Model, Record
from outlines.rules.results import Status


def renamed(record: Record, ending: str) -> Record:
    """The same machine under another model name."""
    name = record.values[record.outline.spec.model_path]
    names = {path: name + ending for path, value in record.values.items() if value == name}
    return replace(record, values={**record.values, **names})


def with_covered_model(record: Record) -> Record:
    """With a second model that differs in one choice, if the outline covers any such."""
    outline, base = record.outline, renamed(record, "S").values
    if record.models or not outline.coverage:
        return record
    for slot in outline.spec.slots:
        for option in slot.kind.options if type(slot.kind) is Choice else ():
            paths = (slot.path, slot.path.replace("spec.", "observed.", 1))
            values = {**base, **{path: option for path in paths if path in base}}
            if outline.covers(record.values, values).allowed:
                covering = replace(record, models=[Model(COVERED, values)])
                if judge(covering).conclusion is Status.PASS:
                    return covering
    return record


def tested_today(record: Record) -> Record:
    """The same machine, built three months ago and tested today."""
    today, slots = timezone.localdate(), record.outline.slots
    dates = {
        path: str(today - timedelta(days=90 if path.endswith(".made_on") else 0))
        for path in record.values
        if isinstance(slots[path].kind, Date)
    }
    return replace(record, values={**record.values, **dates})


def contradicting(record: Record) -> Record | None:
    """With one declared choice changed, so that the spec table contradicts itself.

    Of those choices, one that leaves the fewest further rows to be answered.
    """
    spec = record.outline.spec
    choices = (slot for slot in spec.slots if type(slot.kind) is Choice)
    tables = (
        {**record.values, slot.path: option}
        for slot in choices
        for option in getattr(slot.kind, "options", ())
    )
    found = min(
        filter(spec.contradictions, tables), key=lambda t: len(spec.lacking(t)), default=None
    )
    return None if found is None else replace(record, values=found)


def failed_test(failing: Record) -> tuple[Procedure, dict[str, Any]]:
    """The first test that the record fails, with its readings. A check is not tried twice."""
    failed = (each for each in judge(failing).results.values() if each.status is Status.FAIL)
    pages = (failing.outline.procedures[each.procedure] for each in failed)
    page = next(each for each in pages if each.root.startswith("readings."))
    return page, {s.path: failing.values[s.path] for s in page.slots if s.path in failing.values}
