"""The tablet's evaluator, in Chromium, must agree with the core down to the wording."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest

from outlines import registry
from outlines.rules import AT_HAND_IN, Count, Date, Gears, Number, Range, Series, Size, Text, YesNo
from outlines.rules.export import _Exporter, export
from outlines.rules.judging import judge
from outlines.rules.operations import OPERATIONS
from outlines.rules.records import Record
from outlines.rules.typed import Unreadable

from .dodges import dodge
from .random_records import random_record
from .support import cases, changed_cases, changed_record, outline_cases
from .test_cases import kind_for

COMPARED = ("status", "label", "shown", "limit", "reason", "warnings", "missing", "exact")


def as_the_device_words_it(result, language):
    texts = {name: getattr(result, name).text(language) for name in ("shown", "limit", "reason")}
    return texts | {
        "status": result.status,
        "label": result.full_label.text(language),
        "warnings": [warning.text(language) for warning in result.warnings],
        "missing": list(result.missing),
        "exact": str(result.value) if isinstance(result.value, Fraction) else None,
    }


def with_other_signs(key, sign):
    example = registry.examples(key).passing()
    found = {
        path: value.replace("×", sign)
        for path, value in example.values.items()
        if path.startswith("observed.") and isinstance(value, str)
    }
    return replace(example, values=example.values | found)


@pytest.mark.parametrize(
    ("key", "language"), [("mulberry", "en"), *((each.key, "zh") for each in registry.newest())]
)
def test_cases_and_random_records_are_judged_alike(run, key, language):
    given = [case["record"] for case in outline_cases() if case["record"]["outline"] == key]
    records = [*map(registry.read_record, given)]
    records += [random_record(key, f"{language} {seed}") for seed in range(40)]
    changed = [changed_record(case) for case in changed_cases() if case["outline"] == key]
    records += [Record(each.outline, each.values) for each in changed]
    records += [Record(registry.get(key), dodge(key, seed).after.values) for seed in range(20)]
    records += [Record(r.outline, {**r.values, AT_HAND_IN.path: True}) for r in records[-30::3]]
    records += [with_other_signs(key, sign) for sign in "X*✕-"]
    found = run(
        "const o = new Outline(data.exported); return data.records.map((each) => o.judge(each));",
        exported=export(registry.get(key), language),
        records=[record.values for record in records],
    )
    for i, (record, device) in enumerate(zip(records, found, strict=True)):
        server = judge(record)
        assert (device["conclusion"], device["sections"]) == (server.conclusion, server.sections), i
        assert list(device["results"]) == list(server.results)
        for name, result in server.results.items():
            on_device = {part: device["results"][name][part] for part in COMPARED}
            assert on_device == as_the_device_words_it(result, language), (i, name)


PIECES = [
    *"0123456789" * 4,
    *" .,，、;/-~～×x*()。%²e+≥±\t\n",
    "００",
    "mm",
    "m",
    "米",
    "cm",
    "kg",
    "s",
    "min",
    "kW",
    "(100马力)",
    "约",
    "以上",
    "长",
    "宽",
    "高",
    "至",
    "年",
    "月",
    "2026",
    "000",
    "是",
    "𠀀",
    "\u200b",
]
KINDS = [
    Number("mm"),
    Number("min"),
    Number("kW", promised=True),
    Count(),
    Size(Number("mm")),
    Size(Number("m"), parts=(1, 2)),
    Range(Number("mm")),
    Series(Number("mm")),
    Gears(Number("s")),
    Text(6),
    Date(),
    YesNo(),
]


def cleaned(kind, typed):
    try:
        return kind.clean(typed)
    except Unreadable as error:
        return {"refused": error.reason.en}


def test_typed_values_are_read_alike(run):
    rng = random.Random(1)
    known = [(kind_for(case), case["typed"]) for case in cases("typed-values")]
    texts = [typed for _, typed in known] + ["200 s", "2026-02-30", "1 2/3", "±5", "(1~2)mm"]
    texts += ["1,200", "0,17", "1,200.5", "92.5,93", "92,93.5", "无", " None", "没有"]
    texts += ["1，23", "１，２３", "9 2，9", "2，9、3，2", "6，7，8", "+  3.25 mm", "ST,NT,- 1 + 2"]
    texts += ["".join(rng.choices(PIECES, k=rng.randint(1, 7))) for _ in range(1500)]
    for text in list(texts[:60]) * 8:
        at = rng.randrange(len(text))
        texts.append(text[:at] + rng.choice(PIECES) + text[at + rng.randint(0, 1) :])
    trials = known + [(kind, text) for kind in KINDS for text in texts]
    exporter = _Exporter(registry.get("mulberry"), "en")
    kinds = {id(kind): exporter.plain(exporter.kind(kind)) for kind, _ in trials}
    found = run(
        """const { kinds } = new Outline(data.exported);
        return data.trials.map(([id, typed]) => {
            try { return kinds.dump(data.kinds[id], kinds.parse(data.kinds[id], typed)); }
            catch (error) { return { refused: error.message }; }
        });""",
        exported=exporter.outline(),
        kinds=kinds,
        trials=[(str(id(kind)), typed) for kind, typed in trials],
    )
    for (kind, typed), on_device in zip(trials, found, strict=True):
        assert on_device == cleaned(kind, typed), (kind, typed)


def test_the_device_has_every_operation_and_the_aids_to_entry(run):
    heights = "readings.stubble_height.plots.0.heights_mm"
    found = run(
        """const o = new Outline(data.exported), stored = { ...data.stored };
        stored[data.heights] = o.clean(data.heights, "95 102，99");
        const refusal = (path, typed) => {
            try { o.clean(path, typed); } catch (error) { return error.code; }
        };
        return {
            operations: Object.keys(o.operations), summary: o.summary(data.heights, stored),
            limits: o.limits(data.heights, stored),
            bundling: o.asked(stored).procedures.has("bundling"),
            refusals: [refusal(data.heights, "-5"), refusal(data.heights, "/")],
        };""",
        exported=export(registry.get("mulberry")),
        stored=registry.examples("mulberry").passing().values,
        heights=heights,
    )
    assert set(found.pop("operations")) == set(OPERATIONS)
    assert found == {
        "summary": {"count": 3, "mean": "98.67", "readings": [95, 102, 99]},
        "limits": {"low": 70, "high": 130},
        "bundling": False,
        "refusals": ["impossible", "slash"],
    }
