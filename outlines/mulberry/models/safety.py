"""Appendix B, and the parking-brake device that 5.3.1.1 b) asks for."""

from outlines.common import checks
from outlines.common.checks import distance_or_shield, millimetres
from outlines.models import SafetyChecklist
from outlines.rules import (
    NO_LONGER,
    Check,
    Fitting,
    Label,
    Term,
    Topic,
    any_of,
    as_recorded,
    at_most,
    filled,
    mentions,
    only_for,
    otherwise,
    require,
)

from .spec import MulberrySpec as Spec

GUARDS = checks.guards_part("5.3.2, B.1")
INFORMATION = checks.information_part("5.3.2, B.2")
EQUIPMENT = checks.equipment_part("5.3.2, B.3")

RIDES = only_for(Spec.rides, Label("自走式机型", "self-propelled machines"))
ON_WHEELS = only_for(
    Spec.rides & Spec.wheeled, Label("自走轮式机型", "self-propelled machines on wheels")
)
HAS_CAB = checks.with_cab(Spec.cab)
HAS_ENGINE = only_for(
    Spec.has_engine, Label("自带发动机的机型", "machines with an engine of their own")
)
CHOPS = only_for(Spec.chops, Label("具有切碎功能的机型", "machines that chop"))
NOT_WALKING = only_for(
    ~Spec.walks, Label("自走式和悬挂式机型", "self-propelled and mounted machines")
)

_battery_rows = (Spec.battery_type, Spec.battery_voltage_v, Spec.battery_capacity_ah)
_needs_no_battery = Term(
    "",
    Label("未申报电池、电动机和电起动", "no battery, motor or electric starter is declared"),
    ~any_of(
        Spec.has_motor,
        Spec.starting.is_("electric"),
        *(as_recorded(filled(row)) for row in _battery_rows),
    ),
)
_no_steered_wheels = Term(
    "",
    Label(
        "未申报导向轮，或申报以操纵杆转向",
        "the table has no steered wheels or names a steering lever",
    ),
    ~(filled(Spec.steering_track_mm) | filled(Spec.steering_tyre))
    | otherwise(mentions(Spec.structure_other, "操纵杆|手柄|摇杆|lever|joystick"), False),
)
BATTERY = Fitting(Label("蓄电池", "battery"), _needs_no_battery)
STEERING_WHEEL = Fitting(Label("方向盘", "steering wheel"), _no_steered_wheels)
EXTINGUISHER = Fitting(
    Label("发动机", "engine"),
    Term(
        "",
        Label("本机为悬挂式或电动手扶式", "it is mounted, or an electric walk-behind"),
        ~Spec.rides & ~Spec.has_engine,
    ),
)
TURNED_BY_HAND = Fitting(Label("需要人工转动的机构", "unit that must be turned by hand"))

HAZARDS = Topic(GUARDS, Label("危险件安全防护", "Guards on hazardous parts"))
LADDER, HANDRAILS = checks.ladder_and_handrails(
    GUARDS, Label("进入工作位置的梯子", "Ladder to the workplace")
)
CONTROLS = Topic(GUARDS, Label("操作者操纵装置", "Operator's controls"), may_lack=NO_LONGER)
PINCHING = Topic(GUARDS, Label("挤压和剪切部位", "Crushing and shearing points"))
EXITS = checks.cab_exits(GUARDS, Spec.cab)
STOPPING = Topic(GUARDS, Label("发动机停机装置", "Stopping the engine"))
FUEL = Topic(GUARDS, Label("燃料箱", "Fuel tank"), [HAS_ENGINE])
TANK = Topic(
    GUARDS,
    Label("燃油箱与排气管、电器件安全距离", "Fuel tank, exhaust and electrics"),
    [HAS_ENGINE],
)
LIGHTS = Topic(GUARDS, Label("光、声信号系统及灯光装置", "Lights and signals"), [RIDES])
SIGNS = Topic(INFORMATION, Label("安全标志", "Safety signs"))
MANUAL = Topic(INFORMATION, Label("使用说明书", "Manual"))


class MulberrySafety(SafetyChecklist):
    moving_parts = Check(
        HAZARDS,
        "a",
        Label("运动件和液压管路", "Moving parts and hydraulic lines"),
        Label(
            "可能被意外触及的传动件、风扇进风口、切割器端部和回转式切割器后部，以及外露的液压管路，均有防护",
            "Drives, the fan's intake, the cutter's ends and the rear of a rotary cutter are guarded where they could be touched by accident, as are exposed hydraulic lines",
        ),
    )
    mesh_guards = checks.mesh_guards(HAZARDS, "b")
    ladder_mud = checks.ladder_mud(LADDER, "a")
    ladder_slope = checks.ladder_slope(LADDER, "b")
    step_width = checks.step_width(LADDER, "c")
    step_depth = checks.step_depth(LADDER, "d")
    step_height = Check(
        LADDER,
        "e",
        Label("最低一级踏板高度", "Lowest step"),
        figures=[
            require(
                millimetres(
                    "height_mm", Label("最低一级踏板离地高度", "Height of the lowest step")
                ),
                at_most(550),
            )
        ],
    )
    handrail_sides = checks.handrail_sides(HANDRAILS, "a")
    handrail_size = checks.handrail_size(HANDRAILS, "b")
    handrail_gap = checks.handrail_gap(HANDRAILS, "c")
    header_disconnect = checks.header_disconnect(GUARDS)
    chopper_disconnect = Check.alone(
        GUARDS,
        Label("切碎装置分离机构", "Chopper disconnect"),
        Label("切碎传动分离后不会意外接合", "The chopper's drive cannot engage by accident"),
        scopes=[CHOPS],
    )
    auger_outlet = Check.alone(
        GUARDS,
        Label("碎枝卸料输送机", "Unloading conveyor"),
        Label("螺旋输送机的出口有防护", "The auger's outlet is guarded"),
        scopes=[CHOPS],
        may_lack=Fitting(Label("卸料螺旋输送机", "unloading auger")),
    )
    steering_play = checks.steering_play(GUARDS, scopes=[RIDES], may_lack=STEERING_WHEEL)
    control_symbols = checks.control_symbols(CONTROLS, "a")
    control_clearance = checks.control_clearance(CONTROLS, "b")
    pinch_points = checks.pinch_points(PINCHING, "a", may_lack=~Spec.rides)
    sharp_corners = checks.sharp_corners(PINCHING, "b")
    exit_count = checks.exit_count(EXITS, "a")
    exit_size = checks.exit_size(EXITS, "b")
    windscreen = Check(
        EXITS,
        "c",
        Label("前挡风玻璃", "Windscreen"),
        Label("前挡风玻璃有 3C 标志", "The windscreen bears the CCC mark"),
        may_lack=checks.windscreen(Spec.cab),
    )
    glass_hammer = checks.glass_hammer(EXITS, "d")
    engine_stop = checks.engine_stop(STOPPING, "", scopes=[HAS_ENGINE])
    accidental_start = Check(
        STOPPING,
        "",
        Label("防止意外启动", "No accidental start"),
        Label("有防止意外启动的装置", "A device prevents starting by accident"),
        scopes=[
            only_for(
                Spec.travels, Label("手扶式和自走式机型", "walk-behind and self-propelled machines")
            )
        ],
        may_lack=~Spec.has_engine,
    )
    start_interlock = Check(
        STOPPING,
        "",
        Label("安全启动装置", "Start interlock"),
        Label(
            "作业离合器接合、变速箱不在空挡时，发动机或电动机不能启动",
            "The engine or motor will not start with the working clutch engaged and a gear selected",
        ),
        scopes=[RIDES],
    )
    fuel_filler = Check(
        FUEL,
        "",
        Label("加油口", "Filler"),
        Label("各加油口都在驾驶室外", "Every filler is outside the cab"),
        figures=[
            require(
                millimetres(
                    "height_mm",
                    Label("加油口距地面或工作台的高度", "Height above the ground or platform"),
                ),
                at_most(1500),
            )
        ],
    )
    exhaust_direction = checks.exhaust_direction(GUARDS, scopes=[HAS_ENGINE])
    tank_to_exhaust = Check(
        TANK,
        "",
        Label("与排气管的距离", "Distance to the exhaust"),
        figures=[
            distance_or_shield(
                Label("燃油箱与排气管的距离", "From the tank to the exhaust pipe"), 300
            )
        ],
    )
    tank_to_electrics = Check(
        TANK,
        "",
        Label("与电器件的距离", "Distance to electrics"),
        may_lack=checks.bare_electrics(),
        figures=[
            distance_or_shield(
                Label(
                    "燃油箱与裸露电气接头、开关的距离", "From the tank to a bare terminal or switch"
                ),
                200,
            )
        ],
    )
    battery_terminal = checks.battery_terminal(GUARDS, may_lack=BATTERY)
    lamps = Check(
        LIGHTS, "", Label("照明装置", "Lamps"), figures=checks.pairs_of(*checks.ROAD_LAMPS)
    )
    cab_lamp = Check(
        LIGHTS,
        "",
        Label("驾驶室照明灯", "Cab lamp"),
        Label("驾驶室内有照明灯", "The cab has a lamp"),
        scopes=[HAS_CAB],
    )
    gauges = checks.gauges(LIGHTS, "", may_lack=~Spec.has_engine)
    signals = Check(
        LIGHTS,
        "",
        Label("信号装置", "Signals"),
        Label(
            "有倒车报警器或监视装置、行走喇叭和后反射器",
            "There are a reversing alarm or camera, a horn and rear reflectors",
        ),
    )
    mirrors = Check(
        LIGHTS,
        "",
        Label("后视镜", "Mirrors"),
        Label("左右两侧各有后视镜", "Each side has a rear-view mirror"),
    )
    # Appendix B has no row for it, so it follows those that are there.
    parking_lock = Check.alone(
        GUARDS,
        Label("驻车制动装置", "Parking-brake device"),
        Label(
            "有独立的驻车制动装置，锁定可靠，不会自行松脱",
            "The parking brake is independent, and its lock cannot come loose by itself",
        ),
        scopes=[ON_WHEELS],
        clause="5.3.1.1 b)",
    )

    warning_signs = Check(
        SIGNS,
        "",
        Label("设置", "Position"),
        Label(
            "切割器、割台、驾驶台、切碎装置、输送装置检查口、抛撒口、消声器出口、打结器、加油口等危险部位，在明显处有永久性警示标志",
            "Permanent signs stand in plain view at each hazard: cutter, header, driver's platform, chopper, conveyor hatches, spreader outlet, silencer outlet, knotter, filler and the like",
        ),
    )
    sign_standard = checks.sign_standard(SIGNS, "")
    signs_in_manual = checks.signs_in_manual(SIGNS, "")
    manual_operation = checks.manual_operation(MANUAL, "a")
    manual_hazards = Check(
        MANUAL,
        "b",
        Label("剪切和挤压危险", "Shearing and crushing"),
        Label(
            "提示割台及切割、打捆、切碎、卸料装置处的剪切和挤压危险",
            "It warns of shearing and crushing at the header and the cutting, bundling, chopping and unloading units",
        ),
    )
    manual_header = Check(
        MANUAL,
        "c",
        Label("割台调整", "Header setting"),
        Label(
            "说明如何调整割台高度和使用固定机构",
            "It explains how to set the header's height and secure it",
        ),
    )
    manual_tool = Check(
        MANUAL,
        "d",
        Label("专用工具", "Special tool"),
        Label(
            "说明人工转动切碎装置的专用工具放在何处、如何使用",
            "It says where the tool for turning the chopper by hand is kept, and how to use it",
        ),
        scopes=[CHOPS],
        may_lack=TURNED_BY_HAND,
    )
    manual_stopping = Check(
        MANUAL,
        "e",
        Label("停机装置", "Stopping"),
        Label(
            "说明如何切断总动力、割台动力和切碎装置动力",
            "It explains how to stop the main power and the drives to the header and chopper",
        ),
    )
    manual_battery = checks.manual_battery(MANUAL, "f", may_lack=BATTERY)
    manual_jacking = checks.manual_jacking(MANUAL, "g", may_lack=~Spec.rides)
    manual_extinguisher = checks.manual_extinguisher(MANUAL, "h", may_lack=EXTINGUISHER)
    number_plate = checks.number_plate(INFORMATION, scopes=[RIDES])

    extinguisher = Check.alone(
        EQUIPMENT,
        Label("灭火器", "Extinguisher"),
        Label("灭火器放在容易取下的位置", "The extinguisher is easy to reach and take off"),
        may_lack=EXTINGUISHER,
    )
    clearing_tool = Check.alone(
        EQUIPMENT,
        Label("机构的分离与清理", "Clearing blockages"),
        Label(
            "需要人工转动切碎、卸料装置或打结器时，随机备有专用工具",
            "A tool is supplied where the chopper, unloader or knotter must be turned by hand",
        ),
        may_lack=TURNED_BY_HAND,
    )
    header_lock = checks.header_lock(EQUIPMENT, scopes=[NOT_WALKING])

    class Meta:
        proxy = True
