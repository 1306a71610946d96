"""Seeded random records: an outline's example with some of its values knocked about."""

import random
from fractions import Fraction

from outlines import registry
from outlines.rules import Choice, Choices, Date, Number, YesNo
from outlines.rules.fields import Rows
from outlines.rules.kinds import Numbers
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
