"""By search, on both evaluators: nothing dodges a failure, and no spelling makes one."""

import pytest

from outlines import registry
from outlines.rules.export import export
from outlines.rules.judging import judge
from outlines.rules.records import Record

from .dodges import SEEDS, dodge, respelled

pytestmark = [
    pytest.mark.slow,
    pytest.mark.parametrize("key", [each.key for each in registry.newest()]),
]
AT_ONCE = 500


def in_batches(make, key):
    for start in SEEDS[::AT_ONCE]:
        yield [make(key, seed) for seed in SEEDS[start : start + AT_ONCE]]


def test_no_declaration_waiver_blank_or_outside_report_lets_a_failure_pass(key):
    tried = set()
    for seed in SEEDS:
        found = dodge(key, seed)
        tried.add(found.rule.section)
        assert judge(found.after, at_hand_in=found.at_hand_in).conclusion != "pass", str(found)
    assert tried == set(registry.get(key).sections)


def test_nor_on_the_tablet(key, run):
    for batch in in_batches(dodge, key):
        conclusions = run(
            """const o = new Outline(data.exported);
            return data.records.map(([all, external]) => o.judge(all, { external }).conclusion);""",
            exported=export(registry.get(key)),
            records=[
                (
                    {**each.after.values, "circumstances.hand_in": each.at_hand_in},
                    {report.section: dict(report.results) for report in each.after.external},
                )
                for each in batch
            ],
        )
        assert [str(d) for d, c in zip(batch, conclusions, strict=True) if c == "pass"] == []


def test_no_respelling_makes_a_sound_record_fail(key):
    for seed in SEEDS[: len(SEEDS) // 3]:
        record, typed = respelled(key, seed)
        values = {path: record.outline.slots[path].kind.clean(v) for path, v in typed.items()}
        results = judge(Record(record.outline, values)).results.values()
        assert [r.reason.en for r in results if r.status.is_open or r.status == "fail"] == [], seed


def test_nor_is_one_misread_on_the_tablet(key, run):
    for batch in in_batches(respelled, key):
        conclusions = run(
            """const o = new Outline(data.exported), { slots } = data.exported;
            const clean = ([path, typed]) =>
                [path, o.kinds.dump(slots[path].kind, o.kinds.parse(slots[path].kind, typed))];
            const stored = (typed) => Object.fromEntries(Object.entries(typed).map(clean));
            return data.typed.map((each) => o.judge(stored(each)).conclusion);""",
            exported=export(registry.get(key)),
            typed=[typed for _record, typed in batch],
        )
        assert set(conclusions) == {"pass"}
