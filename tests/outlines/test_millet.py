"""The millet outline beyond the station's cases. Expected values are the outline's figures."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

import pytest

from outlines import registry
from outlines.rules.judging import judge
from outlines.rules.outside import OutsideReport

from . import support
from .support import example, failed_sections, under

MILLET = registry.get("millet", "1")
status = partial(support.status, "millet")
result = partial(support.result, outline="millet")
harvest, brake = partial(under, "readings.harvest"), partial(under, "readings.service_brake")
spec = partial(under, "spec")
TRACKED = spec(running_gear="tracked")
RATES = ("total_loss_rate", "breakage_rate", "impurity_rate")

# No impurity and no thresher loss: W is 25 000 g, and each gram at a point is 0.4% of it.
PLAIN = harvest(
    grain_outlet_g=25000,
    unthreshed_g=0,
    separation_g=0,
    cleaning_g=0,
    cut_width_m="2.5",
    **{f"samples__{i}__impurity_g": 0 for i in range(3)},
)


def picked_up(grams):
    return PLAIN | harvest(header_points_g=[grams] * 3)


def speeds(top, first, second):
    return brake(top_speed_kmh=top, runs__0__speed_kmh=first, runs__1__speed_kmh=second)


def test_table_2_checks_32_rows_with_no_tolerance():
    compared = [r for r in MILLET.sections["consistency"].rules if r.number]
    assert {int(rule.number) for rule in compared} == set(range(1, 33))
    assert not any(item.tolerance for item in MILLET.spec.items)


@pytest.mark.parametrize(
    ("gear", "classes"),
    [
        ("wheeled", {"2": "small", "2.01": "medium", "4.99": "medium", "5": "large"}),
        ("tracked", {"1.5": "small", "1.51": "medium", "3.99": "medium", "4": "large"}),
    ],
)
def test_table_1(gear, classes):
    value = MILLET.rules["size_class"].value
    found = {a: MILLET.read(spec(running_gear=gear, feed_rate_kgs=a)).of(value) for a in classes}
    assert found == classes


@pytest.mark.parametrize(
    ("path", "good", "bad"),
    [
        ("mesh_guards.mesh_mm", "4", "4.1"),
        ("exit_count.exits", 2, 1),
        ("exit_size.long_mm", 640, 639),
        ("steering_play.angle_deg", 30, 31),
        ("control_clearance.gap_mm", 25, 24),
        ("tank_to_exhaust.distance_mm", 300, 299),
        ("tank_to_electrics.distance_mm", 200, 199),
        ("step_width.width_mm", 300, 299),
        ("step_depth.depth_mm", 200, 199),
        ("handrail_size.size_mm", 35, 36),
        ("handrail_gap.gap_mm", 50, 49),
        ("chopper_distance.distance_mm", 550, 549),
        ("chopper_distance.guard_edge_mm", 1099, 1100),
        ("work_lamps.lamps", 2, 1),
        ("lamps.front_position", 2, 1),
        ("mirrors.mirrors", 2, 1),
    ],
)
def test_appendix_b_on_both_sides_of_each_figure(path, good, bad):
    key = f"safety.{path.split('.')[0]}"
    statuses = [status(key, {f"safety.{path}": each}) for each in (good, bad, None)]
    assert statuses == ["pass", "fail", "missing"]


@pytest.mark.parametrize(
    ("key", "changes", "expected"),
    [
        ("engine_power", {"readings.ratings.approved_power_kw": "73.5"}, "pass"),
        ("engine_power", {"readings.ratings.approved_power_kw": "73.4"}, "fail"),
        ("consistency.baler", {"observed.baler": "/"}, "pass"),
        ("consistency.baler", {"observed.baler": "方草捆"}, "fail"),
        ("consistency.drive", {"observed.drive": "四驱"}, "pass"),
        ("consistency.track_gauge_mm", {}, "not_applicable"),
        ("consistency.track_gauge_mm", TRACKED, "missing"),
        (
            "innovation",
            {"innovation.documents": ["novelty_report"], "innovation.opinion": None},
            "pass",
        ),
        ("innovation", {"innovation.documents": None}, "missing"),
        (
            "safety.chopper_distance",
            under("safety.chopper_distance", guard_edge_mm=1100, distance_mm=850),
            "pass",
        ),
        (
            "safety.chopper_distance",
            under("safety.chopper_distance", guard_edge_mm=1100, distance_mm=849),
            "fail",
        ),
        ("safety.chopper_distance", spec(straw_chopper="/"), "not_applicable"),
        ("safety.lamps", brake(top_speed_kmh=10), "not_applicable"),
        ("safety.lamps", brake(top_speed_kmh="10.1"), "pass"),
        ("safety.lamps", TRACKED, "missing"),
        ("safety.lamps", TRACKED | {"readings.travel_speed.top_speed_kmh": 8}, "not_applicable"),
        ("safety.header_trailer", spec(header_width_mm=3600), "not_applicable"),
        ("safety.header_trailer", spec(header_width_mm=3601), "missing"),
        ("safety.header_trailer", spec(header_width_mm=3601) | TRACKED, "not_applicable"),
        ("safety.full_tank_alarm", spec(unloading="manual"), "not_applicable"),
        ("safety.horn", TRACKED, "not_applicable"),
        ("service_brake", speeds(24, 19, 21), "pass"),
        ("service_brake", speeds(24, "18.9", 20), "invalid"),
        ("service_brake", speeds(15, 14, 16), "pass"),
        ("service_brake", speeds(15, "13.9", 15), "invalid"),
        ("service_brake", brake(runs__0__rear_lifted=None), "pass"),
        ("service_brake", brake(machine_mass_kg=8000, runs__0__distance_m="7.41"), "fail"),
        ("service_brake", brake(machine_mass_kg=8001, runs__0__distance_m="11.4"), "pass"),
        ("parking_brake", TRACKED, "invalid"),
        (
            "parking_brake",
            under("readings.parking_brake", uphill__held=None, uphill__minutes=6),
            "missing",
        ),
        (
            "parking_brake",
            under(
                "readings.parking_brake", uphill__held=False, uphill__minutes=4, downhill__minutes=1
            ),
            "fail",
        ),
        ("ear_noise", {"readings.ear_noise.left_db": "80 83 83.1"}, "invalid"),
        ("ear_noise", {"readings.ear_noise.right_db": None}, "missing"),
        (
            "ear_noise",
            under("readings.ear_noise", left_db="80 80 80", right_db="84 84 84", background_db=72),
            "pass",
        ),
        (
            "ear_noise",
            under(
                "readings.ear_noise", left_db="80 80 80", right_db="84 84 84", background_db="72.1"
            ),
            "invalid",
        ),
        ("total_loss_rate", picked_up("17.5"), "pass"),
        ("total_loss_rate", picked_up("17.51"), "fail"),
        ("total_loss_rate", harvest(natural_shatter_gm2=13), "invalid"),
        ("total_loss_rate", harvest(natural_shatter_gm2="/"), "pass"),
        ("breakage_rate", harvest(samples__0__grain_g=1041), "invalid"),
        ("breakage_rate", harvest(samples__0__broken_g=1017), "invalid"),
        ("impurity_rate", harvest(samples__0__impurity_g=1041), "invalid"),
        ("feed_rate", harvest(time_s=0), "invalid"),
        ("working_speed", harvest(zone_length_m=19), "info"),
        ("baling_rate", spec(baler="/"), "not_applicable"),
        ("baling_rate", spec(baler=None), "missing"),
        (
            "baling_rate",
            spec(baler="round") | under("readings.baling", checked=100, loose=1),
            "pass",
        ),
        (
            "baling_rate",
            spec(baler="square") | under("readings.baling", checked=100, loose=3),
            "fail",
        ),
        (
            "baling_rate",
            spec(baler="square") | under("readings.baling", checked=101, loose=0),
            "invalid",
        ),
        (
            "baling_rate",
            spec(baler="square") | under("readings.baling", checked=100, loose=101),
            "invalid",
        ),
    ],
)
def test_rules(key, changes, expected):
    assert status(key, changes) == expected


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (harvest(zone_length_m="19.9"), "invalid"),
        (harvest(zone_length_m=21), "pass"),
        (harvest(moisture_percent="14 15 16"), "pass"),
        (harvest(moisture_percent="14 15 15.9"), "invalid"),
        (harvest(moisture_percent="19 20 21"), "pass"),
        (harvest(moisture_percent=None), "missing"),
        (harvest(straw_chaff_kg="25.2"), "pass"),
        (harvest(straw_chaff_kg="25.19"), "invalid"),
        (harvest(straw_chaff_kg="45.36"), "pass"),
        (harvest(straw_chaff_kg="45.37"), "invalid"),
        ({"readings.site.length_m": 40}, "pass"),
        ({"readings.site.length_m": "39.9"}, "invalid"),
        ({"readings.site.length_m": None}, "pass"),
        ({"readings.site.upright": False}, "invalid"),
    ],
)
def test_the_conditions_of_the_three_rates(changes, expected):
    assert {status(key, changes) for key in RATES} == {expected}


def test_natural_shatter_is_taken_off_the_header_loss():
    # 10 g over 0.5 m² is 20 g/m²; less 5 leaves 750 g on 50 m², which is 3% of 25 kg.
    found = result("header_loss_rate", picked_up(10) | harvest(natural_shatter_gm2=5))
    assert found.value == Fraction(3)


# Counted into W, 1880 g of header loss is 6.994%, and 1890 g is 7.029%.
@pytest.mark.parametrize(
    ("changes", "warned"),
    [
        (picked_up("17.5"), False),
        (picked_up("18.8"), True),
        (picked_up("18.9"), False),
        (picked_up("18.8") | harvest(moisture_percent="22 22 22"), False),
    ],
)
def test_the_other_reading_of_total_grain_is_pointed_out_where_it_would_decide(changes, warned):
    warnings = [each.en for each in result("total_loss_rate", changes).warnings]
    assert ["7.52%" in each and "6.99" in each for each in warnings] == [True] * warned


@pytest.mark.parametrize(("top", "deviates"), [(20, False), (19, False), ("18.9", True)])
def test_the_borrowed_initial_speed_is_a_deviation_only_where_it_is_used(top, deviates):
    results = judge(example("millet", speeds(top, 20, 20))).results
    notes = [note for key in results for note in MILLET.rules[key].notes]
    assert any(note.deviation for note in notes) is deviates


TWO_WHEELS = spec(drive="two_wheel", rear_axle="/")
SMALLER = spec(feed_rate_kgs="2.5", header_width_mm=2200, engine_power_kw=60)


@pytest.mark.parametrize(
    ("main", "covered", "refusal"),
    [
        ({}, spec(cab="none"), None),
        ({}, TWO_WHEELS | spec(cab="ordinary", unloading="manual"), None),
        ({}, SMALLER, None),
        (spec(feed_rate_kgs=2), spec(feed_rate_kgs=1), None),
        (spec(cab="simple"), {}, "never goes upward"),
        (spec(unloading="manual"), {}, "never goes upward"),
        (SMALLER, {}, "never goes upward"),
        (TWO_WHEELS, {}, "Only a four-wheel-drive model"),
        ({}, TWO_WHEELS | spec(front_axle="hydrostatic"), "driven axle must be the same"),
        ({}, spec(header_width_mm=2200), "feed rate must be the lower"),
        ({}, spec(feed_rate_kgs=2), "never covers a small one"),
        (spec(feed_rate_kgs=6), spec(feed_rate_kgs="5.5"), "A large model covers none"),
        ({}, SMALLER | spec(cab="none"), "everything else must be the same"),
        ({}, spec(cab="none", drums=1), "Threshing drums"),
        ({}, spec(cab="none", running_gear="tracked", track_gauge_mm=1200), "Running gear"),
    ],
)
def test_coverage(main, covered, refusal):
    tables = example("millet", main), example("millet", covered | spec(model="4LZG-X"))
    decision = MILLET.covers(*(table.values for table in tables))
    if refusal:
        assert any(refusal in reason.en for reason in decision.reasons)
    else:
        assert decision.allowed
        assert decision.tests == ["service_brake", "parking_brake", "ear_noise"]


@pytest.mark.parametrize(
    ("section", "changes"),
    [
        ("consistency", {"observed.ground_clearance_mm": 281}),
        ("innovation", {"innovation.documents": ["none"]}),
        ("safety", {"safety.reverser.met": False}),
        ("performance", harvest(samples__0__broken_g=120)),
    ],
)
def test_a_complete_record_fails_in_each_section_alone(section, changes):
    assert failed_sections("millet", changes) == [section]


def test_safety_and_performance_accept_outside_reports():
    assert list(MILLET.outside_forms) == ["safety", "performance"]
    assert set(MILLET.outside_forms["performance"].rules) == {*RATES, "baling_rate"}


@pytest.mark.parametrize(
    ("noise", "expected"), [("85", "pass"), ("85.1", "fail"), (None, "incomplete")]
)
def test_a_laboratorys_safety_report_is_judged_against_the_same_limits(noise, expected):
    record = example("millet")
    tested = {slot.path for page in MILLET.pages if page.section == "safety" for slot in page.slots}
    asked = MILLET.outside_forms["safety"].slots
    given = {path: value for path, value in record.values.items() if path in asked}
    given |= {"service_brake": "6", "parking_brake_met": True, "ear_noise": noise}
    report = OutsideReport("safety", "示例检测中心", "CMA", "W-1", given)
    untested = {path: value for path, value in record.values.items() if path not in tested}
    assert judge(replace(record, values=untested, external=[report])).sections["safety"] == expected
