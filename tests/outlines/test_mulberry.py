"""The mulberry outline beyond the station's cases. Expected values are the outline's figures."""

import pytest

from outlines import registry
from outlines.rules.judging import judge
from outlines.rules.records import Record

from .support import example, result, under

MULBERRY = registry.get("mulberry", "2021")
SPEC = MULBERRY.spec


def test_appendix_a_has_52_rows():
    assert [row.number for row in SPEC.rows] == list(range(1, 53))


def test_table_2_allows_3_percent_on_these_rows_and_nothing_on_the_others():
    tolerant = {3, 23, 24, 29, 30, 31, 32, 33, 38, 39, 40, 42, 45, 48, 50}
    assert {(item.row, item.tolerance) for item in SPEC.items} == {
        (row, 3 if row in tolerant else 0) for row in range(1, 53)
    }


@pytest.mark.parametrize(
    ("mounting", "unchecked"),
    [
        ("self_propelled", set()),
        ("walk_behind", {15, 18, 19, 26, 39, 40, 41}),
        ("mounted", {*range(6, 22), *range(38, 51)}),
    ],
)
def test_table_2_checks_these_rows_on_each_kind_of_machine(mounting, unchecked):
    values = MULBERRY.read({"spec.mounting": mounting})
    found = [slot.field for slot in MULBERRY.procedures["consistency"].slots[1:]]
    rows = {field.item.row for field in found if values.of(field.applies) is True}
    assert rows == set(range(1, 51)) - unchecked


@pytest.mark.parametrize(
    ("key", "changes", "status"),
    [
        ("model", {"observed.model": "４ssz — 2"}, "pass"),
        ("model", {"observed.model": "4SSZ-3"}, "fail"),
        ("total_power_kw", {"observed.total_power_kw": "36.80"}, "pass"),
        ("total_power_kw", {"observed.total_power_kw": "36.81"}, "fail"),
        ("functions", {"observed.functions": ["herbaceous_windrow", "chop_spread"]}, "fail"),
        ("drive_track_steps_mm", {"observed.drive_track_steps_mm": "1442 1164 1300"}, "pass"),
        ("drive_track_steps_mm", {"observed.drive_track_steps_mm": "1200 1300 1443"}, "fail"),
        ("drive_track_steps_mm", {"observed.drive_track_steps_mm": "1200 1300"}, "fail"),
        ("row_spacing_mm", {"observed.row_spacing_mm": "600×400"}, "fail"),
        ("lifter_type", {"observed.lifter_type": "/"}, "fail"),
        ("lifter_type", {"spec.lifter_type": "/", "observed.lifter_type": None}, "not_applicable"),
        ("lifter_type", {"spec.lifter_type": None}, "missing"),
        ("wheelbase_mm", {"spec.wheelbase_mm": "/"}, "missing"),
        (
            "wheelbase_mm",
            {
                "spec.wheelbase_mm": "/",
                "spec.running_gear": "tracked",
                "observed.wheelbase_mm": "/",
            },
            "not_applicable",
        ),
        ("ground_clearance_mm", {"spec.mounting": None}, "missing"),
        ("documents_agree", {"observed.documents_agree": False}, "fail"),
        (
            "cutter_type_other",
            {
                "spec.cutter_type": "other",
                "spec.cutter_type_other": "链锯",
                "observed.cutter_type": "other",
                "observed.cutter_type_other": "圆锯",
            },
            "fail",
        ),
        (
            "drive_track_range_mm",
            {
                "spec.drive_track_adjustment": "stepless",
                "spec.drive_track_range_mm": "1000~1400",
                "observed.drive_track_range_mm": "970~1442",
            },
            "pass",
        ),
        (
            "drive_track_range_mm",
            {
                "spec.drive_track_adjustment": "stepless",
                "spec.drive_track_range_mm": "1000~1400",
                "observed.drive_track_range_mm": "969~1400",
            },
            "fail",
        ),
    ],
)
def test_consistency(key, changes, status):
    assert result(f"consistency.{key}", changes).status == status


def test_a_part_found_but_declared_absent_fails():
    found = result("consistency.lifter_type", {"spec.lifter_type": "/"})
    assert found.status == "fail"
    assert found.reason.en == "Found “Star wheel”, but the spec table declares none."


def test_a_value_found_for_a_row_that_was_left_blank_fails():
    changes = {"spec.running_gear": "tracked", "spec.wheelbase_mm": None}
    assert result("consistency.wheelbase_mm", changes).status == "fail"


@pytest.mark.parametrize(
    ("path", "good", "bad"),
    [
        ("mesh_guards.mesh_mm", "4", "4.1"),
        ("mesh_guards.distance_mm", "2", "1.9"),
        ("step_width.width_mm", "300", "299"),
        ("step_depth.depth_mm", "200", "199"),
        ("step_height.height_mm", "550", "551"),
        ("handrail_size.size_mm", "25", "24.9"),
        ("handrail_size.size_mm", "35", "35.1"),
        ("handrail_gap.gap_mm", "50", "49"),
        ("steering_play.angle_deg", "30", "31"),
        ("control_clearance.gap_mm", "25", "24"),
        ("exit_count.exits", "2", "1"),
        ("exit_size.long_mm", "640", "639"),
        ("exit_size.short_mm", "440", "439"),
        ("fuel_filler.height_mm", "1500", "1501"),
        ("tank_to_exhaust.distance_mm", "300", "299"),
        ("tank_to_electrics.distance_mm", "200", "199"),
        ("lamps.reversing", "2", "1"),
        ("parking_lock.met", True, False),
    ],
)
def test_appendix_b_on_both_sides_of_each_figure(path, good, bad):
    key = f"safety.{path.split('.')[0]}"
    statuses = [result(key, {f"safety.{path}": each}).status for each in (good, bad, None)]
    assert statuses == ["pass", "fail", "missing"]


@pytest.mark.parametrize(
    ("key", "changes", "status"),
    [
        (
            "safety.step_depth",
            {"safety.step_depth.closed_back": True, "safety.step_depth.depth_mm": 150},
            "pass",
        ),
        (
            "safety.tank_to_exhaust",
            {"safety.tank_to_exhaust.distance_mm": 90, "safety.tank_to_exhaust.shielded": True},
            "pass",
        ),
        ("safety.step_width", {"safety.step_width.not_applicable": "没有梯子"}, "pass"),
        (
            "safety.step_width",
            {"safety.step_width.width_mm": None, "safety.step_width.not_applicable": "/"},
            "missing",
        ),
        (
            "safety.exit_count",
            {"safety.exit_count.exits": 1, "safety.exit_count.not_applicable": "x"},
            "fail",
        ),
        ("safety.exit_count", {"spec.cab": "none"}, "not_applicable"),
        ("innovation", {"innovation.innovative": False}, "fail"),
        ("innovation", {"innovation.documents": ["none"]}, "fail"),
        ("innovation", {"innovation.method": "panel"}, "missing"),
        ("innovation", {"innovation.method": "panel", "innovation.votes": [True]}, "invalid"),
        ("sample", {"readings.sample.made_on": "2025-06-10"}, "pass"),
        ("sample", {"readings.sample.made_on": "2025-06-09"}, "invalid"),
        ("sample", {"readings.sample.made_on": "2026-06-11"}, "invalid"),
        ("missed_cut_rate", {"readings.sample.confirmed": False}, "invalid"),
        ("missed_cut_rate", {"readings.site.length_m": "29.9"}, "invalid"),
        ("missed_cut_rate", {"readings.site.length_m": None}, "pass"),
        ("missed_cut_rate", {"readings.speed.zone_length_m": "19.9"}, "invalid"),
        ("missed_cut_rate", {"readings.crop_survey.plots.0.heights_mm": "700 1200"}, "pass"),
        ("missed_cut_rate", {"readings.crop_survey.plots.0.heights_mm": "700 1201"}, "invalid"),
        ("missed_cut_rate", {"readings.crop_survey.plots.0.diameters_mm": "10.1"}, "invalid"),
        (
            "missed_cut_rate",
            under("readings.crop_survey.plots", **{"0.heights_mm": "699", "1.heights_mm": None}),
            "invalid",
        ),
        (
            "missed_cut_rate",
            {
                "spec.functions": ["herbaceous_windrow", "branch_windrow"],
                "readings.site.crop": None,
                "readings.crop_survey.plots.0.diameters_mm": "25.1",
            },
            "invalid",
        ),
        (
            "missed_cut_rate",
            {"readings.missed_cut.plots.0.total": 0, "readings.missed_cut.plots.0.missed": 0},
            "invalid",
        ),
        ("missed_cut_rate", {"readings.missed_cut.plots.0.missed": -1}, "invalid"),
        ("site", {"spec.functions": ["branch_windrow"]}, "invalid"),
        (
            "site",
            {
                "spec.functions": ["branch_windrow"],
                "readings.site.row_spacing_cm": 80,
                "readings.site.lean_deg": 44,
                "readings.site.upright": True,
            },
            "pass",
        ),
        (
            "site",
            {
                "spec.functions": ["branch_windrow"],
                "readings.site.row_spacing_cm": 80,
                "readings.site.lean_deg": 45,
                "readings.site.upright": True,
            },
            "invalid",
        ),
        ("leaf_loss_rate", {"readings.leaf_loss.not_applicable": "已采净"}, "pass"),
        (
            "leaf_loss_rate",
            {"spec.functions": ["branch_windrow"], "readings.leaf_loss.not_applicable": "已采净"}
            | {"readings.site.row_spacing_cm": 100},
            "pass",
        ),
        *(
            (
                "leaf_loss_rate",
                {
                    "spec.functions": ["branch_windrow"],
                    "readings.leaf_loss.not_applicable": "已采净",
                }
                | {
                    f"readings.leaf_loss.plots.{i}.{key}_g": weighed
                    for i in range(3)
                    for key in ("dropped", "missed", "harvested")
                },
                "not_applicable",
            )
            for weighed in (None, 0)
        ),
        ("ear_noise", {"spec.cab": "enclosed"}, "fail"),
        ("ear_noise", {"spec.cab": None}, "missing"),
        ("ear_noise", {"spec.cab": "simple", "readings.ear_noise.wind_ms": "3.1"}, "invalid"),
        ("ear_noise", {"readings.ear_noise.levels_db": "89 90"}, "missing"),
        ("ear_noise", {"readings.ear_noise.levels_db": "89 90 90 89"}, "invalid"),
        ("ear_noise", {"readings.noise_site.driver_height_cm": 181}, "invalid"),
        ("parking_brake", {"readings.parking_brake.uphill.minutes": "2.9"}, "invalid"),
        (
            "parking_brake",
            {
                "readings.parking_brake.uphill.minutes": 3,
                "readings.parking_brake.uphill.held": False,
            },
            "fail",
        ),
        (
            "parking_brake",
            {
                "readings.parking_brake.uphill.minutes": 1,
                "readings.parking_brake.uphill.held": False,
                "readings.parking_brake.downhill.held": None,
            },
            "fail",
        ),
        ("service_brake", {"readings.service_brake.runs.0.speed_kmh": "21.1"}, "invalid"),
    ],
)
def test_rules(key, changes, status):
    assert result(key, changes).status == status


def test_waiving_a_check_that_failed_is_pointed_out():
    changes = {"safety.step_width.width_mm": 200, "safety.step_width.not_applicable": "没有梯子"}
    waived = result("safety.step_width", changes)
    assert waived.status == "fail"
    assert "marked not applicable (“没有梯子”), but" in waived.warnings[0].en


@pytest.mark.parametrize(
    ("section", "changes"),
    [
        ("consistency", {"observed.rows": 3}),
        ("innovation", {"innovation.innovative": False}),
        ("safety", {"safety.sharp_corners.met": False}),
        ("performance", {"readings.stubble_damage.plots.0.damaged": 6}),
    ],
)
def test_a_complete_record_fails_in_each_section_alone(section, changes):
    judgement = judge(example(changes=changes))
    assert judgement.is_complete and judgement.conclusion == "fail"
    assert [key for key, status in judgement.sections.items() if status != "pass"] == [section]


def test_a_report_needs_a_complete_record_or_a_failure_with_a_reason_for_stopping():
    unfinished = example(changes={"readings.speed.times_s": None}).values
    failed = {**unfinished, "observed.rows": "3"}
    assert not judge(Record(MULBERRY, unfinished, stopped="下雨")).is_reportable
    assert not judge(Record(MULBERRY, failed)).is_reportable
    assert judge(Record(MULBERRY, failed, stopped="一致性不符合")).is_reportable


def test_a_result_shows_its_working_and_marks_a_rounding_that_hides_the_failure():
    plot = {"dropped_g": "50.4", "missed_g": 20, "harvested_g": "929.6"}
    changes = {f"readings.leaf_loss.plots.{i}.{k}": v for i in range(3) for k, v in plot.items()}
    found = result("leaf_loss_rate", changes)
    assert (found.clause, found.formula_number, found.limit.en) == ("5.4.3.5", "8", "≤7%")
    assert "SY = mL / (mQ + mL) × 100%" in found.formula.en
    assert "70.4 / (929.6 + 70.4) × 100% = 7.04%" in found.working.en
    assert found.reason.en == "The result, 7.0(+)%, does not meet ≤7%."


@pytest.mark.parametrize(
    ("model", "mounting", "function", "power", "rows"),
    [
        ("4SSD-1", "walk_behind", "branch_windrow", "electric", 1),
        ("4KS-2", "walk_behind", "branch_bundle", "diesel", 2),
        ("4KSX-3", "mounted", "herbaceous_bundle", "wheeled_tractor", 3),
        ("4SSZ-4", "self_propelled", "herbaceous_windrow", "diesel", 4),
        ("4QSZ-1", "self_propelled", "chop_spread", "diesel", 1),
    ],
)
def test_the_outlines_model_codes(model, mounting, function, power, rows):
    spec = {
        "spec.model": model,
        "spec.mounting": mounting,
        "spec.functions": [function],
        "spec.power": power,
    }
    assert SPEC.warnings(spec | {"spec.rows": rows}) == []
    (warning,) = SPEC.warnings(spec | {"spec.rows": 5})
    assert f"begin {model[:-1]}5" in warning.en


@pytest.mark.parametrize(
    ("key", "changes", "said"),
    [
        (
            "stubble_height_rate",
            {"readings.stubble_height.plots.0.heights_mm": "95 0.1 98"},
            "0.1 mm is outside",
        ),
        (
            "leaf_loss_rate",
            {"readings.leaf_loss.plots.0.harvested_g": 14200},
            "14200 g is far from",
        ),
        ("consistency.wheelbase_mm", {"observed.wheelbase_mm": "2.1"}, "check the unit"),
    ],
)
def test_a_likely_slip_gets_a_warning_and_is_still_judged(key, changes, said):
    found = result(key, changes)
    assert found.status in ("pass", "fail")
    assert said in found.warnings[0].en


def test_a_failure_under_either_limit_names_the_more_lenient():
    step = {"safety.step_depth.depth_mm": 100, "safety.step_depth.closed_back": None}
    assert "must be ≥150 mm" in result("safety.step_depth", step).reason.en
    stop = {f"readings.service_brake.runs.{i}.distance_m": 12 for i in range(2)}
    stop["readings.service_brake.machine_mass_kg"] = None
    assert "does not meet ≤8 m" in result("service_brake", stop).reason.en


def test_a_panel_names_its_convener_by_the_time_of_handing_in():
    panel = {"innovation.method": "panel", "innovation.votes": [True] * 3}
    assert result("innovation", panel).status == "pass"
    asked = judge(example(changes=panel), at_hand_in=True).results["innovation"]
    assert asked.missing == ("innovation.organiser",)
