"""Complete records of a machine that does not exist, for the demo and the tests."""

from typing import Any

from outlines.common.examples import build, parked, sample
from outlines.rules.records import Record

from .editions import ORCHARD_1

SPEC = {
    "product_name": "手扶步进式果园管理机",
    "model": "3GG-700",
    "running_gear": "tracked",
    "overall_size_mm": [1480, 720, 1050],
    "implements": ["sprayer", "weeder", "chipper"],
    "motor_type": "直流无刷",
    "motor_power_kw": "1.5",
    "motor_speed_rpm": 3000,
    "track_size": "60 mm×38 节×150 mm",
    "track_gauge_mm": 560,
    "generator_type": "petrol",
    "generator_power_kw": 6,
    "battery_type": "lithium",
    "battery_voltage_v": 48,
    "battery_capacity_kwh": "1.92",
    "sprayer_type": "air_assisted",
    "sprayer_hitch": "carried",
    "spray_pressure_mpa": "1.5",
    "spray_flow_m3h": "0.48",
    "horizontal_angle_deg": "0～180",
    "vertical_angle_deg": "0～60",
    "reel_power_kw": "/",
    "pump_pressure_mpa": "2.5",
    "pump_flow_m3h": "0.9",
    "tank_volume_l": 120,
    "spray_pattern": "axial",
    "spray_reach_m": 7,
    "spray_rate_lmin": 8,
    "weeder_type": "rotary",
    "weeder_hitch": "mounted",
    "weeder_power_kw": 3,
    "weeder_speed_rpm": 3000,
    "weeding_width_mm": 700,
    "weeding_speed_ms": "0.3～0.8",
    "chipper_type": "drum",
    "chipper_hitch": "carried",
    "chipper_power_kw": 4,
    "chipper_speed_rpm": 3000,
    "shaft_speed_rpm": 2400,
    "rotors": 1,
    "max_branch_diameter_mm": 50,
    "chop_length_mm": 30,
}


def _noise(levels: str) -> dict[str, Any]:
    return {"background_db": "48.5", "wind_ms": "1.6", "levels_db": levels}


READINGS = {
    "sample": sample(),
    "ear_noise_sprayer": _noise("86.2 86.8 86.5"),
    "ear_noise_weeder": _noise("88.4 89.1 88.7"),
    "ear_noise_chipper": _noise("90.3 90.9 90.6"),
    "top_speed": {"zone_length_m": 20, "times_s": "15.8 15.4 15.6"},
    "parking_brake": parked(25, 3),
    "spray_site": {"water_c": 24, "tested_on": "2026-06-12"},
    "spray_reach": {
        "wind_ms": "1.3",
        "cards": [
            {"side": "ahead", "distance_m": distance, "drops_per_cm2": drops}
            for distance, drops in (("6.5", 58), (7, 44), ("7.5", 29), (8, 14))
        ],
    },
    "spray_rate": {
        "runs": [
            {"before_kg": "96.4", "after_kg": "80.0", "minutes": 2},
            {"before_kg": "80.0", "after_kg": "63.8", "minutes": 2},
            {"before_kg": "63.8", "after_kg": "47.3", "minutes": 2},
        ]
    },
    "weeding_site": {"run_in_m": 3, "run_out_m": 3, "width_m": 4, "tested_on": "2026-06-12"},
    "weeding": {
        "zone_length_m": 12,
        "time_s": "22.6",
        "weed_heights_cm": "58 64 52 71 60",
        "weed_densities_kgm2": "1.05 1.20 0.85 1.35 1.10",
        "before_g": "372 405",
        "after_g": "31 44",
    },
    "chipping_site": {
        "tested_on": "2026-06-13",
        "species": "荔枝修剪枝",
        "lengths": "1～2 m",
        "diameters": "15～40 mm",
    },
    "chipping": {"collected_kg": "12.4", "overlong_kg": "0.95"},
    "branch_trial": {
        "branches": [
            {"diameter_mm": diameter, "length_m": length, "chipped": True}
            for diameter, length in ((47, "1.6"), (49, "2.1"), (50, "1.4"))
        ]
    },
}


def passing() -> Record:
    nested = {
        "spec": SPEC,
        "observed": {
            "overall_size_mm": [1492, 716, 1058],
            "track_gauge_mm": 563,
            "tank_volume_l": 122,
            "weeding_width_mm": 694,
        },
        "innovation": {
            "documents": ["utility_patent"],
            "opinion": "三种作业机具共用一个电动底盘，可免工具快速换装，结构上有所创新。",
        },
        "safety": {"feed_distance": {"distance_mm": 780}},
        "readings": READINGS,
    }
    return build(ORCHARD_1, nested)


def failing() -> Record:
    """A feed chute that is too short, and too many long chips."""
    changes = {"safety.feed_distance.distance_mm": "640", "readings.chipping.overlong_kg": "1.9"}
    return Record(ORCHARD_1, {**passing().values, **changes})
