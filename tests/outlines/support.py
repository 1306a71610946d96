import json
from decimal import Decimal
from functools import cache
from pathlib import Path

from outlines import registry
from outlines.rules.judging import MachineJudge, judge
from outlines.rules.records import Record

CASES = Path(__file__).parent.parent / "cases"


def cases(name):
    return json.loads((CASES / f"{name}.json").read_text(), parse_float=Decimal)


def outline_cases():
    """The cases of every outline that has them."""
    keys = [each.key for each in registry.newest() if (CASES / f"{each.key}.json").exists()]
    return [case for key in keys for case in cases(key)]


def changed(record, changes):
    """The record with values set by path, as they would be typed; None blanks one."""
    slots = record.outline.slots
    values = {**record.values, **{path: slots[path].kind.clean(v) for path, v in changes.items()}}
    return Record(record.outline, {path: v for path, v in values.items() if v is not None})


def example(key="mulberry", changes=None):
    return changed(registry.examples(key).passing(), changes or {})


def result(key, changes, outline="mulberry"):
    """One result of the outline's passing example, after `changes`."""
    return judge(example(outline, changes)).results[key]


def status(outline, key, changes):
    """As `result`, but judging that rule alone."""
    record = changed(_passing(outline), changes)
    return MachineJudge(record.outline, record.values).decision(record.outline.rules[key]).status


@cache
def _passing(key):
    return registry.examples(key).passing()


def failed_sections(outline, changes):
    """Of a record that must still be complete."""
    judgement = judge(example(outline, changes))
    assert judgement.is_complete
    return [key for key, found in judgement.sections.items() if found == "fail"]


def under(root, **values):
    """Changes below one path; a double underscore in a name stands for a dot."""
    return {f"{root}.{name.replace('__', '.')}": value for name, value in values.items()}
