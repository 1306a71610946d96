"""The caragana scheme beyond the station's cases. Expected values are the scheme's figures."""

from fractions import Fraction
from functools import partial

import pytest

from outlines import registry
from outlines.rules.judging import judge
from outlines.rules.records import Record
from outlines.rules.typed import Unreadable

from . import support
from .support import example, failed_sections, under

CARAGANA = registry.get("caragana", "1")
status = partial(support.status, "caragana")
result = partial(support.result, outline="caragana")
harvest, brake = partial(under, "readings.harvest"), partial(under, "readings.service_brake")
parking, survey = partial(under, "readings.parking_brake"), partial(under, "readings.crop_survey")
PERFORMANCE = ("productivity", "harvest_loss_rate", "stubble_height", "stubble_quality_rate")
FAULTS = "readings.faults.events"


def heights(cm):
    return {f"readings.crop_survey.plots.{i}.heights_cm": [cm] * 10 for i in range(3)}


def test_it_has_28_rows_three_sections_and_its_own_words():
    assert [row.number for row in CARAGANA.spec.rows] == [*range(1, 29), None]
    assert list(CARAGANA.sections) == ["innovation", "safety", "performance"]
    assert CARAGANA.words.of_conclusion(judge(example("caragana")).conclusion).zh == "合格"
    assert CARAGANA.prints_accreditation
    assert not (CARAGANA.issues_certificate or CARAGANA.outside_forms or CARAGANA.coverage)


def test_the_design_productivity_is_one_number():
    kind = CARAGANA.slots["spec.productivity_th"].kind
    assert kind.clean("≥4") == "4"
    with pytest.raises(Unreadable):
        kind.clean("4～6")


@pytest.mark.parametrize(
    ("path", "good", "bad"),
    [
        ("exit_count.exits", 2, 1),
        ("exit_size.short_mm", 440, 439),
        ("heavy_control_clearance.gap_mm", 50, 49),
        ("control_clearance.gap_mm", 25, 24),
        ("step_width.width_mm", 300, 299),
        ("toe_clearance.gap_mm", 150, 149),
        ("step_height.height_mm", 550, 551),
        ("handrail_size.size_mm", 25, 24),
        ("handrail_height.height_mm", 1600, 1601),
        ("handrail_gap.gap_mm", 50, 49),
        ("lamps.brake", 2, 1),
    ],
)
def test_appendix_b_on_both_sides_of_each_figure(path, good, bad):
    key = f"safety.{path.split('.')[0]}"
    statuses = [status(key, {f"safety.{path}": each}) for each in (good, bad, None)]
    assert statuses == ["pass", "fail", "missing"]


@pytest.mark.parametrize(
    "special", [{"spec.running_gear": "tracked"}, {"safety.step_height.slope_compensation": True}]
)
def test_the_lowest_step_may_be_700_mm_on_tracks_or_with_slope_compensation(special):
    found = [
        status("safety.step_height", special | {"safety.step_height.height_mm": mm})
        for mm in (700, 701)
    ]
    assert found == ["pass", "fail"]


@pytest.mark.parametrize(
    ("key", "changes", "expected"),
    [
        ("innovation", {"innovation.votes": [True, True, False]}, "pass"),
        ("innovation", {"innovation.votes": [True, True, True, False, False]}, "fail"),
        ("innovation", {"innovation.votes": [True] * 4}, "invalid"),
        ("innovation", {"innovation.votes": None, "innovation.method": "documents"}, "missing"),
        ("ear_noise", {"readings.ear_noise.result_db": "85.1"}, "fail"),
        ("ear_noise", {"readings.ear_noise.result_db": 93, "spec.cab": "ordinary"}, "pass"),
        ("ear_noise", {"readings.ear_noise.result_db": "95.1", "spec.cab": "none"}, "fail"),
        ("service_brake", brake(runs__0__speed_kmh=12, top_speed_kmh=None), "pass"),
        ("service_brake", brake(runs__1__rear_lifted=True), "fail"),
        ("service_brake", brake(machine_mass_kg=8000), "fail"),
        ("parking_brake", parking(uphill__minutes="0.1", downhill__minutes=None), "pass"),
        ("parking_brake", parking(uphill__minutes=30, uphill__held=False), "fail"),
        ("parking_brake", parking(slope_percent=21, uphill__held=False), "invalid"),
        ("parking_brake", parking(slope_percent="19.9"), "invalid"),
        ("parking_brake", {"spec.running_gear": "tracked"}, "invalid"),
        ("faults", {FAULTS: []}, "pass"),
        ("faults", {FAULTS: None}, "missing"),
        ("faults", {FAULTS: [{"note": "异响"}]}, "missing"),
        ("faults", {FAULTS: [{"grade": "general"}, {"grade": "minor"}]}, "pass"),
        ("faults", {FAULTS: [{"note": "异响"}, {"grade": "fatal"}]}, "fail"),
        ("productivity", {"spec.productivity_th": None}, "missing"),
        ("productivity", harvest(passes__2__time_s=0), "invalid"),
        ("harvest_loss_rate", harvest(passes__0__loss_kg=[0, 0]), "pass"),
        ("harvest_loss_rate", harvest(passes__0__loss_kg=["0.2"]), "missing"),
        ("stubble_height", {"readings.stubble.passes.0.heights_mm": [90] * 19}, "missing"),
        ("stubble_quality_rate", {"readings.stubble.passes.0.tears_mm": [0] * 21}, "invalid"),
    ],
)
def test_rules(key, changes, expected):
    assert status(key, changes) == expected


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (harvest(zone_length_m="49.9"), "invalid"),
        (under("readings.site", run_in_m=10, run_out_m=10), "pass"),
        (under("readings.site", run_in_m="9.9"), "invalid"),
        (under("readings.site", run_out_m="9.9"), "invalid"),
        (under("readings.site", run_in_m=None), "pass"),
        (heights(80), "pass"),
        (heights(79), "invalid"),
        (survey(plots__1__tall_stems=20), "pass"),
        (survey(plots__1__tall_stems=19), "invalid"),
    ],
)
def test_the_conditions_of_the_four_performance_results(changes, expected):
    assert {status(key, changes) for key in PERFORMANCE} == {expected}


def test_the_survey_and_the_weather_are_reported():
    results = judge(example("caragana", survey(plot_width_m=2))).results
    assert results["clump_density"].value == Fraction(1 + 2 + 1, 3 * 2)
    assert (results["humidity"].status, results["humidity"].shown.en) == ("info", "33～41")


def test_a_serious_fault_lets_an_unfinished_record_be_reported():
    values = example("caragana", {FAULTS: [{"grade": "serious"}]}).values
    begun = {path: value for path, value in values.items() if ".harvest." not in path}
    judgement = judge(Record(CARAGANA, begun, stopped="割台传动箱损坏"))
    assert (judgement.conclusion, judgement.is_complete) == ("fail", False)
    assert judgement.is_reportable


@pytest.mark.parametrize(
    ("section", "changes"),
    [
        ("innovation", {"innovation.votes": [True, False, False]}),
        ("safety", {"safety.hot_surfaces.met": False}),
        ("performance", harvest(passes__0__loss_kg="0.5 0.5")),
    ],
)
def test_a_complete_record_fails_in_each_section_alone(section, changes):
    assert failed_sections("caragana", changes) == [section]
