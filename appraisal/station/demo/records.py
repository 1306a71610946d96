"""Variations on an outline's example records. None of them names an outline."""

from dataclasses import replace
from datetime import timedelta

from django.utils import timezone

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
