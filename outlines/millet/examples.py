"""Complete records of a machine that does not exist, for the demo and the tests."""

from outlines.common.checks import ROAD_LAMPS
from outlines.common.examples import build, parked, sample, two_stops
from outlines.rules.records import Record

from .editions import MILLET_1

SPEC = {
    "product_name": "自走式全喂入谷子联合收割机",
    "model": "4LZG-3.5",
    "structure": "自走轮式、全喂入",
    "running_gear": "wheeled",
    "feed_rate_kgs": "3.5",
    "engine_power_kw": "73.5",
    "engine_speed_rpm": 2300,
    "overall_size_mm": [6200, 2860, 3280],
    "header_width_mm": 2500,
    "ground_clearance_mm": 280,
    "cutter_type": "标准Ⅱ型",
    "reel_type": "偏心弹齿式",
    "thresher_layout": "切流+横轴流",
    "drums": 2,
    "cleaning": "风筛式",
    "concave_type": "栅格式",
    "fan_speed_rpm": [900, 1100],
    "wheelbase_mm": 2750,
    "steering_track_mm": 1700,
    "drive_track_mm": 1800,
    "transmission": "机械变速+液压无级变速",
    "drive": "four_wheel",
    "front_axle": "mechanical",
    "rear_axle": "hydrostatic",
    "front_brake": "盘式",
    "rear_brake": "/",
    "cab": "enclosed",
    "straw_chopper": "悬挂甩刀式",
    "unloading": "automatic",
    "baler": "none",
}

SAFETY = {
    "mesh_guards": {"mesh_mm": "3.0", "distance_mm": 8},
    "exit_count": {"exits": 2},
    "exit_size": {"long_mm": 900, "short_mm": 580},
    "steering_play": {"angle_deg": 16},
    "control_clearance": {"gap_mm": 42},
    "tank_to_exhaust": {"distance_mm": 720},
    "tank_to_electrics": {"distance_mm": 350},
    "step_width": {"width_mm": 360},
    "step_depth": {"closed_back": False, "depth_mm": 220},
    "handrail_size": {"size_mm": 30},
    "handrail_gap": {"gap_mm": 65},
    "chopper_distance": {"guard_edge_mm": 820, "distance_mm": 610},
    "work_lamps": {"lamps": 4},
    "lamps": dict.fromkeys(ROAD_LAMPS, 2),
    "mirrors": {"mirrors": 2},
}

READINGS = {
    "sample": sample("2026-09-22"),
    "ratings": {"approved_power_kw": 75},
    "service_brake": two_stops(mass=5200, top_speed=18, distances=("4.42", "4.60")),
    "parking_brake": parked(20, 5),
    "noise_site": {"driver_height_cm": 176},
    "ear_noise": {
        "background_db": "51.6",
        "wind_ms": "1.4",
        "left_db": "83.2 83.6 83.1",
        "right_db": "84.1 84.4 83.9",
    },
    "site": {
        "length_m": 85,
        "tested_on": "2026-09-24",
        "variety": "夏播常规谷",
        "maturity": "完熟期",
    },
    "crop_survey": {
        "plots": [
            {"heights_mm": "1180 1225 1160 1240 1205"},
            {"heights_mm": "1210 1175 1260 1190 1230"},
            {"heights_mm": "1150 1200 1215 1185 1245"},
        ]
    },
    "weather": {"temperatures_c": "22.5 25.0", "humidities_percent": "54 47"},
    "harvest": {
        "zone_length_m": 20,
        "cut_width_m": "2.45",
        "time_s": "17.6",
        "grain_outlet_g": 25200,
        "straw_chaff_kg": "35.4",
        "unthreshed_g": 185,
        "separation_g": 240,
        "cleaning_g": 205,
        "header_points_g": "5.8 6.9 6.3",
        "moisture_percent": "17.6 18.1 17.4",
        "samples": [
            {"mass_g": 1040, "impurity_g": "23.4", "grain_g": "1016.6", "broken_g": "19.5"},
            {"mass_g": 1015, "impurity_g": "26.0", "grain_g": 989, "broken_g": "22.1"},
            {"mass_g": 1062, "impurity_g": "24.8", "grain_g": "1037.2", "broken_g": "20.7"},
        ],
    },
}


def passing() -> Record:
    innovation = {"documents": ["invention_patent"], "opinion": "防缠绕的谷子割台有发明专利。"}
    return build(
        MILLET_1, {"spec": SPEC, "innovation": innovation, "safety": SAFETY, "readings": READINGS}
    )


def failing() -> Record:
    """Too much grain left on the ground, by so little that the reading of total grain decides."""
    lost = {"readings.harvest.header_points_g": ["11.4", "11.9", "11.8"]}
    return Record(MILLET_1, {**passing().values, **lost})
