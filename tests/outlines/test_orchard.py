"""The orchard outline beyond the station's cases. Expected values are the outline's figures."""

from collections import Counter
from functools import partial

import pytest

from outlines import registry

from . import support
from .support import example, failed_sections, under

ORCHARD = registry.get("orchard", "1")
status = partial(support.status, "orchard")
result = partial(support.result, outline="orchard")
spec, weeding = partial(under, "spec"), partial(under, "readings.weeding")
parking, branch = (
    partial(under, "readings.parking_brake"),
    partial(under, "readings.branch_trial.branches.0"),
)


def cards(pattern, **sides):
    """The declared reach is 7 m. Each side maps distances to drops."""
    rows = [
        {"side": side, "distance_m": distance, "drops_per_cm2": drops}
        for side, laid in sides.items()
        for distance, drops in laid.items()
    ]
    return {"spec.spray_pattern": pattern, "readings.spray_reach.cards": rows}


def sprayed(after, minutes=1):
    """From a tank of 60 kg. The declared rate is 8 L/min."""
    run = {"before_kg": 60, "after_kg": after, "minutes": minutes}
    return {f"readings.spray_rate.runs.{i}.{key}": v for i in range(3) for key, v in run.items()}


def test_table_1_has_these_lines_and_allows_5_percent_on_nine():
    rules = [r for r in ORCHARD.sections["consistency"].rules if r.declared is not None]
    lines = Counter(int(rule.number) for rule in rules if not rule.secondary)
    assert lines == {1: 2, 2: 1, 3: 1, 4: 8, 5: 5, 6: 11, 7: 5, 8: 6}  # row 1 is name and model
    assert {
        item.key: item.tolerance for item in ORCHARD.spec.items if item.tolerance
    } == dict.fromkeys(
        [
            "overall_size_mm",
            "wheel_track_mm",
            "wheelbase_mm",
            "track_gauge_mm",
            "horizontal_angle_deg",
            "vertical_angle_deg",
            "hose_length_m",
            "tank_volume_l",
            "weeding_width_mm",
        ],
        5,
    )


@pytest.mark.parametrize(
    ("key", "changes", "expected"),
    [
        ("consistency.tank_volume_l", {"observed.tank_volume_l": 114}, "pass"),
        ("consistency.tank_volume_l", {"observed.tank_volume_l": "113.9"}, "fail"),
        ("consistency.horizontal_angle_deg", {"observed.horizontal_angle_deg": "0～189"}, "pass"),
        ("consistency.horizontal_angle_deg", {"observed.horizontal_angle_deg": "0～190"}, "fail"),
        ("consistency.hose_length_m", {}, "not_applicable"),
        ("consistency.hose_length_m", spec(reel_power_kw="0.1"), "missing"),
        ("consistency.pump_pressure_mpa", {"observed.pump_pressure_mpa": "2500 kPa"}, "pass"),
        ("consistency.pump_pressure_mpa", {"observed.pump_pressure_mpa": "/"}, "fail"),
        ("consistency.track_size", {"observed.track_size": "60mm*38节X150mm"}, "pass"),
        ("consistency.track_size", {"observed.track_size": "60mm*39节*150mm"}, "fail"),
        ("consistency.track_size", {"observed.track_size": "60mm-38节-150mm"}, "fail"),
        ("consistency.rotors", spec(implements=["weeder"]), "not_applicable"),
        ("consistency.running_gear_other", spec(running_gear="other"), "missing"),
        ("innovation", {"innovation.statement": False}, "fail"),
        ("innovation", {"innovation.documents": ["none"]}, "fail"),
        ("innovation", {"innovation.opinion": None}, "missing"),
        ("safety.feed_distance", {"safety.feed_distance.distance_mm": 700}, "pass"),
        ("safety.feed_distance", {"safety.feed_distance.distance_mm": 699}, "fail"),
        ("safety.feed_distance", spec(implements=["sprayer"]), "not_applicable"),
        ("safety.hose_marking", spec(implements=["chipper"]), "not_applicable"),
        ("safety.exhaust", under("safety.exhaust", met=False, not_applicable="无发动机"), "fail"),
        (
            "safety.exhaust",
            spec(generator_type="/") | under("safety.exhaust", met=None, not_applicable="无发动机"),
            "not_applicable",
        ),
        ("ear_noise_weeder", spec(implements=None), "missing"),
        ("ear_noise_weeder", {"readings.ear_noise_weeder.levels_db": "92 93 94"}, "pass"),
        ("ear_noise_weeder", {"readings.ear_noise_weeder.wind_ms": "5.1"}, "invalid"),
        ("ear_noise_sprayer", {"readings.ear_noise_sprayer.background_db": "76.6"}, "invalid"),
        ("top_speed", {"readings.top_speed.zone_length_m": "19.9"}, "invalid"),
        ("top_speed", {"readings.top_speed.times_s": "15 15"}, "missing"),
        ("parking_brake", parking(uphill__minutes=2, downhill__minutes=2), "pass"),
        ("parking_brake", parking(uphill__minutes="1.9"), "invalid"),
        ("parking_brake", parking(uphill__minutes=1, uphill__held=False), "fail"),
        (
            "parking_brake",
            parking(uphill__minutes=1, uphill__held=False, slope_percent=26),
            "invalid",
        ),
        ("spray_reach", {"readings.spray_reach.cards": None}, "missing"),
        ("spray_reach", {"readings.spray_reach.wind_ms": None}, "missing"),
        ("spray_reach", {"readings.spray_reach.laid_out": False}, "invalid"),
        ("spray_reach", {"readings.spray_site.water_c": 41}, "invalid"),
        ("spray_rate", {"readings.spray_reach.wind_ms": 5}, "pass"),
        ("spray_rate", {"readings.spray_reach.laid_out": False}, "pass"),
        ("spray_rate", cards("axial", ahead={5: 3}), "pass"),
        ("spray_rate", sprayed("52.8"), "pass"),
        ("spray_rate", sprayed("52.81"), "fail"),
        ("spray_rate", sprayed("51.19"), "fail"),
        ("spray_rate", sprayed("36", minutes=3), "pass"),
        ("spray_rate", sprayed("36", minutes="3.1"), "invalid"),
        ("spray_rate", sprayed("61"), "invalid"),
        ("weeding_rate", weeding(time_s=15), "pass"),
        ("weeding_rate", weeding(time_s=40), "pass"),
        ("weeding_rate", weeding(time_s="40.1"), "invalid"),
        ("weeding_rate", weeding(zone_length_m="9.9"), "invalid"),
        ("weeding_rate", weeding(weed_heights_cm="30 40 50 60 70"), "pass"),
        ("weeding_rate", weeding(weed_heights_cm="30 40 50 60 69"), "invalid"),
        ("weeding_rate", weeding(weed_densities_kgm2="0.2 0.3 0.4 0.5 0.6"), "pass"),
        ("weeding_rate", weeding(weed_densities_kgm2="0.2 0.3 0.4 0.5 0.59"), "invalid"),
        ("weeding_rate", weeding(before_g="100 900", after_g="60 140"), "pass"),
        ("weeding_rate", weeding(before_g="100 900", after_g="0 201"), "fail"),
        ("weeding_rate", weeding(after_g="400 400"), "invalid"),
        ("weeding_rate", {"readings.weeding_site.width_m": "2.8"}, "pass"),
        ("weeding_rate", {"readings.weeding_site.width_m": "2.79"}, "invalid"),
        ("weeding_rate", {"readings.weeding_site.run_out_m": "1.9"}, "invalid"),
        ("chipping_rate", under("readings.chipping", collected_kg=10, overlong_kg=0), "pass"),
        ("chipping_rate", {"readings.chipping.overlong_kg": 13}, "invalid"),
        ("max_branch_diameter", branch(length_m="0.9"), "invalid"),
        ("max_branch_diameter", branch(length_m="3.1"), "invalid"),
        ("max_branch_diameter", branch(diameter_mm="44.9", chipped=False), "invalid"),
        ("max_branch_diameter", branch(chipped=None), "missing"),
    ],
)
def test_rules(key, changes, expected):
    assert status(key, changes) == expected


@pytest.mark.parametrize(
    ("laid", "expected", "metres", "is_lower_bound"),
    [
        (cards("axial", ahead={7.5: 3, 7: 25, 6: 10, 5: 40}), "pass", 7, False),
        (cards("axial", ahead={7.6: 3, 7: 25}), "pass", 7, True),
        (cards("axial", ahead={6: 30, 6.6: 10}), "invalid", 6, False),
        (cards("axial", ahead={6: 40, 7: 25}), "pass", 7, True),
        (cards("axial", ahead={6: 24, 7: 10}), "invalid", 0, False),
        (cards("axial", ahead={6: 30, 6.5: 10}, left={3: 90}), "fail", 6, False),
        (cards("radial", left={3: 30, 3.5: 9}, right={3: 30, 3.1: 9}), "fail", 6, False),
        (cards("radial", left={3: 30, 3.5: 9}, right={3: 30, 4: 9}), "invalid", 6, False),
        (cards("radial", left={3: 30, 4: 9}, right={3: 30}), "invalid", 6, False),
        (cards("radial", left={3: 30}, right={4: 30, 5: 1}), "pass", 7, True),
        (cards("radial", left={8: 30, 9: 1}, right={1: 24}), "invalid", 8, False),
        (cards("radial", left={8: 30, 9: 1}), "invalid", 8, False),
    ],
)
def test_reach_and_swath(laid, expected, metres, is_lower_bound):
    found = result("spray_reach", laid)
    assert (found.status, found.value) == (expected, metres)
    assert any("lower bound" in each.en for each in found.warnings) is is_lower_bound


def test_angles_on_both_sides_of_straight_ahead_are_compared_without_a_warning():
    changes = {"spec.vertical_angle_deg": "±40", "observed.vertical_angle_deg": "-42～38"}
    found = result("consistency.vertical_angle_deg", changes)
    assert (found.status, found.warnings) == ("pass", [])


def test_appendix_as_boxes_are_the_spray_patterns():
    kind = ORCHARD.slots["spec.spray_pattern"].kind
    assert [kind.clean(box) for box in ("水平射程", "喷幅")] == ["axial", "radial"]


def test_only_a_machine_with_a_generator_needs_the_emissions_document():
    (emissions,) = (each for each in ORCHARD.documents if each.key == "emissions")
    needed = [emissions.needed(ORCHARD.read(spec(generator_type=g))) for g in ("diesel", "/")]
    assert needed == [True, False]


def test_one_implement_is_enough_for_a_complete_record():
    weeder = spec(implements=["weeder"]) | {"observed.implements": ["weeder"]}
    values = ORCHARD.read(example("orchard", weeder).values)
    others = {path: None for path, slot in ORCHARD.slots.items() if not slot.field.asked(values)}
    assert failed_sections("orchard", weeder | others) == []


@pytest.mark.parametrize(
    ("section", "changes"),
    [
        ("consistency", {"observed.shaft_speed_rpm": 2401}),
        ("innovation", {"innovation.innovative": False}),
        ("safety", {"readings.ear_noise_chipper.levels_db": "93 93 94"}),
        ("performance", branch(chipped=False)),
    ],
)
def test_a_complete_record_fails_in_each_section_alone(section, changes):
    assert failed_sections("orchard", changes) == [section]
