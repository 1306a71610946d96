"""Complete records of a machine that does not exist, for the demo and the tests."""

from outlines.common.examples import build, parked, sample, two_stops
from outlines.rules.records import Record

from .editions import CARAGANA_1

SPEC = {
    "product_name": "自走式柠条收获机",
    "model": "9GZN-2.2",
    "structure": "自走轮式",
    "running_gear": "wheeled",
    "overall_size_mm": [6900, 2650, 4600],
    "engine_power_kw": 162,
    "engine_speed_rpm": 2200,
    "header_width_mm": 2200,
    "header_type": "不对行圆盘式",
    "functions": "收割、切碎、抛送",
    "cutter_type": "圆盘锯式",
    "feeder_type": "卧式喂入辊",
    "feeders": 4,
    "chopper_type": "滚筒式",
    "cab": "enclosed",
    "transmission": "静液压无级变速",
    "drive": "四轮驱动",
    "brake_type": "盘式",
    "steering_track_mm": 1850,
    "steering_tyre": "12.5/80-18",
    "drive_track_mm": 1900,
    "drive_tyre": "18.4-30",
    "wheelbase_mm": 2900,
    "working_speed_kmh": "2～5",
    "chop_length_mm": [20, 30],
    "productivity_th": 4,
    "stubble_height_mm": 100,
}

VOTES = [
    {
        "expert": f"演示专家{name}",
        "affiliation": "演示单位（虚构）",
        "chair": name == "甲",
        "in_favour": name != "戊",
    }
    for name in "甲乙丙丁戊"
]

SAFETY = {
    "exit_count": {"exits": 2},
    "exit_size": {"long_mm": 880, "short_mm": 600},
    "heavy_control_clearance": {"gap_mm": 64},
    "control_clearance": {"gap_mm": 33},
    "step_width": {"width_mm": 350},
    "toe_clearance": {"gap_mm": 180},
    "step_height": {"slope_compensation": False, "height_mm": 510},
    "handrail_size": {"size_mm": 30},
    "handrail_height": {"height_mm": 1420},
    "handrail_gap": {"gap_mm": 60},
    "lamps": dict.fromkeys(
        ["headlamps", "front_indicators", "rear_indicators", "reversing", "brake"], 2
    ),
}

PLOTS = [
    (1, 34, "132 145 128 151 139 142 125 148 136 140", "1.42", "9 11 8 12 10 9 13 10 8 11"),
    (2, 28, "121 134 140 118 129 137 144 126 131 135", "1.18", "8 10 9 9 12 7 11 10 9 8"),
    (1, 41, "150 143 158 137 146 152 141 149 155 138", "1.66", "12 10 14 11 9 13 12 10 11 15"),
]
STUBS = [
    (
        "82 88 91 79 95 86 102 84 90 87 93 81 85 97 89 78 92 86 99 83",
        "0 3 0 5 0 0 12 4 0 0 6 0 0 3 0 0 11 0 4 0",
    ),
    (
        "90 85 94 88 80 105 87 91 83 96 89 84 92 86 98 81 93 88 85 90",
        "4 0 0 0 7 13 0 0 3 0 0 5 0 0 10 0 0 6 0 0",
    ),
    (
        "86 92 79 88 94 83 90 101 85 87 91 82 96 89 84 93 80 88 95 86",
        "0 0 5 0 0 4 0 14 0 0 3 0 8 0 0 0 4 0 0 6",
    ),
]

READINGS = {
    "sample": sample("2026-10-19"),
    "ambient_noise": {"result_db": "85.8"},
    "ear_noise": {"result_db": "83.6"},
    "service_brake": two_stops(mass=8600, top_speed=25, distances=("6.35", "6.52")),
    "parking_brake": parked(20, 5),
    "site": {"run_in_m": 15, "run_out_m": 12, "tested_on": "2026-10-21"},
    "crop_survey": {
        "plot_width_m": "2.2",
        "plots": [
            dict(
                zip(
                    ("clumps", "tall_stems", "heights_cm", "clump_kg", "diameters_mm"),
                    plot,
                    strict=True,
                )
            )
            for plot in PLOTS
        ],
    },
    "weather": {"temperatures_c": "9.5 14.0", "humidities_percent": "41 33", "winds_ms": "2.1 3.4"},
    "harvest": {
        "zone_length_m": 50,
        "cut_width_m": "2.2",
        "passes": [
            {"time_s": "64.8", "collected_kg": "78.4", "loss_kg": "0.17 0.20"},
            {"time_s": "62.1", "collected_kg": "74.9", "loss_kg": "0.19 0.15"},
            {"time_s": "66.3", "collected_kg": "81.2", "loss_kg": "0.21 0.18"},
        ],
    },
    "stubble": {"passes": [{"heights_mm": heights, "tears_mm": tears} for heights, tears in STUBS]},
    "faults": {"events": []},
}


def passing() -> Record:
    innovation = {
        "organiser": "演示单位（虚构）",
        "votes": VOTES,
        "opinion": "圆盘锯式仿形割台降低了割茬撕裂，产品具有先进性。",
    }
    return build(
        CARAGANA_1, {"spec": SPEC, "innovation": innovation, "safety": SAFETY, "readings": READINGS}
    )


def failing() -> Record:
    """Too loud as it passes, and short of the productivity that was promised."""
    changes = {"readings.ambient_noise.result_db": "88.2", "spec.productivity_th": "5"}
    return Record(CARAGANA_1, {**passing().values, **changes})
