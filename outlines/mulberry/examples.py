"""Complete records of a machine that does not exist, for the demo and the tests."""

from typing import Any

from outlines.common.examples import build, sample
from outlines.rules.records import Record

from .editions import MULBERRY_2021

SPEC = {
    "product_name": "自走式桑树枝条割铺机",
    "model": "4SSZ-2",
    "mounting": "self_propelled",
    "running_gear": "wheeled",
    "functions": ["herbaceous_windrow"],
    "overall_size_mm": [4200, 1800, 2500],
    "power": "diesel",
    "total_power_kw": "36.8",
    "engine_power_kw": "36.8",
    "engine_speed_rpm": 2400,
    "starting": "electric",
    "cab": "ordinary",
    "front_drive": "mechanical",
    "rear_drive": "hydraulic",
    "main_clutch": "friction",
    "brake_type": "disc",
    "parking_brake_type": "manual",
    "transmission": "manual",
    "header_type": "upright_row",
    "rows": 2,
    "row_spacing_mm": [600],
    "header_width_m": "1.2",
    "header_clutch": "idler",
    "header_lock": "机械插销",
    "cutter_type": "reciprocating",
    "stubble_adjustment": "hydraulic",
    "min_stubble_height_mm": 50,
    "max_stubble_height_mm": 300,
    "gauge_wheel_track_mm": "/",
    "lifter_type": "star_wheel",
    "ground_clearance_mm": 350,
    "wheelbase_mm": 2100,
    "steering_track_mm": 1200,
    "steering_tyre": "6.00-12",
    "drive_track_mm": 1200,
    "drive_tyre": "9.5-24",
    "drive_track_adjustment": "stepped",
    "drive_track_steps_mm": [1200, 1300, 1400],
    "working_speed_kmh": "1.5～4",
}

SAFETY = {
    "mesh_guards": {"mesh_mm": "3.2", "distance_mm": 6},
    "step_width": {"width_mm": 340},
    "step_depth": {"closed_back": False, "depth_mm": 215},
    "step_height": {"height_mm": 480},
    "handrail_size": {"size_mm": 28},
    "handrail_gap": {"gap_mm": 62},
    "steering_play": {"angle_deg": 18},
    "control_clearance": {"gap_mm": 38},
    "exit_count": {"exits": 2},
    "exit_size": {"long_mm": 820, "short_mm": 560},
    "fuel_filler": {"height_mm": 1180},
    "tank_to_exhaust": {"distance_mm": 460, "shielded": False},
    "tank_to_electrics": {"distance_mm": 310, "shielded": False},
    "lamps": dict.fromkeys(
        [
            "headlamps",
            "front_position",
            "rear_position",
            "front_indicators",
            "rear_indicators",
            "reversing",
            "brake",
        ],
        2,
    ),
    "clearing_tool": {"not_applicable": "本机没有需要人工转动的机构"},
}


def _plots(*rows: dict[str, Any]) -> dict[str, Any]:
    return {"plots": list(rows)}


READINGS = {
    "sample": sample(),
    "service_brake": {
        "machine_mass_kg": 2350,
        "top_speed_kmh": 24,
        "runs": [
            {"speed_kmh": "20.2", "distance_m": "4.35", "rear_lifted": False},
            {"speed_kmh": "19.8", "distance_m": "4.21", "rear_lifted": False},
        ],
    },
    "parking_brake": {
        "slope_percent": 20,
        "uphill": {"minutes": 5, "held": True},
        "downhill": {"minutes": 5, "held": True},
    },
    "noise_site": {"driver_height_cm": 174},
    "ear_noise": {"background_db": "52.4", "wind_ms": "1.2", "levels_db": "89.6 90.1 89.8"},
    "site": {
        "length_m": 46,
        "row_spacing_cm": 60,
        "passes": 3,
        "tested_on": "2026-06-12",
        "field": "长方形，约 0.4 hm²，地势平坦",
        "ridges": "南北向平作，无畦沟",
        "variety": "杂交桑",
        "planted": "2024 年春",
        "plant_spacing_cm": 12,
        "cut_of_year": 1,
    },
    "crop_survey": _plots(
        {
            "heights_mm": "905 960 1010 880 945 990 1030 915",
            "diameters_mm": "7.1 7.5 8.2 6.8 7.4 7.9 8.4 7.0",
        },
        {
            "heights_mm": "1000 1020 980 935 890 965 1045",
            "diameters_mm": "8.0 8.2 7.8 7.3 6.9 7.6 8.6",
        },
        {
            "heights_mm": "860 880 900 920 975 1005 940 955",
            "diameters_mm": "6.5 6.9 7.0 7.2 7.7 8.1 7.4 7.5",
        },
    ),
    "speed": {"zone_length_m": 20, "times_s": "26.4 27.1"},
    "stubble_height": {"target_mm": 100}
    | _plots(
        {"heights_mm": "95 102 98 110 105 88 101 99 134 97 104 92"},
        {"heights_mm": "101 96 108 112 90 99 103 94 100 107 98"},
        {"heights_mm": "92 105 99 118 96 102 85 109 100 97 103 95"},
    ),
    "missed_cut": _plots(
        {"total": 32, "missed": 1}, {"total": 29, "missed": 0}, {"total": 31, "missed": 1}
    ),
    "stubble_damage": _plots(
        {"total": 12, "damaged": 1}, {"total": 11, "damaged": 1}, {"total": 12, "damaged": 2}
    ),
    "leaf_loss": _plots(
        {"dropped_g": "42.5", "missed_g": "18.2", "harvested_g": 1420},
        {"dropped_g": "51.0", "missed_g": 0, "harvested_g": 1365},
        {"dropped_g": "38.6", "missed_g": "21.4", "harvested_g": 1488},
    ),
    "laying_angle": _plots(
        {"angles_deg": "95 102 88"}, {"angles_deg": "99 105 93"}, {"angles_deg": "86 97 101"}
    ),
}


def passing() -> Record:
    found = {
        "overall_size_mm": [4215, 1792, 2508],
        "header_width_m": "1.21",
        "row_spacing_mm": [604],
        "ground_clearance_mm": 346,
    }
    nested = {
        "spec": SPEC,
        "observed": found,
        "innovation": {
            "method": "documents",
            "documents": ["utility_patent"],
            "innovative": True,
            "opinion": "割台的对行扶禾机构有实用新型专利，具有创新性。",
        },
        "safety": SAFETY,
        "readings": READINGS,
    }
    return build(MULBERRY_2021, nested)


def failing() -> Record:
    """A narrow step, and too many branches left standing."""
    changes = {
        "safety.step_width.width_mm": "280",
        "readings.missed_cut.plots.0.missed": "4",
        "readings.missed_cut.plots.1.missed": "2",
    }
    return Record(MULBERRY_2021, {**passing().values, **changes})
