"""Appendix A, with Table 2's limits. editions.py says what holds where the two differ."""

from outlines.common import table
from outlines.common.choices import CAB, RUNNING_GEAR
from outlines.common.table import KILOWATTS, LENGTH, SPEED, VOLTS
from outlines.models import SpecTable
from outlines.rules import (
    ALWAYS,
    NEVER,
    Count,
    Expr,
    Gears,
    Item,
    Label,
    Number,
    Range,
    Size,
    Text,
    begins,
    concat,
    filled,
    otherwise,
    rules_out,
    warn_unless,
    when,
)

from . import options

STRUCTURE = Label("结构型式", "Type of machine")
DRIVE = Label("行走驱动方式（前/后）", "Drive (front/rear)")
SPACING = Label("行距（等行距/宽窄行）", "Row spacing (even/paired)")
WHEEL_TRACK = Label("驱动轮轮距调整范围", "Drive-wheel track adjustment")
TRACK_GAUGE = Label("履带轨距调整范围", "Track gauge adjustment")
RANGE, STEPS = Label("调整范围（无级）", "Range (stepless)"), Label("各档数值（有级）", "Each step")

TRACTION_BATTERY = Label(
    "指为电动机供电的电池；只用于起动的蓄电池不必填写。",
    "The battery that feeds a motor. One that only starts the engine need not be entered.",
)

HEIGHT = Number("mm", usual=(0, 1500))


def _is(adjustment: Item, option: str) -> Expr:
    """A blank adjustment row means that there is no adjustment."""
    return otherwise(adjustment.is_(option), False)


class MulberrySpec(SpecTable):
    product_name = table.product_name(1)
    model = table.model(1)
    mounting = Item(
        2, Label("机型", "Kind"), options.MOUNTING, heading=STRUCTURE, picks_column=True
    )

    walks = mounting.is_("walk_behind")
    rides = mounting.is_("self_propelled")
    travels = mounting.is_("walk_behind", "self_propelled")

    running_gear = Item(
        2, Label("行走装置", "Running gear"), RUNNING_GEAR, heading=STRUCTURE, applies=travels
    )
    functions = Item(2, Label("作业功能", "Functions"), options.FUNCTIONS, heading=STRUCTURE)
    structure_other = Item(
        2,
        Label("其他结构特征", "Other features"),
        Text(),
        heading=STRUCTURE,
        optional=ALWAYS,
        expected=NEVER,
        secondary=True,
        shows_part=False,
    )

    wheeled, tracked = running_gear.is_("wheeled"), running_gear.is_("tracked")
    windrows = functions.has("herbaceous_windrow", "branch_windrow")
    bundles = functions.has("herbaceous_bundle", "branch_bundle")
    chops = functions.has("chop_spread", "chop_collect")

    overall_size_mm = Item(
        3,
        Label("外形尺寸（长×宽×高）", "Overall size (L×W×H)"),
        table.OVERALL_SIZE,
        tolerance=3,
        hint=Label(
            "割台置于最小割茬高度；手扶式放低并摆正扶手架；悬挂式不挂接拖拉机。",
            "Header at its lowest cut; handlebars lowered and straight; a mounted machine without its tractor.",
        ),
    )
    power = Item(4, Label("配套动力类型", "Power source"), options.POWER)
    total_power_kw = Item(5, Label("配套动力总功率", "Total power"), KILOWATTS)

    has_engine = travels & ~power.is_("electric")
    has_motor = power.is_("electric", "hybrid_petrol", "hybrid_diesel")

    engine_power_kw = Item(
        6,
        Label("配套发动机额定功率", "Engine's rated power"),
        KILOWATTS,
        applies=travels,
        optional=ALWAYS,
        expected=has_engine,
    )
    engine_speed_rpm = Item(
        7,
        Label("配套发动机额定转速", "Engine's rated speed"),
        SPEED,
        applies=travels,
        optional=ALWAYS,
        expected=has_engine,
    )
    motor_voltage_v = Item(
        8,
        Label("切割电动机额定电压", "Cutting motor's rated voltage"),
        VOLTS,
        aliases=["配套电机额定电压"],
        applies=travels,
        optional=ALWAYS,
        expected=has_motor,
    )
    motor_power_kw = Item(
        9,
        Label("切割电动机额定功率", "Cutting motor's rated power"),
        KILOWATTS,
        aliases=["配套电机额定功率"],
        applies=travels,
        optional=ALWAYS,
        expected=has_motor,
    )
    motor_speed_rpm = Item(
        10,
        Label("切割电动机额定转速", "Cutting motor's rated speed"),
        SPEED,
        aliases=["配套电机额定转速"],
        applies=travels,
        optional=ALWAYS,
        expected=has_motor,
    )
    battery_type = Item(
        11,
        Label("电池类型", "Battery type"),
        options.BATTERY,
        hint=TRACTION_BATTERY,
        applies=travels,
        optional=ALWAYS,
        expected=has_motor,
    )
    battery_voltage_v = Item(
        12,
        Label("电池额定电压", "Battery's rated voltage"),
        VOLTS,
        applies=travels,
        optional=ALWAYS,
        expected=has_motor,
    )
    battery_capacity_ah = Item(
        13,
        Label("电池额定容量", "Battery's rated capacity"),
        Number("A·h", positive=True),
        applies=travels,
        optional=ALWAYS,
        expected=has_motor,
    )
    starting = Item(14, Label("起动方式", "Starting"), options.STARTING, applies=travels)
    cab = Item(15, Label("驾驶室类型", "Cab"), CAB, applies=rides)
    front_drive = Item(16, Label("前", "Front"), options.DRIVE, heading=DRIVE, applies=travels)
    rear_drive = Item(16, Label("后", "Rear"), options.DRIVE, heading=DRIVE, applies=travels)
    main_clutch = Item(
        17, Label("主离合器型式", "Main clutch"), options.MAIN_CLUTCH, applies=travels
    )
    brake_type = Item(18, Label("制动器型式", "Brake"), options.BRAKE, applies=rides)
    parking_brake_type = Item(
        19, Label("驻车制动装置型式", "Parking brake"), options.PARKING, applies=rides
    )
    transmission = Item(
        20, Label("变速方式", "Transmission"), options.TRANSMISSION, applies=travels
    )
    header_type = Item(
        21,
        Label("割台型式（立式/卧式）", "Header (upright/horizontal)"),
        options.HEADER,
        checked=travels,
    )
    rows = Item(22, Label("收割行数", "Rows cut"), Count(positive=True, usual=(1, 12)))
    row_spacing_mm = Item(
        23,
        SPACING,
        Size(LENGTH, parts=(1, 2)),
        tolerance=3,
        hint=Label(
            "相邻分禾部件中心线的距离。等行距填一个数，宽窄行填“宽行×窄行”。",
            "Between the centre lines of adjacent dividers. One number, or wide×narrow for paired rows.",
        ),
    )
    header_width_m = Item(
        24,
        Label("割台幅宽", "Header width"),
        Number("m", positive=True, usual=("0.2", 8)),
        tolerance=3,
        hint=Label(
            "最外侧两分禾器前端内侧的最大距离。",
            "The widest span inside the tips of the two outer dividers.",
        ),
    )
    header_clutch = Item(25, Label("割台离合器型式", "Header clutch"), options.HEADER_CLUTCH)
    header_lock = Item(26, Label("割台位置锁定装置", "Header lock"), Text(), applies=~walks)
    cutter_type = Item(27, Label("切割器型式", "Cutter"), options.CUTTER)
    stubble_adjustment = Item(
        28, Label("割茬高度调节方式", "Stubble height control"), options.HEIGHT_CONTROL
    )
    min_stubble_height_mm = Item(
        29,
        Label("设计最小割茬高度", "Lowest cut"),
        HEIGHT,
        aliases=["最小割茬高度"],
        tolerance=3,
        hint=Label(
            "割台在最低工作位置时，动刀前端底面的离地高度。",
            "From the ground to the underside of the knife's tip, header lowest.",
        ),
    )
    max_stubble_height_mm = Item(
        30,
        Label("设计最大割茬高度", "Highest cut"),
        HEIGHT,
        aliases=["最大割茬高度"],
        tolerance=3,
        hint=Label("割台在最高工作位置时，同样测量。", "Measured in the same way, header highest."),
    )
    gauge_wheel_track_mm = Item(
        31,
        Label("仿形轮轮距", "Gauge-wheel track"),
        LENGTH,
        optional=~walks,
        tolerance=3,
        hint=Label("左右仿形轮立柱之间的距离。", "Between the posts of the two gauge wheels."),
    )
    gauge_wheel_min_height_mm = Item(
        32,
        Label("仿形轮最低支撑高度", "Gauge wheels' lowest setting"),
        HEIGHT,
        hint=Label(
            "仿形轮支撑割台前端的高度。", "The height at which they carry the front of the header."
        ),
        optional=~walks,
        expected=gauge_wheel_track_mm.fitted,
        tolerance=3,
    )
    gauge_wheel_max_height_mm = Item(
        33,
        Label("仿形轮最高支撑高度", "Gauge wheels' highest setting"),
        HEIGHT,
        optional=~walks,
        expected=gauge_wheel_track_mm.fitted,
        tolerance=3,
    )
    lifter_type = Item(34, Label("扶禾器型式", "Crop lifter"), options.LIFTER, optional=ALWAYS)
    knotter_type = Item(
        35, Label("打结器类型", "Knotter"), options.KNOTTER, optional=ALWAYS, expected=bundles
    )
    chopper_type = Item(
        36, Label("切碎器型式", "Chopper"), options.CHOPPER, optional=ALWAYS, expected=chops
    )
    unloading = Item(
        37,
        Label("切碎桑枝卸料方式", "Unloading of chopped branches"),
        options.UNLOADING,
        optional=ALWAYS,
        expected=chops,
    )
    ground_clearance_mm = Item(
        38,
        Label("最小离地间隙", "Ground clearance"),
        Number("mm", positive=True, usual=(30, 2500)),
        applies=travels,
        tolerance=3,
        hint=Label(
            "割茬正上方机架最低刚性部位的离地高度，不计行走部件和割台。",
            "Of the lowest rigid part over the stubble, running gear and header aside.",
        ),
    )
    wheelbase_mm = table.wheelbase(39, applies=rides, optional=tracked, expected=NEVER, tolerance=3)
    steering_track_mm = table.steering_track(
        40, applies=rides, optional=ALWAYS, expected=wheeled, tolerance=3
    )
    steering_tyre = table.steering_tyre(41, applies=rides, optional=ALWAYS, expected=wheeled)
    drive_track_mm = table.drive_track(
        42, applies=travels, optional=ALWAYS, expected=wheeled, tolerance=3
    )
    drive_tyre = table.drive_tyre(43, applies=travels, optional=ALWAYS, expected=wheeled)
    drive_track_adjustment = Item(
        44,
        Label("驱动轮轮距调整方式", "Drive-wheel track is adjusted"),
        options.ADJUSTMENT,
        applies=travels,
        optional=ALWAYS,
        expected=NEVER,
    )
    drive_track_range_mm = Item(
        45,
        RANGE,
        Range(LENGTH),
        heading=WHEEL_TRACK,
        applies=travels & ~_is(drive_track_adjustment, "stepped"),
        optional=~_is(drive_track_adjustment, "stepless"),
        expected=NEVER,
        tolerance=3,
    )
    drive_track_steps_mm = Item(
        45,
        STEPS,
        Gears(LENGTH),
        heading=WHEEL_TRACK,
        applies=_is(drive_track_adjustment, "stepped"),
        tolerance=3,
        secondary=True,
    )
    track_contact_length_mm = Item(
        46,
        Label("履带接地长度", "Track contact length"),
        LENGTH,
        applies=travels,
        optional=ALWAYS,
        expected=tracked,
        hint=Label(
            "最前与最后两个承重轮中心之间的距离。",
            "Between the centres of the first and last road wheels.",
        ),
    )
    track_width_mm = table.track_width(47, applies=travels, optional=ALWAYS, expected=tracked)
    track_gauge_mm = table.track_gauge(
        48, applies=travels, optional=ALWAYS, expected=tracked, tolerance=3
    )
    track_gauge_adjustment = Item(
        49,
        Label("履带轨距调整方式", "Track gauge is adjusted"),
        options.ADJUSTMENT,
        applies=travels,
        optional=ALWAYS,
        expected=NEVER,
    )
    track_gauge_range_mm = Item(
        50,
        RANGE,
        Range(LENGTH),
        heading=TRACK_GAUGE,
        applies=travels & ~_is(track_gauge_adjustment, "stepped"),
        optional=~_is(track_gauge_adjustment, "stepless"),
        expected=NEVER,
        tolerance=3,
    )
    track_gauge_steps_mm = Item(
        50,
        STEPS,
        Gears(LENGTH),
        heading=TRACK_GAUGE,
        applies=_is(track_gauge_adjustment, "stepped"),
        tolerance=3,
        secondary=True,
    )
    working_speed_kmh = Item(
        51,
        Label("作业速度范围", "Working speed range"),
        Range(Number("km/h", usual=(0, 20))),
        checked=NEVER,
        hint=Label("与使用说明书和铭牌一致。", "As in the manual and on the nameplate."),
    )
    chop_length_mm = Item(
        52,
        Label("切碎长度", "Design chop length"),
        Gears(Number("mm", positive=True, usual=(3, 500))),
        aliases=["设计切段长度", "设计切碎长度"],
        optional=~chops,
        expected=NEVER,
        checked=NEVER,
        hint=Label(
            "按额定转速算出的数值；有多个档位时逐档填写，不填范围。",
            "Worked out at rated speeds. One value for each gear, and no range.",
        ),
    )

    mounted_with_an_engine = rules_out(~travels, engine_power_kw, engine_speed_rpm)
    mounted_with_own_power = rules_out(~travels, power, shown=lambda v: v.is_(*options.ENGINES))
    electric_with_a_crank = rules_out(
        power.is_("electric"), starting, shown=lambda v: v.is_("crank", "recoil")
    )
    walking_with_a_cab = rules_out(walks, cab, shown=lambda v: filled(v) & ~v.is_("none"))
    spreads_unsaid = rules_out(
        chops & ~functions.has("chop_spread"), unloading, shown=lambda v: v.has("spread")
    )
    length_without_chopping = rules_out(~chops, chop_length_mm)
    said_to_have_wheels = table.names_wheels(tracked, product_name, structure_other)
    said_to_have_tracks = table.names_tracks(wheeled, product_name, structure_other)

    # 4.5: 4, the work done, S, the mounting, D if electric, a dash, the rows.
    _code_end = concat(
        when(walks, "S", when(rides, "SZ", "SX")), when(power.is_("electric"), "D", ""), "-", rows
    )
    model_code = warn_unless(
        (windrows & begins(model, concat("4S", _code_end)))
        | (bundles & begins(model, concat("4K", _code_end)))
        | (chops & begins(model, concat("4Q", _code_end))),
        Label(
            "型号 {model} 与规格表不符：按 4.5，应以 {code} 开头。",
            "The model code {model} disagrees with the table: by 4.5 it would begin {code}.",
        ),
        model=model,
        code=concat(when(windrows, "4S", when(bundles, "4K", "4Q")), _code_end),
    )
    cuts_in_order = warn_unless(
        min_stubble_height_mm <= max_stubble_height_mm,
        Label("最小割茬高度大于最大割茬高度。", "The lowest cut is above the highest."),
    )

    class Meta:
        proxy = True
