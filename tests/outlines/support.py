import json
from copy import deepcopy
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


def sound(key):
    return registry.read_record(cases(f"sound/{key}"))


def changed_cases():
    """The station's, and more of their kinds. Both are model-labelled, from docs/rules.md."""
    return cases("changed-records") + cases("more-changed-records")


def changed_record(case):
    """A case in the form of changed-records.json."""
    start = cases(f"sound/{case['outline']}")
    data = _edited(start, case)
    if model := case.get("model"):
        own = {key: start[key] for key in ("spec", "observed", "readings", "safety")}
        named = {key: model[key] for key in ("role", "tests") if key in model}
        data["models"] = [_edited(own, model) | named]
    return registry.read_record(data)


def _edited(data, changes):
    data = deepcopy(data)

    def place(path):
        *parents, last = path.split(".")
        here = data
        for part in parents:
            here = here[int(part)] if isinstance(here, list) else here.setdefault(part, {})
        return here, last

    for here, last in map(place, changes.get("remove", ())):
        del here[last]
    for path, value in changes.get("set", {}).items():
        here, last = place(path)
        here[last] = deepcopy(value)
    return data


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
