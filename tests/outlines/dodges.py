"""Seeded attempts to make an unfit machine pass, and to make a sound one fail by its spelling."""

import os
import random
import re
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, lru_cache

from outlines import registry
from outlines.rules import Choice, Choices, Number, Rule, Text, YesNo
from outlines.rules.fields import fields_of
from outlines.rules.judging import MachineJudge, judge
from outlines.rules.kinds import Numbers, Series
from outlines.rules.outside import OutsideReport
from outlines.rules.records import Record

from .random_records import random_value
from .support import changed_cases, changed_record

#: For each outline. `SEARCH=20000 ./scripts/test tests/outlines/test_dodges.py` is a long search.
SEEDS = range(int(os.environ.get("SEARCH", 150)))


@cache
def sound_records(key):
    passing = [c for c in changed_cases() if c["expect"].get("conclusion") == ["pass"]]
    found = [changed_record(case) for case in passing if case["outline"] == key]
    alone = [each for each in found if not (each.models or each.external or each.instruments)]
    return [registry.examples(key).passing(), *alone]


@cache
def _judged(key, i):
    return judge(sound_records(key)[i]).results


@dataclass
class Dodge:
    rule: Rule
    before: Record
    after: Record
    #: Something was blanked on the sample's page, which only handing in can demand again.
    at_hand_in: bool

    def __str__(self):
        old, new = self.before.values, self.after.values
        changes = {p: new.get(p) for p in {*old, *new} if old.get(p) != new.get(p)}
        return f"{self.rule.key} is dodged by {changes}, outside: {self.after.external}"


@lru_cache(1000)  # Both evaluators meet the same ones.
def dodge(key, seed):
    rng = random.Random(f"{key} {seed}")
    while True:
        i = rng.randrange(len(sound_records(key)))
        sound, results = sound_records(key)[i], _judged(key, i)
        section = rng.choice(list(sound.outline.sections.values()))
        rule = rng.choice([each for each in section.rules if each.is_judged])
        if rule.key in results and (values := _failing(sound, rule, rng)):
            break
    before, outside = replace(sound, values=dict(values)), []
    if rng.random() < 0.15:
        # The findings too, and no more. With none left, a waiver of their part would be true.
        _blank(values, _near(sound.outline, rule, values), rng)
        for reason in rule.waivable.reasons if rule.waivable else ():
            values.pop(reason.path, None)
    else:
        findings = _paths(sound.outline, rule.readings)
        for trick in rng.sample(["declare", "waive", "blank", "outside"], rng.randint(1, 3)):
            if trick == "declare":
                _declare(sound.outline, rule, values, rng)
            elif trick == "waive":
                _waive(sound.outline, rule, values, rng)
            elif trick == "blank":
                _blank(values, sorted({*_near(sound.outline, rule, values)} - {*findings}), rng)
            else:
                outside = _outside(sound, results, rng)
    blanked = any(path.startswith("observed.") for path in set(before.values) - set(values))
    return Dodge(rule, before, replace(sound, values=values, external=outside), blanked)


def _paths(outline, fields):
    wanted = {*fields, *(field.parent for field in fields)}  # a table is one slot
    return [path for path, slot in outline.slots.items() if slot.field in wanted]


def _failing(sound, rule, rng):
    """The record's values with the rule's readings knocked about until it fails."""
    outline, paths = sound.outline, _paths(sound.outline, rule.readings)
    for _try in range(12 if paths else 0):
        values = dict(sound.values)
        for path in rng.sample(paths, rng.randint(1, len(paths))):
            values[path] = random_value(outline.slots[path].kind, values.get(path), rng)
        if MachineJudge(outline, values).decision(rule).status == "fail":
            return values
    return None


def _near(outline, rule, values):
    """The values that bear on a rule, with their findings on the sample, and a few that do not."""
    paths = _paths(outline, fields_of(*rule.expressions))
    paths += [path.replace("spec.", "observed.") for path in paths]
    paths += [slot.path for slot in outline.procedures[rule.procedure].slots][:8]
    return sorted(set(paths) & set(values))


def _blank(values, paths, rng):
    for path in rng.sample(paths, rng.randint(min(1, len(paths)), len(paths))):
        del values[path]


def _claims(outline, rule):
    """What a rule is measured against, and no other check confirms. Lowering a claim is no dodge:
    the table is frozen before testing, and the report prints the claim."""
    read = [each for each in fields_of(*rule.tests) if each.path.startswith("spec.")]
    unchecked = {each for each in read if f"observed.{each.key}" not in outline.slots}
    return unchecked if rule.declared is None else {rule.declared}


def _declare(outline, rule, values, rng):
    """Changes rows, mostly those that decide the rule, then tidies up as a careful cheat would."""
    free = [item for item in outline.spec.items if item not in _claims(outline, rule)]
    deciding = fields_of(*rule.expressions)
    deciding += fields_of(*(test for field in deciding for test in (field.applies, field.optional)))
    for _row in range(rng.randint(1, 3)):
        item = rng.choice(rng.choice([[i for i in free if i in deciding] or free] * 3 + [free]))
        old = values.pop(item.path, None)
        new = rng.choice([None, "/", *[random_value(item.kind, old, rng)] * 4])
        values |= {} if new is None else {item.path: item.kind.clean(new)}
    if rng.random() < 0.7:
        for conflict in outline.spec.contradictions(values):
            for item in set(conflict.items) & set(free) - set(deciding):
                values.pop(item.path, None)
        for slot in outline.spec.lacking(values):
            if slot.field in free:
                found = values.get(f"observed.{slot.field.key}", "/")
                values[slot.path] = random_value(slot.kind, None, rng) if found == "/" else found


def _waive(outline, rule, values, rng):
    for each in outline.rules.values():
        if each.waiver is not None and (each is rule or rng.random() < 0.05):
            values[each.waiver.path] = "样机无此部件"
    for reason in rule.waivable.reasons if rule.waivable and rng.random() < 0.7 else ():
        values[reason.path] = "样机无此部件"


def _outside(sound, results, rng):
    """Reports that give the sound machine's results, with some facts and waivers of their own."""
    reports = []
    for section, form in sound.outline.outside_forms.items():
        given = {}
        for path, slot in form.slots.items():
            value = results[path].value if path in results else None
            if path.endswith(".not_applicable"):
                given |= {path: "样机无此部件"} if rng.random() < 0.2 else {}
            elif path.startswith("readings."):
                given[path] = random_value(slot.kind, sound.values.get(path), rng)
            elif isinstance(value, Fraction):
                given[path] = slot.kind.dump(round(value, 3))
            elif path in sound.values or path.endswith("_met"):
                given[path] = sound.values.get(path, True)
        reports.append(OutsideReport(section, "示例检测中心", "CMA", "1", given))
    return reports


def respelled(key, seed):
    """A sound record, and its values by path as someone else might have typed them."""
    rng = random.Random(f"{key} {seed}")
    record = rng.choice(sound_records(key))
    share, slots = rng.choice([0.1, 0.5, 1]), record.outline.slots
    return record, {
        path: _respell(slots[path].kind, value, rng) if rng.random() < share else value
        for path, value in record.values.items()
    }


def _wide(text):
    return "".join(chr(ord(c) + 0xFEE0) if "!" <= c <= "~" else c for c in text)


def _respell(kind, value, rng):
    if value == "/":
        return rng.choice(["无", "／", "—", "不适用", " / ", "N/A"])
    if isinstance(kind, Number):
        zeros = value + ("0" if "." in value else ".0")
        return rng.choice([zeros, _wide(value), f" {value} {kind.unit}", value + kind.unit])
    if isinstance(kind, Numbers):
        joints = {"size": ["×", "*", " x ", "X"], "range": ["～", "~", "-", "至"]}
        joint = rng.choice(["、", " ", "; "] if isinstance(kind, Series) else joints[kind.name])
        return joint.join(value) + rng.choice(["", kind.unit])
    if isinstance(kind, Choices):
        return "、".join(kind.options[each].zh for each in rng.sample(value, len(value)))
    if isinstance(kind, Choice):
        return rng.choice([kind.options[value].zh, kind.options[value].en.upper()])
    if isinstance(kind, YesNo):
        return rng.choice(["是", "√", "Yes"] if value else ["否", "×", "NO"])
    if isinstance(kind, Text):
        text = re.sub("×", rng.choice(["x", "*", " X "]), value.replace("-", rng.choice("—－–")))
        return rng.choice(
            [text, _wide(text), text.swapcase(), f" {text}\u3000", text.replace(" ", "")]
        )
    return value
