"""What holds of every record of every outline."""

import json
import random

import pytest

from outlines import registry
from outlines.rules.judging import MachineJudge, judge
from outlines.rules.records import Record
from outlines.rules.results import Judgement

from .random_records import random_record

pytestmark = [
    pytest.mark.slow,
    pytest.mark.parametrize("key", [each.key for each in registry.newest()]),
]
SEEDS = range(40)


def status_of(rule, record, values):
    return MachineJudge(record.outline, values).decision(rule).status


def test_the_examples_pass_and_fail_and_are_complete(key):
    passing, failing = registry.examples(key).passing(), registry.examples(key).failing()
    assert (judge(passing).conclusion, judge(failing).conclusion) == ("pass", "fail")
    assert judge(passing).is_complete and judge(failing).is_complete
    assert passing.outline.spec.lacking(passing.values) == []


def test_an_empty_record_passes_nothing(key):
    judgement = judge(Record(registry.get(key), {}))
    assert set(judgement.sections.values()) == {"incomplete"}
    assert {each.status for each in judgement.results.values()} <= {"missing", "not_applicable"}


def test_removing_a_reading_never_turns_a_result_into_a_pass(key):
    for seed in SEEDS:
        record, rng = random_record(key, seed), random.Random(seed)
        before = MachineJudge(record.outline, record.values)
        for path in rng.sample(sorted(record.values), 8):
            if path.endswith(".not_applicable"):
                continue  # without its waiver, a check is judged on its readings again
            values = {p: v for p, v in record.values.items() if p != path}
            after, field = MachineJudge(record.outline, values), record.outline.slots[path].field
            for rule in record.outline.rules.values():
                if field in rule.fields and after.decision(rule).status == "pass":
                    assert before.decision(rule).status != "fail", (seed, path, rule.key)


def test_removing_a_reading_that_a_value_is_made_from_leaves_the_record_incomplete(key):
    record = registry.examples(key).passing()
    results, checked = judge(record).results, 0
    for path in record.values:
        field = record.outline.slots[path].field
        values = {p: v for p, v in record.values.items() if p != path}
        for rule in record.outline.rules.values():
            parts = list(rule.value.walk()) if rule.value is not None else []
            optional = {p.operands[0] for p in parts if getattr(p, "name", "") == "otherwise"}
            if field in set(parts) - optional and results[rule.key].status in ("pass", "info"):
                assert status_of(rule, record, values) == "missing", (path, rule.key)
                checked += 1
    assert checked > 10


def test_every_result_is_explained_and_sections_follow_their_results(key):
    seen = set()
    for seed in SEEDS:
        judgement = judge(random_record(key, seed))
        for result in judgement.results.values():
            seen.add(result.status)
            assert result.clause and result.label
            if result.status not in ("pass", "info"):
                assert result.reason.zh and result.reason.en, (seed, result.key)
            if result.status in ("pass", "fail"):
                assert result.limit and result.formula, (seed, result.key)
        for section, status in judgement.sections.items():
            statuses = {each.status for each in judgement.of_section(section)}
            assert (status == "fail") == ("fail" in statuses)
            assert status != "pass" or not statuses & {"missing", "invalid"}
    assert seen == {"pass", "fail", "invalid", "missing", "not_applicable", "info"}


def test_records_and_judgements_survive_json_in_any_key_order(key):
    for seed in SEEDS[:10]:
        record = random_record(key, seed)
        again = registry.read_record(json.dumps(record.to_json(), sort_keys=True))
        assert (again.values, again.digest()) == (record.values, record.digest())
        judgement = judge(record)
        stored = Judgement.from_json(json.loads(json.dumps(judgement.to_json(), sort_keys=True)))
        assert stored == judgement
        assert list(stored.results) == list(judgement.results)
