"""The tablet's evaluator, in Chromium, must agree with the core down to the wording."""

import random
import re
from dataclasses import replace
from fractions import Fraction

import pytest

from outlines import registry
from outlines.rules import AT_HAND_IN, Count, Date, Gears, Number, Range, Series, Size, Text, YesNo
from outlines.rules import instruments as core
from outlines.rules.deciding import PHRASES
from outlines.rules.export import _Exporter, export
from outlines.rules.judging import judge, rules_of
from outlines.rules.operations import OPERATIONS
from outlines.rules.outside import DISAGREES, NOT_MEASURED
from outlines.rules.records import VARIANT, Model, Record
from outlines.rules.typed import Unreadable

from .dodges import dodge
from .random_records import random_full_record, random_record
from .support import cases, changed_cases, changed_record, outline_cases
from .test_cases import kind_for

JUDGE_EACH = "const o = new Outline(data.exported); return data.records.map((r) => o.judge(...r));"


def as_the_device_words_it(result, language):
    texts = {name: getattr(result, name).text(language) for name in ("shown", "limit", "reason")}
    return texts | {
        "status": result.status,
        "label": result.full_label.text(language),
        "warnings": [warning.text(language) for warning in result.warnings],
        "missing": list(result.missing),
        "external": result.external,
        "exact": str(result.value) if isinstance(result.value, Fraction) else None,
    }


def assert_alike(on_device, on_server, language, which):
    assert list(on_device) == list(on_server), which
    for name, result in on_server.items():
        expected = as_the_device_words_it(result, language)
        assert {part: on_device[name][part] for part in expected} == expected, (which, name)


def instruments_of(machine):
    return {key: [each.to_json() for each in used] for key, used in machine.instruments.items()}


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
        assert_alike(device["results"], server.results, language, i)


SENTENCES = {
    "out of calibration": core.EXPIRED,
    "unfit for a reading": core.UNFIT,
    "too coarse": core.COARSE,
    "used too early": core.TOO_EARLY,
    "undated": core.UNDATED,
    "unnamed": core.UNNAMED,
    "left to the report": NOT_MEASURED,
    "disagrees": DISAGREES,
    "under a spoiled condition": PHRASES["under"].format(rule="{rule}", reason=core.EXPIRED),
}
OF_ANY = {"out of calibration", "used too early", "undated", "under a spoiled condition"}
OF_A_TABLE = {"unfit for a reading", "too coarse", "unnamed"}
OF_REPORTS = {
    "left to the report",
    "disagrees",
    "reported pass",
    "reported fail",
    "reported missing",
}


def outcomes(result):
    said = " ".join(each.en for each in (result.reason, *result.warnings))
    for name, sentence in SENTENCES.items():
        if re.search(".+".join(map(re.escape, re.split(r"\{\w+\}", sentence.en))), said):
            yield name
    if result.external:
        yield f"reported {result.status}"


@pytest.mark.parametrize(
    ("key", "language", "expected"),
    [
        ("mulberry", "en", OF_ANY | OF_A_TABLE | OF_REPORTS),
        ("caragana", "zh", OF_ANY),
        ("millet", "zh", OF_ANY | OF_REPORTS),
        ("orchard", "zh", OF_ANY | OF_REPORTS),
    ],
)
def test_instruments_and_outside_reports_are_judged_alike(run, key, language, expected):
    records, met = [random_full_record(key, seed) for seed in range(40)], set()
    found = run(
        JUDGE_EACH,
        exported=export(registry.get(key), language),
        records=[
            [
                record.values,
                {
                    "instruments": instruments_of(record),
                    "external": {report.section: report.results for report in record.external},
                },
            ]
            for record in records
        ],
    )
    for seed, (record, device) in enumerate(zip(records, found, strict=True)):
        server = judge(record)
        assert (device["conclusion"], device["sections"]) == (server.conclusion, server.sections)
        assert_alike(device["results"], server.results, language, seed)
        met.update(name for result in server.results.values() for name in outcomes(result))
    assert expected - met == set()


@pytest.mark.parametrize("key", ["mulberry", "millet"])
def test_a_further_model_takes_the_tests_that_its_readings_call_for(run, key):
    """The device knows its rules as they were before the readings, as after a day offline."""
    main, records = registry.examples(key).passing(), []
    for seed in range(15):
        own = random_full_record(key, f"variant {seed}")
        model = Model(VARIANT, own.values, ["ear_noise"], own.instruments)
        records.append(replace(random_record(key, f"main {seed}"), models=[model]))
    known = [rule.key for rule in rules_of(main, Model(VARIANT, main.values, ["ear_noise"]))]
    found = run(
        JUDGE_EACH,
        exported=export(main.outline),
        records=[
            [
                model.values,
                {"rules": known, "main": each.values, "instruments": instruments_of(model)},
            ]
            for each in records
            for model in each.models
        ],
    )
    added = set()
    for seed, (record, device) in enumerate(zip(records, found, strict=True)):
        server, on_device = judge(record).models[0].results, device["results"]
        assert set(on_device) - set(known) <= set(server), seed
        # The station alone adds the questions that a new test's scope rests on.
        assert not any(main.outline.rules[name].is_judged for name in set(server) - set(on_device))
        shared = [name for name in server if name in on_device]
        pairs = ({name: each[name] for name in shared} for each in (on_device, server))
        assert_alike(*pairs, "zh", seed)
        added |= {on_device[name]["status"] for name in set(on_device) - set(known)}
    assert {"pass", "fail"} <= added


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
        stored[data.heights] = o.clean(data.heights, "95，102 99");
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
