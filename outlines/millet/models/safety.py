"""Appendix B."""

from outlines.common import checks
from outlines.common.checks import dimension, millimetres
from outlines.models import SafetyChecklist
from outlines.rules import (
    NO_LONGER,
    Check,
    Fitting,
    Interpretation,
    Label,
    Term,
    Topic,
    at_least,
    mentions,
    only_for,
    when,
)

from .safety_tests import ON_WHEELS, top_speed
from .spec import MilletSpec as Spec

GUARDS = checks.guards_part("5.3.2, B.1")
INFORMATION = checks.information_part("5.3.2, B.2")
EQUIPMENT = checks.equipment_part("5.3.2, B.3")

CHOPS = only_for(
    Spec.straw_chopper.fitted, Label("装有茎秆切碎器的机型", "machines with a straw chopper")
)
FAST = only_for(
    top_speed > 10, Label("最高行驶速度大于 10 km/h 的机型", "machines that can exceed 10 km/h")
)
UNLOADS = only_for(
    Spec.unloading.is_("automatic"),
    Label("带自卸粮箱的机型", "machines whose grain tank unloads itself"),
)
WIDE = only_for(
    Spec.header_width_mm > 3600,
    Label("割幅大于 3.6 m 的机型", "machines whose header is wider than 3.6 m"),
)

_bagged = Spec.unloading.is_("manual")
_built_in = Term(
    "",
    Label("申报的切碎器为内置式", "the declared chopper is built in"),
    mentions(Spec.straw_chopper, "内置|built-?in|^(无|不带|未配|未装)(茎秆)?(切碎器)?$")
    & ~mentions(Spec.straw_chopper, "挂|mounted"),
)
TANK_AUGER = Fitting(Label("粮箱分配螺旋输送器", "levelling auger"), _bagged)
GRAIN_TANK = Fitting(Label("粮箱", "grain tank"), _bagged, shown_by=[TANK_AUGER])
MOUNTED_CHOPPER = Fitting(Label("悬挂式茎秆切碎器", "mounted chopper"), _built_in)
NEEDS_A_TOOL = Fitting(
    Label("需用专用工具转动的脱粒机构", "thresher that takes a special tool to turn")
)

COVERS = Topic(GUARDS, Label("防护装置", "Guards"))
EXITS = checks.cab_exits(GUARDS, Spec.cab)
CONTROLS = Topic(GUARDS, Label("操作者操纵装置", "Operator's controls"))
PINCHING = Topic(GUARDS, Label("剪切和挤压部位", "Shearing and crushing points"))
ENGINE = Topic(GUARDS, Label("发动机安全启动与停机装置", "Starting and stopping the engine"))
FUEL = Topic(GUARDS, Label("燃油箱与排气管、电器件安全距离", "Fuel tank, exhaust and electrics"))
LADDER, HANDRAILS = checks.ladder_and_handrails(
    GUARDS, Label("工作位置的梯子", "Ladder to the workplace")
)
TANK = Topic(
    GUARDS, Label("粮箱分配螺旋输送器", "Grain tank's levelling auger"), may_lack=TANK_AUGER
)
CHOPPER = Topic(
    GUARDS, Label("悬挂式茎秆切碎器", "Mounted straw chopper"), [CHOPS], may_lack=MOUNTED_CHOPPER
)
LIGHTS = Topic(GUARDS, Label("照明和信号装置", "Lights and signals"))
SIGNS = Topic(INFORMATION, Label("安全警示标志", "Safety signs"))
MANUAL = Topic(INFORMATION, Label("安全使用说明", "Manual"))
TRAILER = Topic(EQUIPMENT, Label("割台运输车", "Header trailer"), [ON_WHEELS, WIDE])

_guard_edge = millimetres(
    "guard_edge_mm", Label("防护装置下边缘的离地高度", "Height of the guard's lower edge")
)


class MilletSafety(SafetyChecklist):
    moving_parts = Check(
        COVERS,
        "a",
        Label("运动件和液压管路", "Moving parts and hydraulic lines"),
        Label(
            "外露的轴、轮、带、链，可能被意外触及的风扇进风口和割刀端部，以及外露的液压管路及附件，均有防护",
            "Exposed shafts, wheels, belts and chains are guarded, as are the fan's intake, the knife's ends and exposed hydraulic lines with their fittings",
        ),
    )
    exhaust_shield = Check(
        COVERS,
        "b",
        Label("排气管隔热", "Exhaust insulation"),
        Label(
            "从排气管根部到消声器全程有隔热",
            "The exhaust pipe is insulated all the way from its root to the silencer",
        ),
    )
    radiator_screen = Check(
        COVERS,
        "c",
        Label("散热器网罩", "Radiator screen"),
        Label(
            "散热器外侧有网罩等防护，颖糠、茎秆不会堵住散热芯",
            "A screen keeps chaff and straw from blocking the radiator's core",
        ),
        may_lack=NO_LONGER,
    )
    mesh_guards = checks.mesh_guards(
        COVERS, "d", may_lack=NO_LONGER
    )  # the radiator's screen is one
    exit_count = checks.exit_count(
        EXITS, "a", hint=Label("门道也算一个。", "The doorway counts as one.")
    )
    exit_size = checks.exit_size(EXITS, "b")
    windscreen = Check(
        EXITS,
        "c",
        Label("前风挡玻璃", "Windscreen"),
        Label(
            "前风挡为安全玻璃，带 3C 标志", "The windscreen is safety glass, and bears the CCC mark"
        ),
        may_lack=checks.windscreen(Spec.cab),
    )
    glass_hammer = checks.glass_hammer(EXITS, "d")
    steering_play = checks.steering_play(GUARDS, may_lack=Spec.tracked)
    manual_steering = Check.alone(
        GUARDS,
        Label("液压转向系统", "Hydraulic steering"),
        Label(
            "行驶中熄火时仍能人力转向",
            "It can still be steered by hand if the engine stops on the move",
        ),
        scopes=[ON_WHEELS],
        may_lack=Fitting(Label("液压转向系统", "hydraulic steering")),
    )
    control_clearance = checks.control_clearance(CONTROLS, "")
    pinch_points = checks.pinch_points(PINCHING, "a")
    sharp_corners = checks.sharp_corners(PINCHING, "b")
    start_interlock = Check(
        ENGINE,
        "",
        Label("安全启动", "Start interlock"),
        Label(
            "工作部件全部分离时才能起动；脱粒离合手柄在“合”位时不能起动",
            "The engine starts only with the working parts disengaged, and never with the threshing clutch in",
        ),
    )
    engine_stop = checks.engine_stop(ENGINE, "")
    accidental_start = Check(
        ENGINE,
        "",
        Label("防止意外启动", "No accidental start"),
        Label("有防止意外启动的措施", "Something prevents starting by accident"),
    )
    tank_to_exhaust = Check(
        FUEL,
        "",
        Label("与排气管的距离", "Distance to the exhaust"),
        figures=[
            dimension(
                "distance_mm",
                Label("燃油箱与排气管的距离", "From the tank to the exhaust pipe"),
                at_least(300),
            )
        ],
    )
    tank_to_electrics = Check(
        FUEL,
        "",
        Label("与电器件的距离", "Distance to electrics"),
        may_lack=checks.bare_electrics(),
        figures=[
            dimension(
                "distance_mm",
                Label(
                    "燃油箱与裸露电气接头、开关的距离", "From the tank to a bare terminal or switch"
                ),
                at_least(200),
            )
        ],
    )
    exhaust_clear = Check(
        FUEL,
        "",
        Label("排气弯管", "Exhaust elbow"),
        Label(
            "作业结束后，排气弯管处没有草屑堆积",
            "After work, no chaff has gathered at the exhaust's elbow",
        ),
    )
    exhaust_direction = checks.exhaust_direction(GUARDS)
    ladder_mud = checks.ladder_mud(LADDER, "a")
    ladder_slope = checks.ladder_slope(LADDER, "b")
    step_width = checks.step_width(LADDER, "c")
    step_depth = checks.step_depth(LADDER, "d")
    handrail_sides = checks.handrail_sides(HANDRAILS, "a")
    handrail_size = checks.handrail_size(HANDRAILS, "b")
    handrail_gap = checks.handrail_gap(HANDRAILS, "c")
    header_disconnect = checks.header_disconnect(GUARDS)
    header_lock = checks.header_lock(GUARDS)
    tank_lid = Check(
        TANK,
        "a",
        Label("粮箱盖", "Tank lid"),
        Label(
            "不以粮箱盖作安全装置，或开盖时联锁使螺旋输送器停转",
            "The lid is not relied on as a guard, or else opening it stops the auger",
        ),
    )
    auger_outlet = Check(
        TANK,
        "b",
        Label("出口", "Outlet"),
        Label("分配螺旋输送器的出口有防护", "The auger's outlet is guarded"),
    )
    chopper_disconnect = Check(
        CHOPPER,
        "a",
        Label("动力分离", "Disconnect"),
        Label(
            "脱粒机构分离时，切碎器的传动随之分离",
            "The chopper's drive disengages with the thresher's",
        ),
    )
    chopper_distance = Check(
        CHOPPER,
        "b",
        Label("安全距离", "Safety distance"),
        figures=[
            dimension(
                "distance_mm",
                Label("刀尖回转圆周围的安全距离", "Distance around the blades' circle"),
                at_least(when(_guard_edge < 1100, 550, 850)),
            )
        ],
    )
    battery_terminal = checks.battery_terminal(GUARDS)
    work_lamps = Check(
        LIGHTS,
        "a",
        Label("作业照明灯", "Work lamps"),
        Label(
            "一只照向割台前方，一只照向卸粮区",
            "One lights the ground ahead of the header, and one the unloading area",
        ),
        figures=[checks.two_or_more("lamps", Label("作业照明灯", "Work lamps"))],
    )
    lamps = Check(
        LIGHTS,
        "a",
        Label("行车灯具", "Road lamps"),
        figures=checks.pairs_of(*checks.ROAD_LAMPS),
        scopes=[FAST],
    )
    gauges = checks.gauges(LIGHTS, "")
    blockage_alarm = Check(
        LIGHTS,
        "",
        Label("堵塞报警", "Blockage alarm"),
        Label("有堵塞报警或监视装置", "An alarm or a monitor shows a blockage"),
    )
    full_tank_alarm = Check(
        LIGHTS,
        "",
        Label("谷满报警", "Full-tank alarm"),
        Label("粮箱装满时报警", "An alarm sounds when the grain tank is full"),
        scopes=[UNLOADS],
    )
    mirrors = Check(
        LIGHTS,
        "",
        Label("后视镜", "Mirrors"),
        figures=[checks.two_or_more("mirrors", Label("后视镜", "Rear-view mirrors"))],
    )
    reversing_horn = Check(
        LIGHTS,
        "",
        Label("倒车喇叭", "Reversing horn"),
        Label("有倒车喇叭", "There is a reversing horn"),
    )
    horn = Check(
        LIGHTS,
        "",
        Label("行走喇叭", "Horn"),
        Label("有行走喇叭", "There is a horn"),
        scopes=[ON_WHEELS],
    )
    header_markings = Check(
        LIGHTS,
        "",
        Label("割台反光标识", "Header markings"),
        Label("割台两端贴有反光标识", "Both ends of the header have reflective markings"),
    )
    rear_reflectors = Check(
        LIGHTS,
        "",
        Label("后反射器", "Rear reflectors"),
        Label("机器后部按要求装有反射器", "The rear has the reflectors required"),
    )

    warning_signs = Check(
        SIGNS,
        "",
        Label("设置", "Position"),
        Label(
            "割刀、割台螺旋输送器、拨禾轮、茎秆切碎器、驾驶台、脱粒机体外壳、茎秆夹持链、螺旋输送器检查口、粮箱、排草口、加油口、消声器出口等危险部位，在明显处有永久性警示标志",
            "Permanent signs stand in plain view at each hazard: knife, header auger, reel, chopper, driver's platform, thresher housing, gripping chain, auger hatches, grain tank, straw outlet, filler, silencer outlet and the like",
        ),
    )
    sign_standard = checks.sign_standard(SIGNS, "")
    signs_in_manual = checks.signs_in_manual(SIGNS, "")
    control_symbols = checks.control_symbols(SIGNS, "")
    manual_operation = checks.manual_operation(MANUAL, "a")
    manual_hazards = Check(
        MANUAL,
        "b",
        Label("剪切危险", "Shearing"),
        Label(
            "提示收割、切割装置等处的剪切危险",
            "It warns of shearing at the header and the cutting parts",
        ),
    )
    manual_header = Check(
        MANUAL,
        "c",
        Label("割台固定机构", "Header lock"),
        Label("说明如何使用割台固定机构", "It explains how to secure the header"),
    )
    manual_chopper = Check(
        MANUAL,
        "d",
        Label("茎秆切碎器", "Straw chopper"),
        Label("写明切碎器后方不得站人", "It forbids standing behind the chopper"),
        scopes=[CHOPS],
    )
    manual_tank = Check(
        MANUAL,
        "e",
        Label("粮箱", "Grain tank"),
        Label("提示进入粮箱的危险", "It warns against entering the grain tank"),
        may_lack=GRAIN_TANK,
    )
    manual_tool = Check(
        MANUAL,
        "f",
        Label("专用工具", "Special tool"),
        Label(
            "说明人工转动滚筒的专用工具放在何处、如何使用",
            "It says where the tool for turning the drum by hand is kept, and how to use it",
        ),
        may_lack=NEEDS_A_TOOL,
    )
    manual_extinguisher = checks.manual_extinguisher(MANUAL, "g")
    manual_battery = checks.manual_battery(MANUAL, "h")
    manual_jacking = checks.manual_jacking(MANUAL, "i")
    machine_number = Check.alone(
        INFORMATION,
        Label("整机出厂编号", "Machine's serial number"),
        Label(
            "打在机架（无机架时为不可拆卸的部件）上易见、易拓印处，两端有起止标记，使用说明书指明其位置",
            "It is stamped, between end marks, on the frame (or failing one, a fixed part) where it is easy to see and take a rubbing of; the manual says where",
        ),
    )
    engine_number = Check.alone(
        INFORMATION,
        Label("发动机型号和出厂编号", "Engine's model and serial number"),
        Label(
            "型号打印或铸在气缸体易见处；编号打在气缸体易见、易拓印处，两端有起止标记",
            "The model is stamped or cast in plain view on the block; the number is stamped there between end marks, easy to take a rubbing of",
        ),
    )
    number_plate = checks.number_plate(INFORMATION)

    extinguisher = Check.alone(
        EQUIPMENT,
        Label("灭火器", "Extinguisher"),
        Label(
            "易取处备有有效的灭火器；使用说明书写明它是首选的保护工具及其位置和用法",
            "A working extinguisher is easy to reach; the manual names it as the first means of protection, with its place and use",
        ),
    )
    clearing_tool = Check.alone(
        EQUIPMENT,
        Label("机构的分离和清理专用工具", "Tool for clearing blockages"),
        Label(
            "人工转动脱粒机构需要特殊工具时，该工具随机提供，使用说明书给出用法",
            "Any special tool for turning the thresher by hand is supplied, and the manual explains it",
        ),
        may_lack=NEEDS_A_TOOL,
    )
    reverser = Check.alone(
        EQUIPMENT,
        Label("割台和输送槽反转机构", "Reverser"),
        Label("割台搅龙和输送槽都能反转", "The header's auger and the feeder can both be reversed"),
    )
    header_trailer = Check(
        TRAILER,
        "",
        Label("配备", "Supplied"),
        Label(
            "割台以快挂方式与主机联接，并配有运输车",
            "The header has a quick coupling, and comes with a trailer",
        ),
        notes=[
            Interpretation(
                Label(
                    "有效切割幅宽按申报的割台工作幅宽计。",
                    "The effective cutting width is the declared header width.",
                )
            )
        ],
    )
    trailer_brake = Check(
        TRAILER,
        "",
        Label("制动或缓冲", "Brake or buffer"),
        Label("运输车有制动装置或防撞缓冲弹簧", "The trailer has a brake or a buffer spring"),
    )
    trailer_markings = Check(
        TRAILER,
        "",
        Label("反光标识", "Markings"),
        Label(
            "运输车侧面和后部贴有反光标识", "The trailer's sides and rear have reflective markings"
        ),
    )

    class Meta:
        proxy = True
