"""Appendix A, with Table 1's limits. Rows 4 to 8 each hold several items."""

from functools import partial

from outlines.common import table
from outlines.common.choices import WHEELS_OR_TRACKS
from outlines.common.table import LENGTH, SPEED, VOLTS
from outlines.models import SpecTable
from outlines.rules import (
    ALWAYS,
    NEVER,
    Choice,
    Choices,
    Count,
    Item,
    Label,
    Number,
    Range,
    Text,
    as_figures,
    or_other,
    rules_out,
    warn_unless,
)

IMPLEMENTS = Choices(
    {
        "sprayer": Label("喷雾装置", "Sprayer"),
        "weeder": Label("除草装置", "Weeder"),
        "chipper": Label("碎枝装置", "Chipper"),
    }
)
GENERATOR_TYPES = Choice(
    or_other(petrol=Label("汽油机", "Petrol"), diesel=Label("柴油机", "Diesel"))
)
BATTERY_TYPES = Choice(
    or_other(lithium=Label("锂电池", "Lithium"), lead_acid=Label("铅酸电池", "Lead-acid"))
)
SPRAYER_TYPES = Choice(
    or_other(
        air_assisted=Label("风送式", "Air-assisted"), boom_or_gun=Label("喷杆喷枪式", "Boom or gun")
    )
)
CUTTER_TYPES = Choice(
    or_other(reciprocating=Label("往复式", "Reciprocating"), rotary=Label("旋转式", "Rotary"))
)
CHIPPER_TYPES = Choice(or_other(disc=Label("盘式", "Disc"), drum=Label("鼓式", "Drum")))
HITCHES = Choice(
    or_other(
        carried=Label("车载", "Carried"),
        mounted=Label("悬挂", "Mounted"),
        trailed=Label("牵引", "Trailed"),
    )
)
PATTERNS = Choice(
    {
        "axial": Label("水平射程", "Reach (axial spray)"),
        "radial": Label("喷幅", "Swath (radial spray)"),
    },
    aliases={"轴向": "axial", "径向": "radial"},
)

KILOWATTS = Number("kW", positive=True, usual=("0.02", 30))
PRESSURE = Number("MPa", positive=True, usual=("0.05", 10))
FLOW = Number("m³/h", positive=True, usual=("0.01", 20))
ANGLES = Range(Number("°", least=-360, most=360))

TYPE, STRUCTURE = Label("型式", "Type"), Label("结构型式", "Type")
RATED_POWER = Label("额定功率", "Rated power")
HITCH = Label("与底盘的挂接方式", "Hitch")
MOTOR_POWER = Label("电动机额定功率", "Motor's rated power")
MOTOR_SPEED = Label("电动机额定转速", "Motor's rated speed")
MOTOR = Label("行走电动机", "Travel motor")
GENERATOR, BATTERY = Label("发电机组", "Generator"), Label("电池组", "Battery")
AIM = Label("喷雾装置喷雾角度调节范围", "Range of spray angle")
REEL, PUMP = Label("卷管器", "Hose reel"), Label("液泵", "Pump")
REACH = Label("水平射程或喷幅", "Reach or swath")

_implements = Item(None, Label("配套作业机具", "Implements fitted"), IMPLEMENTS)
_gear = partial(Item, 4, group=Label("行走机构", "Running gear"), optional=ALWAYS)
_power = partial(Item, 5, group=Label("配套动力", "Power"), optional=ALWAYS)
_sprayer = partial(
    Item, 6, group=Label("配套喷雾装置", "Sprayer"), applies=_implements.has("sprayer")
)
_weeder = partial(Item, 7, group=Label("配套除草装置", "Weeder"), applies=_implements.has("weeder"))
_chipper = partial(
    Item, 8, group=Label("配套碎枝装置", "Chipper"), applies=_implements.has("chipper")
)


class OrchardSpec(SpecTable):
    product_name = table.product_name(1)
    model = table.model(1)
    running_gear = Item(
        2, Label("结构型式", "Type of machine"), Choice(or_other(**WHEELS_OR_TRACKS))
    )
    overall_size_mm = Item(
        3,
        Label("外形尺寸（长×宽×高）（不配套作业机具）", "Overall size without implements (L×W×H)"),
        table.OVERALL_SIZE,
        aliases=["外形尺寸（长×宽×高）"],
        tolerance=5,
    )
    implements = _implements

    wheeled, tracked = running_gear.is_("wheeled"), running_gear.is_("tracked")
    sprays, weeds, chips = (_implements.has(each) for each in IMPLEMENTS.options)

    motor_type = _gear(TYPE, Text(), heading=MOTOR)
    motor_power_kw = _gear(RATED_POWER, KILOWATTS, heading=MOTOR, expected=motor_type.fitted)
    motor_speed_rpm = _gear(
        Label("额定转速", "Rated speed"),
        Number("r/min", positive=True, usual=(30, 30000)),
        heading=MOTOR,
        expected=motor_type.fitted,
    )
    tyre = _gear(Label("轮胎规格", "Tyres"), Text(50), expected=wheeled)
    wheel_track_mm = _gear(Label("轮距", "Wheel track"), LENGTH, expected=wheeled, tolerance=5)
    wheelbase_mm = _gear(
        Label("轴距", "Wheelbase"), LENGTH, expected=wheeled, tolerance=5, shows_part=False
    )
    track_size = _gear(
        Label("履带规格（节距×节数×宽）", "Tracks (pitch×links×width)"),
        Text(50),
        expected=tracked,
        compared=as_figures,
    )
    track_gauge_mm = _gear(
        Label("履带中心距", "Track gauge"), LENGTH, expected=tracked, tolerance=5
    )

    generator_type = _power(TYPE, GENERATOR_TYPES, heading=GENERATOR)
    generator_power_kw = _power(
        Label("发电机组额定功率", "Generator's rated power"),
        KILOWATTS,
        heading=GENERATOR,
        expected=generator_type.fitted,
    )
    battery_type = _power(TYPE, BATTERY_TYPES, heading=BATTERY)
    battery_voltage_v = _power(
        Label("电池电压", "Battery voltage"), VOLTS, heading=BATTERY, expected=battery_type.fitted
    )
    battery_capacity_kwh = _power(
        Label("电池组总容量", "Total capacity"),
        Number("kWh", positive=True, usual=("0.1", 50)),
        heading=BATTERY,
        expected=battery_type.fitted,
    )

    sprayer_type = _sprayer(STRUCTURE, SPRAYER_TYPES)
    sprayer_hitch = _sprayer(HITCH, HITCHES)
    spray_pressure_mpa = _sprayer(
        Label("额定工作压力", "Rated working pressure"), PRESSURE, optional=ALWAYS
    )
    spray_flow_m3h = _sprayer(Label("额定工作流量", "Rated working flow"), FLOW, optional=ALWAYS)
    horizontal_angle_deg = _sprayer(
        Label("水平", "Horizontal"), ANGLES, heading=AIM, optional=ALWAYS, tolerance=5
    )
    vertical_angle_deg = _sprayer(
        Label("垂直", "Vertical"), ANGLES, heading=AIM, optional=ALWAYS, tolerance=5
    )
    reel_power_kw = _sprayer(RATED_POWER, KILOWATTS, heading=REEL, optional=ALWAYS)
    hose_length_m = _sprayer(
        Label("卷管长度", "Length of hose"),
        Number("m", positive=True, usual=(3, 500)),
        heading=REEL,
        optional=ALWAYS,
        expected=reel_power_kw.fitted,
        tolerance=5,
    )
    pump_pressure_mpa = _sprayer(
        Label("额定压力", "Rated pressure"),
        PRESSURE,
        heading=PUMP,
        optional=ALWAYS,
        misprinted_unit="V",
    )
    pump_flow_m3h = _sprayer(
        Label("额定流量", "Rated flow"),
        FLOW,
        heading=PUMP,
        optional=ALWAYS,
        expected=pump_pressure_mpa.fitted,
    )
    tank_volume_l = _sprayer(
        Label("药液箱容积", "Tank volume"),
        Number("L", positive=True, usual=(5, 1000)),
        optional=ALWAYS,
        tolerance=5,
    )
    spray_pattern = _sprayer(
        Label("喷雾方式", "Which is declared"),
        PATTERNS,
        heading=REACH,
        checked=NEVER,
        hint=Label(
            "轴向喷雾选水平射程，径向喷雾选喷幅。",
            "Reach for a sprayer that blows ahead, swath for one that blows to both sides.",
        ),
    )
    spray_reach_m = _sprayer(
        Label("射程或喷幅明示值", "Declared reach or swath"),
        Number("m", positive=True, usual=("0.5", 40), promised=True),
        heading=REACH,
        checked=NEVER,
    )
    spray_rate_lmin = _sprayer(
        Label("喷雾量", "Spray rate"),
        Number("L/min", positive=True, usual=("0.2", 150)),
        checked=NEVER,
    )

    weeder_type = _weeder(Label("切割器结构型式", "Cutter"), CUTTER_TYPES)
    weeder_hitch = _weeder(HITCH, HITCHES)
    weeder_power_kw = _weeder(MOTOR_POWER, KILOWATTS, optional=ALWAYS)
    weeder_speed_rpm = _weeder(MOTOR_SPEED, SPEED, optional=ALWAYS, expected=weeder_power_kw.fitted)
    weeding_width_mm = _weeder(
        Label("作业幅宽", "Working width"),
        LENGTH,
        tolerance=5,
        hint=Label("刀片运动轨迹的最大宽度。", "The widest span of the blades' path."),
    )
    weeding_speed_ms = _weeder(
        Label("作业速度", "Working speed"), Range(Number("m/s", usual=(0, 3))), checked=NEVER
    )

    chipper_type = _chipper(STRUCTURE, CHIPPER_TYPES)
    chipper_hitch = _chipper(HITCH, HITCHES)
    chipper_power_kw = _chipper(MOTOR_POWER, KILOWATTS, optional=ALWAYS)
    chipper_speed_rpm = _chipper(
        MOTOR_SPEED, SPEED, optional=ALWAYS, expected=chipper_power_kw.fitted
    )
    shaft_speed_rpm = _chipper(Label("主轴转速", "Shaft speed"), SPEED)
    rotors = _chipper(Label("刀辊（盘）数量", "Drums or discs"), Count(positive=True, usual=(1, 6)))
    max_branch_diameter_mm = _chipper(
        Label("最大切碎直径", "Thickest branch"),
        Number("mm", positive=True, usual=(10, 200)),
        checked=NEVER,
    )
    chop_length_mm = Item(
        None,
        Label("设计切碎长度", "Design chip length"),
        Number("mm", positive=True, usual=(3, 300)),
        applies=chips,
    )

    rating_without_a_generator = rules_out(~generator_type.fitted, generator_power_kw)

    has_power = warn_unless(
        generator_type.fitted | battery_type.fitted,
        Label(
            "发电机组和电池组都填为不适用，请核对配套动力。",
            "Neither a generator nor a battery is declared; check the power source.",
        ),
    )

    class Meta:
        proxy = True
