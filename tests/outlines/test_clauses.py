"""Covered models, variants, instruments and outside reports, as the core judges them."""

from dataclasses import replace
from datetime import date
from fractions import Fraction

import pytest

from outlines import registry
from outlines.rules.instruments import Instrument
from outlines.rules.judging import judge
from outlines.rules.outside import OutsideReport
from outlines.rules.reading import BadRecord
from outlines.rules.records import Model

from .support import example

BOTH = {"functions": ["chop_spread", "chop_collect"], "unloading": ["spread", "mechanical"]}
CHOPPER = {"chopper_type": "drum", "chop_length_mm": "50"}


def machine(**spec):
    """The example with items changed, on its spec table and on its sample alike."""
    paths = {f"{root}.{key}": v for key, v in spec.items() for root in ("spec", "observed")}
    slots = registry.get("mulberry").slots
    return example(changes={path: v for path, v in paths.items() if path in slots})


@pytest.mark.parametrize(
    ("main", "covered", "tests"),
    [
        ({}, {"cab": "simple"}, ["ear_noise"]),
        ({}, {"rear_drive": "none"}, ["service_brake", "parking_brake"]),
        (
            {},
            {"cab": "none", "front_drive": "none"},
            ["ear_noise", "service_brake", "parking_brake"],
        ),
        (CHOPPER | BOTH, CHOPPER | {"functions": ["chop_spread"], "unloading": ["spread"]}, []),
        ({}, {"cab": "none", "gauge_wheel_min_height_mm": "/"}, ["ear_noise"]),
    ],
)
def test_coverage_is_allowed(main, covered, tests):
    decision = example().outline.covers(
        machine(**main).values, machine(model="B", **covered).values
    )
    assert (decision.reasons, decision.tests) == ([], tests)


@pytest.mark.parametrize(
    ("main", "covered", "said"),
    [
        ({}, {"cab": "enclosed"}, "never goes upward"),
        ({"rear_drive": "none"}, {}, "Only a four-wheel-drive"),
        ({}, {"front_drive": "hydraulic"}, "Only a four-wheel-drive"),
        ({}, {"front_drive": "none", "rear_drive": "none"}, "Only a four-wheel-drive"),
        ({}, {"cab": "none", "header_width_m": "1.21"}, "Header width"),
        ({}, {"cab": "none", "lifter_type": "/"}, "Crop lifter"),
        ({}, {"cab": "none", "rows": None}, "must be complete"),
        ({}, {}, "does not differ"),
        ({"model": "B"}, {"cab": "none"}, "model code of its own"),
        (CHOPPER | BOTH | {"functions": ["chop_spread"]}, CHOPPER | BOTH, "both collects and"),
    ],
)
def test_coverage_is_refused_with_its_reason(main, covered, said):
    decision = example().outline.covers(
        machine(**main).values, machine(model="B", **covered).values
    )
    assert not decision.allowed
    assert said in " ".join(reason.en for reason in decision.reasons)


def test_each_model_is_judged_on_its_own_tests_and_never_fails_the_main_one():
    simple = machine(model="B", cab="simple").values
    models = [
        Model("covered", simple),
        Model("covered", {**simple, "readings.ear_noise.levels_db": ["96", "96", "96"]}),
        Model("covered", machine(model="C", cab="simple", rows=3).values),
        Model("variant", machine(model="D", rows=3).values, tests=["missed_cut"]),
    ]
    record = registry.read_record(replace(example(), models=models).to_json())
    judgement = judge(record)
    assert judgement.conclusion == "pass"
    assert [model.listed for model in judgement.models] == [True, False, False, True]
    tested = [{each.procedure for each in model.results.values()} for model in judgement.models]
    assert tested[0] == {"sample", "consistency", "noise_site", "ear_noise"}
    assert tested[3] == {"sample", "consistency", "site", "crop_survey", "speed", "missed_cut"}


def test_a_failed_main_model_covers_nothing_and_an_untested_model_holds_up_the_report():
    simple = machine(model="B", cab="simple").values
    failed = replace(registry.examples("mulberry").failing(), models=[Model("covered", simple)])
    assert not judge(failed).models[0].listed
    untested = {path: v for path, v in simple.items() if path.startswith("spec.")}
    assert not judge(replace(example(), models=[Model("covered", untested)])).is_reportable


def instrument(quantity, high, accuracy, day=date(2026, 6, 30)):
    figures = (Fraction(0), Fraction(high), Fraction(accuracy))
    return Instrument(
        "N1", "量具", quantity, *figures, "C1", date(2025, 7, 1), date(2026, 6, 30), (day,)
    )


@pytest.mark.parametrize(
    ("procedure", "used", "key", "status"),
    [
        ("stubble_height", [instrument("length", 500, 1)], "stubble_height_rate", "pass"),
        (
            "stubble_height",
            [instrument("length", 500, 1, date(2026, 7, 1))],
            "stubble_height_rate",
            "invalid",
        ),
        (
            "stubble_height",
            [instrument("length", 500, 1, date(2025, 6, 30))],
            "stubble_height_rate",
            "invalid",
        ),
        ("stubble_height", [instrument("length", 500, 2)], "stubble_height_rate", "invalid"),
        ("stubble_height", [instrument("length", 100, 1)], "stubble_height_rate", "invalid"),
        (
            "stubble_height",
            [instrument("length", 500, 1), instrument("length", 50000, 10)],
            "stubble_height_rate",
            "invalid",
        ),
        ("stubble_height", [instrument("mass", 500, 1)], "stubble_height_rate", "missing"),
        ("crop_survey", [instrument("length", 5000, 1)], "missed_cut_rate", "invalid"),
        (
            "crop_survey",
            [instrument("length", 5000, 1), instrument("length", 150, "0.1")],
            "missed_cut_rate",
            "pass",
        ),
        ("leaf_loss", [instrument("mass", 5000, 1)], "leaf_loss_rate", "invalid"),
        (
            "leaf_loss",
            [instrument("mass", 5000, 1), instrument("mass", 200, "0.1")],
            "leaf_loss_rate",
            "pass",
        ),
        ("laying_angle", [instrument("angle", 90, 1)], "laying_angle", "pass"),
        (
            "ear_noise",
            [instrument("noise", 130, 2), instrument("wind", 10, 5)],
            "ear_noise",
            "pass",
        ),
        (
            "ear_noise",
            [instrument("noise", 130, 3), instrument("wind", 10, 5)],
            "ear_noise",
            "invalid",
        ),
    ],
)
def test_instruments_against_their_calibration_and_table_1(procedure, used, key, status):
    record = registry.read_record(replace(example(), instruments={procedure: used}).to_json())
    assert judge(record).results[key].status == status


RESULTS = {
    "stubble_height_rate": "90",
    "missed_cut_rate": "5",
    "stubble_damage_rate": "15",
    "leaf_loss_rate": "7",
    "laying_angle": "60",
}


def with_outside(record, results, section="performance"):
    report = OutsideReport(section, "某检测机构", "CMA", "No. 1", results)
    return judge(registry.read_record(replace(record, external=[report]).to_json()))


def untested():
    record = example()
    tested = record.outline.procedure_of
    values = {
        p: v
        for p, v in record.values.items()
        if p not in tested or tested[p].section != "performance"
    }
    return replace(record, values=values)


def test_an_outside_report_is_judged_against_the_same_limits():
    accepted = with_outside(untested(), RESULTS)
    assert accepted.conclusion == "pass"
    assert {key for key, each in accepted.results.items() if each.external} == set(RESULTS)
    assert with_outside(untested(), RESULTS | {"missed_cut_rate": "5.01"}).conclusion == "fail"
    assert with_outside(untested(), RESULTS | {"leaf_loss_rate": None}).conclusion == "incomplete"
    assert (
        with_outside(untested(), RESULTS | {"stubble_height_rate": "900"}).conclusion
        == "incomplete"
    )


def test_an_outside_report_never_overrides_the_stations_own_failure():
    judgement = with_outside(registry.examples("mulberry").failing(), RESULTS)
    assert judgement.results["missed_cut_rate"].status == "fail"
    assert not judgement.results["missed_cut_rate"].external


def test_an_outside_report_is_refused_where_the_outline_accepts_none():
    with pytest.raises(BadRecord, match=r"external\.0\.section"):
        with_outside(example(), {}, section="safety")
