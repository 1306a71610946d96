"""Each outline's Appendix A as it is printed, filled in for a made-up machine, and what it says.

In the .txt files | parts cells, < and ^ continue the cell to the left and above, and ¶ starts a
paragraph.
"""

from pathlib import Path


def table(key):
    text = (Path(__file__).parent / f"{key}.txt").read_text(encoding="utf-8")
    return [[cell.replace("¶", "\n") for cell in line.split("|")] for line in text.splitlines()]


def _none(keys):
    return dict.fromkeys(keys.split(), "/")


SAYS = {
    "mulberry": {
        "model": "4QSZ-2", "product_name": "自走式桑树枝条收割机", "mounting": "self_propelled",
        "running_gear": "wheeled", "functions": ["chop_spread", "chop_collect"],
        "overall_size_mm": ["4200", "1800", "2500"], "power": "diesel", "total_power_kw": "73.5",
        "engine_power_kw": "73.5", "engine_speed_rpm": "2400", "starting": "electric",
        "cab": "enclosed", "front_drive": "combined", "rear_drive": "none",
        "main_clutch": "friction", "brake_type": "other", "brake_type_other": "湿式多片盘式",
        "parking_brake_type": "manual", "transmission": "manual", "header_type": "level_row",
        "rows": "2", "row_spacing_mm": ["900", "500"], "header_width_m": "1.45",
        "header_clutch": "idler", "header_lock": "机械插销", "cutter_type": "disc",
        "stubble_adjustment": "hydraulic", "min_stubble_height_mm": "50",
        "max_stubble_height_mm": "300", "lifter_type": "chain", "chopper_type": "drum",
        "unloading": ["spread", "mechanical"], "ground_clearance_mm": "350",
        "wheelbase_mm": "2100", "steering_track_mm": "1200", "steering_tyre": "6.00-12",
        "drive_track_mm": "1300", "drive_tyre": "9.5-24", "drive_track_adjustment": "stepped",
        "drive_track_steps_mm": ["1200", "1300", "1400"], "working_speed_kmh": ["2", "6"],
        "chop_length_mm": ["20", "35"],
        **_none("motor_voltage_v motor_power_kw motor_speed_rpm battery_voltage_v"),
        **_none("battery_capacity_ah gauge_wheel_track_mm gauge_wheel_min_height_mm"),
        **_none("gauge_wheel_max_height_mm track_contact_length_mm track_width_mm"),
        **_none("track_gauge_mm track_gauge_range_mm"),
    },
    "caragana": {
        "model": "9NS-2.2", "product_name": "自走式柠条收获机", "structure": "自走轮式",
        "overall_size_mm": ["6800", "2960", "4200"], "engine_power_kw": "140",
        "engine_speed_rpm": "2200", "header_width_mm": "2200", "header_type": "圆盘式",
        "functions": "具有", "cutter_type": "圆盘锯片", "feeder_type": "对辊式", "feeders": "4",
        "chopper_type": "滚筒式", "cab": "enclosed", "transmission": "静液压无级变速",
        "drive": "四驱", "brake_type": "盘式", "steering_track_mm": "1850",
        "steering_tyre": "12.4-24", "drive_track_mm": "1950", "drive_tyre": "23.1-26",
        "wheelbase_mm": "3000", "working_speed_kmh": ["0", "7.2"], "chop_length_mm": ["15", "25"],
        "productivity_th": "4", "stubble_height_mm": "100",
        **_none("track_width_mm track_contact_length_mm track_gauge_mm"),
    },
    "millet": {
        "model": "4LZG-6B(G4)", "product_name": "谷子联合收获机", "structure": "轮式自走全喂入",
        "feed_rate_kgs": "6", "engine_power_kw": "118", "engine_speed_rpm": "2200",
        "overall_size_mm": ["6800", "2960", "3420"], "header_width_mm": "2750",
        "ground_clearance_mm": "320", "cutter_type": "Ⅱ型往复式", "reel_type": "偏心弹齿式",
        "thresher_layout": "纵轴流", "drums": "1", "cleaning": "风筛式", "concave_type": "栅格式",
        "fan_speed_rpm": ["800", "1000", "1200"], "wheelbase_mm": "2900",
        "steering_track_mm": "1750", "drive_track_mm": "1800",
        "transmission": "机械变速+液压无级变速", "drive": "two_wheel", "front_axle": "mechanical",
        "rear_axle": "none", "front_brake": "盘式", "cab": "enclosed", "unloading": "automatic",
        "baler": "square", "balers": "1", "knotter_type": "D型", "knotters": "2",
        **_none("track_gauge_mm rear_brake straw_chopper"),
    },
    "orchard": {
        "model": "3YG-200", "product_name": "果园多功能作业机", "running_gear": "tracked",
        "overall_size_mm": ["1500", "700", "1100"], "motor_type": "直流无刷",
        "motor_power_kw": "1.5", "motor_speed_rpm": "3000", "track_size": "60×42×150",
        "track_gauge_mm": "550", "generator_type": "petrol", "generator_power_kw": "5",
        "battery_type": "lead_acid", "battery_voltage_v": "48", "battery_capacity_kwh": "2.4",
        "sprayer_type": "air_assisted", "sprayer_hitch": "carried", "spray_pressure_mpa": "2",
        "spray_flow_m3h": "0.6", "horizontal_angle_deg": ["0", "180"],
        "vertical_angle_deg": ["-15", "60"], "reel_power_kw": "0.2", "hose_length_m": "30",
        "pump_pressure_mpa": "2.5", "pump_flow_m3h": "0.9", "tank_volume_l": "200",
        "spray_pattern": "radial", "spray_reach_m": "12", "spray_rate_lmin": "8.2",
        "weeder_type": "rotary", "weeder_hitch": "mounted", "weeder_power_kw": "2.2",
        "weeder_speed_rpm": "2800", "weeding_width_mm": "800", "weeding_speed_ms": ["0.3", "0.8"],
        "chipper_type": "other", "chipper_type_other": "锤片式", "chipper_hitch": "trailed",
        "chipper_power_kw": "4", "chipper_speed_rpm": "2900", "shaft_speed_rpm": "2400",
        "rotors": "1", "max_branch_diameter_mm": "45",
        **_none("tyre wheel_track_mm wheelbase_mm"),
    },
}  # fmt: skip
