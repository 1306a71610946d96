"""Seeded random records: an outline's example with some of its values knocked about."""

import random
from dataclasses import replace
from datetime import date, timedelta
from fractions import Fraction

from outlines import registry
from outlines.rules import Choice, Choices, Date, Number, YesNo
from outlines.rules.fields import Rows
from outlines.rules.instruments import Instrument, quantity_of
from outlines.rules.kinds import Numbers
from outlines.rules.outside import OutsideReport
from outlines.rules.records import Record

FACTORS = [
    "0",
    "0.1",
    "0.5",
    "0.9",
    "0.95",
    "0.97",
    "1",
    "1.03",
    "1.0301",
    "1.05",
    "1.2",
    "2",
    "10",
    "-1",
]


def random_value(kind, old, rng):
    """A stored value of the kind, near the old one if there is one."""
    old = None if old == "/" else old
    if isinstance(kind, Number):
        base = kind.parse(old) if old is not None else Fraction(rng.randint(1, 400))
        return kind.dump(base * Fraction(rng.choice(FACTORS)))
    if isinstance(kind, Numbers):
        size = {"size": max(getattr(kind, "parts", [3])), "range": 2}.get(kind.name, 3)
        values = [
            random_value(kind.element, each, rng) if each is None or rng.random() < 0.4 else each
            for each in old or [None] * size
        ]
        if kind.name == "series" and rng.random() < 0.2:
            values = rng.choice([values[1:] or values, values + values[:1]])
        return kind.clean(
            sorted(values, key=kind.element.parse) if kind.name == "range" else values
        )
    if isinstance(kind, Rows):
        rows = rng.choices(old or [{}], k=rng.randint(0, 6))
        return [
            {
                c.key: row[c.key]
                if c.key in row and rng.random() < 0.7
                else random_value(c.kind, row.get(c.key), rng)
                for c in kind.columns
                if rng.random() < 0.98
            }
            for row in rows
        ]
    if isinstance(kind, Choices):
        return kind.clean(rng.sample(list(kind.options), rng.randint(1, 2)))
    if isinstance(kind, Choice):
        return rng.choice(list(kind.options))
    if isinstance(kind, YesNo):
        return rng.random() < 0.6
    if isinstance(kind, Date):
        return rng.choice(["2024-02-29", "2025-02-28", "2025-06-10", "2026-06-11"])
    return rng.choice(["4SSZ－2", "a {b}", "无此部件", "6.00-12"])


def random_record(key, seed):
    rng = random.Random(f"{key} {seed}")
    example = registry.examples(key).passing()
    values, slots = dict(example.values), example.outline.slots
    share = rng.choice([0.01, 0.05, 0.2, 0.6])
    for path, slot in slots.items():
        if rng.random() >= share:
            continue
        action = rng.random()
        if action < 0.12:
            values.pop(path, None)
        elif action < 0.17:
            values[path] = slot.kind.clean("/")
        else:
            values[path] = random_value(slot.kind, values.get(path), rng)
    return Record(example.outline, values)


def random_instrument(quantity, rng):
    """More often fit than not. The examples' machines are made and tested in 2025 and 2026."""
    start = date(2026, 1, 1)
    days = [start + timedelta(days=rng.choice([0, 160, 161, 364] * 5 + [-1, 365])) for _ in "ab"]
    used_on = sorted(set(days[: rng.choice([0, 1, 1, 1, 2])]))
    if rng.random() < 0.05:
        start, used_on = date(2019, 1, 1), [date(2019, 6, 1)]
    return Instrument(
        f"{quantity}-{rng.randint(1, 99)}",
        rng.choice(["钢卷尺", "a {name}"]),
        quantity,
        Fraction(rng.choice([0] * 9 + [40])),
        Fraction(rng.choice([10**9] * 6 + [90, 200, 5000])),
        Fraction(rng.choice(["0.02", "0.1"] * 3 + ["1", "2", "10", "50"])),
        "C-1",
        start,
        start + timedelta(days=364),
        tuple(used_on),
    )


def random_report(outline, section, values, rng):
    """Its checks start from the example's answers, and its figures lie about the usual limits."""
    results, share = {}, rng.choice([0.05, 0.5])
    for path, slot in outline.outside_forms[section].slots.items():
        if rng.random() < 0.15:
            continue
        if path in values and rng.random() >= share:
            results[path] = values[path]
        elif path in outline.slots or not isinstance(slot.kind, Number):
            results[path] = random_value(slot.kind, values.get(path), rng)
        else:
            results[path] = rng.choice(["0.5", "2", "5", "5.01", "85", "90", "96", "101", "/"])
    return OutsideReport(section, "示例检测中心", "CMA 0001", "W-7", results)


def random_full_record(key, seed):
    """With instruments, and with outside reports for tests of which the station left some out."""
    record, rng = random_record(key, seed), random.Random(f"{key} {seed} in full")
    outline, sound = record.outline, registry.examples(key).passing().values
    instruments = {
        page.key: [
            random_instrument(quantity, rng)
            for quantity in dict.fromkeys(map(quantity_of, page.measured))
            for _ in range(rng.choice([0, 1, 1, 1, 1, 2]))
        ]
        for page in outline.pages
    }
    sections = [section for section in outline.outside_forms if rng.random() < 0.6]
    left_out = [p for p in outline.pages if p.section in sections and rng.random() < 0.6]
    blank = {slot.path for page in left_out for slot in page.slots}
    if rng.random() < 0.2:
        blank |= {field.path for page in outline.pages for field in page.dates.values()}
    return replace(
        record,
        values={path: value for path, value in record.values.items() if path not in blank},
        instruments=instruments,
        external=[random_report(outline, section, sound, rng) for section in sections],
    )
