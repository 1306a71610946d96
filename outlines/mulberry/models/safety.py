"""Appendix B, and the parking-brake device that 5.3.1.1 b) asks for."""

from outlines.common.checks import (
    counted,
    distance_or_shield,
    emergency_exit_size,
    millimetres,
    step_depth,
)
from outlines.models import SafetyChecklist
from outlines.rules import (
    ALWAYS,
    Check,
    ChecklistPart,
    Label,
    Number,
    Topic,
    at_least,
    at_most,
    between,
    measured,
    only_for,
    require,
)

from .spec import MulberrySpec as Spec

GUARDS = ChecklistPart("safety_guards", Label("安全防护", "Safety guards"), "5.3.2, B.1")
INFORMATION = ChecklistPart(
    "safety_information", Label("安全信息", "Safety information"), "5.3.2, B.2"
)
EQUIPMENT = ChecklistPart("safety_equipment", Label("安全装备", "Safety equipment"), "5.3.2, B.3")

RIDES = only_for(Spec.rides, Label("自走式机型", "self-propelled machines"))
ON_WHEELS = only_for(
    Spec.rides & Spec.wheeled, Label("自走轮式机型", "self-propelled machines on wheels")
)
HAS_CAB = only_for(
    Spec.cab.is_("simple", "ordinary", "enclosed"), Label("带驾驶室的机型", "machines with a cab")
)
HAS_ENGINE = only_for(
    Spec.has_engine, Label("自带发动机的机型", "machines with an engine of their own")
)
CHOPS = only_for(Spec.chops, Label("具有切碎功能的机型", "machines that chop"))
NOT_WALKING = only_for(
    ~Spec.walks, Label("自走式和悬挂式机型", "self-propelled and mounted machines")
)
# A simple cab may be no more than a roof.
OPEN_CAB = Spec.cab.is_("simple")

HAZARDS = Topic(GUARDS, Label("危险件安全防护", "Guards on hazardous parts"))
LADDER = Topic(GUARDS, Label("进入工作位置的梯子", "Ladder to the workplace"), may_lack=ALWAYS)
HANDRAILS = Topic(GUARDS, Label("扶手/扶栏", "Handholds and rails"), may_lack=ALWAYS)
CONTROLS = Topic(GUARDS, Label("操作者操纵装置", "Operator's controls"), may_lack=~Spec.travels)
PINCHING = Topic(GUARDS, Label("挤压和剪切部位", "Crushing and shearing points"))
EXITS = Topic(
    GUARDS, Label("驾驶室紧急出口", "Cab's emergency exits"), [HAS_CAB], may_lack=OPEN_CAB
)
STOPPING = Topic(GUARDS, Label("发动机停机装置", "Stopping the engine"))
FUEL = Topic(GUARDS, Label("燃料箱", "Fuel tank"), [HAS_ENGINE])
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
    mesh_guards = Check(
        HAZARDS,
        "b",
        Label("网眼防护", "Mesh guards"),
        may_lack=ALWAYS,
        figures=[
            require(
                millimetres(
                    "mesh_mm",
                    Label("网眼内切圆直径", "Circle that fits a mesh opening"),
                    accuracy="fine",
                ),
                at_most(4),
            ),
            require(
                millimetres(
                    "distance_mm", Label("防护距离", "Distance from the guard"), accuracy="fine"
                ),
                at_least(2),
            ),
        ],
    )
    ladder_mud = Check(
        LADDER,
        "a",
        Label("防积泥", "Sheds mud"),
        Label("梯子不会积起泥层", "Mud cannot build up on the ladder"),
    )
    ladder_slope = Check(
        LADDER,
        "b",
        Label("斜度", "Slope"),
        Label(
            "下梯时能看到下一级踏板的外缘", "On the way down, the edge of the next step can be seen"
        ),
    )
    step_width = Check(
        LADDER,
        "c",
        Label("脚踏板宽度", "Step width"),
        figures=[
            require(millimetres("width_mm", Label("脚踏板宽度", "Step width")), at_least(300))
        ],
    )
    step_depth = Check(LADDER, "d", Label("脚踏板深度", "Step depth"), figures=[step_depth()])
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
    handrail_sides = Check(
        HANDRAILS,
        "a",
        Label("设置", "Position"),
        Label(
            "门道梯子两侧都有扶手或扶栏，上下时始终能三点接触",
            "Both sides of the ladder have one, so that three points of contact are always kept",
        ),
    )
    handrail_size = Check(
        HANDRAILS,
        "b",
        Label("横截面尺寸", "Cross-section"),
        figures=[
            require(
                millimetres("size_mm", Label("扶手横截面尺寸", "Cross-section")), between(25, 35)
            )
        ],
    )
    handrail_gap = Check(
        HANDRAILS,
        "c",
        Label("放手间隙", "Hand clearance"),
        figures=[
            require(
                millimetres("gap_mm", Label("扶手后侧间隙", "Clearance behind it")), at_least(50)
            )
        ],
    )
    header_disconnect = Check.alone(
        GUARDS,
        Label("割台分离机构", "Header disconnect"),
        Label("割台传动分离后不会意外接合", "The header's drive cannot engage by accident"),
    )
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
        may_lack=ALWAYS,
    )
    steering_play = Check.alone(
        GUARDS,
        Label("方向盘自由行程", "Steering-wheel free play"),
        scopes=[RIDES],
        may_lack=ALWAYS,
        figures=[
            require(
                measured("angle_deg", Label("最大自由行程", "Largest free play"), Number("°")),
                at_most(30),
            )
        ],
    )
    control_symbols = Check(
        CONTROLS,
        "a",
        Label("操作符号", "Symbols"),
        Label(
            "关键操纵装置旁贴有操作符号，所用文字操作者能看懂",
            "Key controls are labelled, in a language that suits the operator",
        ),
    )
    control_clearance = Check(
        CONTROLS,
        "b",
        Label("周围间隙", "Clearance"),
        figures=[
            require(
                millimetres(
                    "gap_mm", Label("操纵装置周围最小间隙", "Least clearance around a control")
                ),
                at_least(25),
            )
        ],
    )
    pinch_points = Check(
        PINCHING,
        "a",
        Label("座位周围", "Around the seat"),
        Label(
            "坐在座位上，手脚所及之处没有剪切或挤压部位",
            "Nothing can shear or crush within reach of a seated operator's hands or feet",
        ),
        may_lack=~Spec.rides,
    )
    sharp_corners = Check(
        PINCHING,
        "b",
        Label("钣金件", "Sheet metal"),
        Label("钣金件没有锐角", "Sheet metal has no sharp corner"),
    )
    exit_count = Check(
        EXITS,
        "a",
        Label("数量", "Number"),
        figures=[
            require(
                counted("exits", Label("位于不同面上的紧急出口数", "Exits on different sides")),
                at_least(2),
            )
        ],
    )
    exit_size = Check(EXITS, "b", Label("尺寸", "Size"), figures=emergency_exit_size())
    windscreen = Check(
        EXITS,
        "c",
        Label("前挡风玻璃", "Windscreen"),
        Label("前挡风玻璃有 3C 标志", "The windscreen bears the CCC mark"),
    )
    glass_hammer = Check(
        EXITS,
        "d",
        Label("破窗工具", "Glass hammer"),
        Label(
            "以安全玻璃作紧急出口时，易取处备有破窗工具",
            "Where safety glass is an exit, a tool to break it is within easy reach",
        ),
        may_lack=ALWAYS,
    )
    engine_stop = Check(
        STOPPING,
        "",
        Label("停机", "Stop"),
        Label("有能使发动机停机并保持停机的装置", "A device stops the engine and keeps it stopped"),
        scopes=[HAS_ENGINE],
    )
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
    exhaust_direction = Check.alone(
        GUARDS,
        Label("排气口的位置和方向", "Exhaust outlet"),
        Label(
            "排气避开驾驶员和须站在机器上的其他人员",
            "Exhaust is directed away from the driver and anyone who must stand on the machine",
        ),
        scopes=[HAS_ENGINE],
    )
    tank_to_exhaust = Check(
        FUEL,
        "",
        Label("与排气管的距离", "Distance to the exhaust"),
        figures=[
            distance_or_shield(
                Label("燃油箱与排气管的距离", "From the tank to the exhaust pipe"), 300
            )
        ],
    )
    tank_to_electrics = Check(
        FUEL,
        "",
        Label("与电器件的距离", "Distance to electrics"),
        may_lack=ALWAYS,
        figures=[
            distance_or_shield(
                Label(
                    "燃油箱与裸露电气接头、开关的距离", "From the tank to a bare terminal or switch"
                ),
                200,
            )
        ],
    )
    battery_terminal = Check.alone(
        GUARDS,
        Label("蓄电池", "Battery"),
        Label(
            "非接地端有防护，不会被意外触及或对地短路",
            "The live terminal is covered against touch and short circuit",
        ),
        may_lack=ALWAYS,
    )
    lamps = Check(
        LIGHTS,
        "",
        Label("照明装置", "Lamps"),
        figures=[
            require(counted(key, label), at_least(2))
            for key, label in (
                ("headlamps", Label("前照灯", "Headlamps")),
                ("front_position", Label("前位灯", "Front position lamps")),
                ("rear_position", Label("后位灯", "Rear position lamps")),
                ("front_indicators", Label("前转向灯", "Front indicators")),
                ("rear_indicators", Label("后转向灯", "Rear indicators")),
                ("reversing", Label("倒车灯", "Reversing lamps")),
                ("brake", Label("制动灯", "Brake lamps")),
            )
        ],
    )
    cab_lamp = Check(
        LIGHTS,
        "",
        Label("驾驶室照明灯", "Cab lamp"),
        Label("驾驶室内有照明灯", "The cab has a lamp"),
        scopes=[HAS_CAB],
    )
    gauges = Check(
        LIGHTS,
        "",
        Label("指示装置", "Gauges"),
        Label(
            "有机油压力、转速、水温和蓄电池充电电流的指示",
            "Oil pressure, engine speed, coolant temperature and charging current are shown",
        ),
        may_lack=~Spec.has_engine,
    )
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
    sign_standard = Check(
        SIGNS,
        "",
        Label("式样", "Form"),
        Label("安全标志符合 GB 10396", "The signs follow GB 10396"),
    )
    signs_in_manual = Check(
        SIGNS,
        "",
        Label("在说明书中复现", "Shown in the manual"),
        Label(
            "使用说明书印有各安全标志并说明其位置",
            "The manual shows each sign and says where it is",
        ),
    )
    manual_operation = Check(
        MANUAL,
        "a",
        Label("安全操作", "Safe operation"),
        Label("写明安全操作的注意事项", "It gives precautions for safe operation"),
    )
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
        may_lack=ALWAYS,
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
    manual_battery = Check(
        MANUAL,
        "f",
        Label("蓄电池", "Battery"),
        Label("有蓄电池维护或更换的说明", "It covers servicing or replacing the battery"),
        may_lack=ALWAYS,
    )
    manual_jacking = Check(
        MANUAL,
        "g",
        Label("千斤顶作用点", "Jacking points"),
        Label("给出千斤顶作用点的位置", "It shows the jacking points"),
        may_lack=~Spec.rides,
    )
    manual_extinguisher = Check(
        MANUAL,
        "h",
        Label("灭火器", "Extinguisher"),
        Label("说明灭火器的位置和用法", "It says where the extinguisher is and how to use it"),
        may_lack=~Spec.rides,
    )
    number_plate = Check.alone(
        INFORMATION,
        Label("号牌座", "Number plate"),
        Label("有号牌座或号牌安装位置", "There is a holder or a place for the number plate"),
        scopes=[RIDES],
    )

    extinguisher = Check.alone(
        EQUIPMENT,
        Label("灭火器", "Extinguisher"),
        Label("灭火器放在容易取下的位置", "The extinguisher is easy to reach and take off"),
        may_lack=~Spec.rides,
    )
    clearing_tool = Check.alone(
        EQUIPMENT,
        Label("机构的分离与清理", "Clearing blockages"),
        Label(
            "需要人工转动切碎、卸料装置或打结器时，随机备有专用工具",
            "A tool is supplied where the chopper, unloader or knotter must be turned by hand",
        ),
        may_lack=ALWAYS,
    )
    header_lock = Check.alone(
        EQUIPMENT,
        Label("锁定装置", "Header lock"),
        Label("有把割台锁在提升位置的装置", "A device locks the header in its raised position"),
        scopes=[NOT_WALKING],
    )

    class Meta:
        proxy = True
