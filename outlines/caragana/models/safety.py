"""Appendix B, items 1 and 2. Item 3, noise and brakes, is in safety_tests.py."""

from outlines.common import checks
from outlines.common.checks import dimension
from outlines.models import SafetyChecklist
from outlines.rules import (
    Check,
    Field,
    Fitting,
    Label,
    Term,
    Topic,
    YesNo,
    at_least,
    at_most,
    mentions,
    when,
)

from .spec import CaraganaSpec as Spec

GUARDS = checks.guards_part("4.2.1, B.1")
INFORMATION = checks.information_part("4.2.1, B.2")

_DISC, _BIN = "[圆刀锯]盘|盘[式刀]|圆锯|锯片|disc|disk", "料箱|料斗|料仓|hopper"
_no_disc = Term(
    "",
    Label("申报的割台和切割器都不是圆盘式", "neither the declared header nor its cutter has discs"),
    ~mentions(Spec.cutter_type, _DISC) & ~mentions(Spec.header_type, _DISC),
)
_no_bin = Term(
    "",
    Label(
        "申报的结构和功能中没有料箱", "neither the declared structure nor its functions name a bin"
    ),
    ~mentions(Spec.structure, _BIN) & ~mentions(Spec.functions, _BIN),
)
HEAVY_CONTROLS = Fitting(Label("操纵力不小于 50 N 的装置", "control that needs 50 N or more"))
LIGHT_CONTROLS = Fitting(
    Label("操纵力小于 50 N 的装置", "control that needs under 50 N"), or_else=HEAVY_CONTROLS
)

COVERS = Topic(GUARDS, Label("防护装置", "Guards"))
EXITS = checks.cab_exits(GUARDS, Spec.cab)
CONTROLS = Topic(GUARDS, Label("操纵机构", "Controls"))
ENGINE = Topic(GUARDS, Label("发动机的启动和停机", "Starting and stopping the engine"))
LADDER, HANDRAILS = checks.ladder_and_handrails(
    GUARDS, Label("工作位置的梯子", "Ladder to the workplace")
)
HEADER = Topic(GUARDS, Label("割台固定机构", "Securing the header"))
LIGHTS = Topic(GUARDS, Label("照明和信号装置", "Lights and signals"))
SIGNS = Topic(INFORMATION, Label("标志", "Signs"))
MANUAL = Topic(INFORMATION, Label("安全使用说明", "Manual"))

_FINGERTIPS = Label(
    "不会误碰相邻装置的指尖操纵装置不测。",
    "Leave out fingertip controls that cannot be mistaken for their neighbours.",
)
_levels_itself = Field(
    "slope_compensation",
    Label("有倾斜补偿机构", "It has slope compensation"),
    YesNo(),
    applies=Spec.wheeled,
)


class CaraganaSafety(SafetyChecklist):
    moving_parts = Check(
        COVERS,
        "a",
        Label("外露运动件", "Exposed moving parts"),
        Label(
            "外露的传动轴、带轮、链轮、传动带和链条等都有符合 GB 10395.1 和 GB 10395.7 的防护",
            "Exposed shafts, pulleys, sprockets, belts and chains have guards that meet GB 10395.1 and GB 10395.7",
        ),
    )
    disc_guard = Check(
        COVERS,
        "b",
        Label("圆盘式割刀", "Disc cutter"),
        Label(
            "圆盘式割刀有近距离防护罩；防护罩会影响性能时，有金属管支架作远距离防护",
            "A disc cutter has a close guard or, where that would hinder it, a tubular frame that keeps people away",
        ),
        may_lack=Fitting(Label("圆盘式割刀", "disc cutter"), _no_disc),
    )
    exit_count = checks.exit_count(EXITS, "a")
    exit_size = checks.exit_size(EXITS, "b")
    door_stay = Check(
        EXITS,
        "c",
        Label("门的保持装置", "Door stay"),
        Label("有使门保持开启的装置", "A device holds the door open"),
        may_lack=Fitting(Label("驾驶室门", "cab door"), checks.open_cab(Spec.cab)),
    )
    glass_hammer = checks.glass_hammer(EXITS, "d")
    control_layout = Check(
        CONTROLS,
        "a",
        Label("布置", "Layout"),
        Label(
            "在正常操作位置能安全、方便地使用各操纵装置，踏板便于左右脚操作，操纵杆伸手可及，向后拉操纵杆使离合器分离",
            "Every control is safe and easy to use from the normal position: pedals suit the feet, levers are within reach, and pulling a lever back disengages its clutch",
        ),
    )
    heavy_control_clearance = Check(
        CONTROLS,
        "b",
        Label("操纵力不小于 50 N 的装置", "Controls that need 50 N or more"),
        may_lack=HEAVY_CONTROLS,
        figures=[
            dimension(
                "gap_mm",
                Label("周围最小间隙", "Least clearance around one"),
                at_least(50),
                hint=_FINGERTIPS,
            )
        ],
    )
    control_clearance = Check(
        CONTROLS,
        "b",
        Label("操纵力小于 50 N 的装置", "Controls that need under 50 N"),
        may_lack=LIGHT_CONTROLS,
        figures=[
            dimension(
                "gap_mm",
                Label("周围最小间隙", "Least clearance around one"),
                at_least(25),
                hint=_FINGERTIPS,
            )
        ],
    )
    pinch_points = Check.alone(
        GUARDS,
        Label("剪切和挤压部位", "Shearing and crushing points"),
        Label(
            "坐在座位上，手脚所及之处没有剪切或挤压部位（靠背无棱边且后方部件光滑时，两者之间不算）",
            "Nothing can shear or crush within a seated operator's reach; the gap behind the seat does not count if the parts there are smooth and the backrest has no edges",
        ),
    )
    accidental_start = Check(
        ENGINE,
        "a",
        Label("防止意外起动", "No accidental start"),
        Label(
            "电起动装置有点火钥匙或起动开关、可锁的驾驶室、开关锁罩或安全起动锁",
            "An electric starter is protected by a key or switch, a lockable cab, a locking cover or a safety lock",
        ),
        may_lack=Fitting(Label("电起动装置", "electric starter")),
    )
    start_interlock = Check(
        ENGINE,
        "b",
        Label("起动联锁", "Start interlock"),
        Label("动力传动系统接合时不能起动", "The engine will not start with its drive engaged"),
    )
    engine_stop = Check(
        ENGINE,
        "c",
        Label("停机装置", "Stop"),
        Label(
            "停机不需持续施力；停机装置经人工复位后才能重新起动",
            "Stopping needs no sustained effort, and the engine cannot restart until the control is reset by hand",
        ),
    )
    exhaust_direction = Check.alone(
        GUARDS,
        Label("排气口", "Exhaust outlet"),
        Label(
            "驾驶员和须站在机器上的其他人员通常不会受到聚积的废气或烟雾的伤害",
            "Fumes and smoke do not normally gather around the driver or anyone who must stand on the machine",
        ),
    )
    ladder_movement = Check(
        LADDER,
        "a",
        Label("梯子的移动", "Moving the ladder"),
        Label(
            "梯子上下移动时不会剪切、挤压或撞击操作者和在场者",
            "Raising or lowering it cannot shear, crush or strike anyone",
        ),
    )
    step_grip = Check(
        LADDER,
        "b",
        Label("防滑", "Grip"),
        Label("每级台阶都有防滑面", "Every step has a non-slip surface"),
    )
    step_width = Check(
        LADDER,
        "c",
        Label("内侧宽度", "Inside width"),
        figures=[
            dimension(
                "width_mm", Label("梯子内侧宽度", "Inside width of the ladder"), at_least(300)
            )
        ],
    )
    toe_clearance = Check(
        LADDER,
        "d",
        Label("脚踏间隙", "Toe clearance"),
        figures=[dimension("gap_mm", Label("脚踏间隙", "Toe clearance"), at_least(150))],
    )
    step_height = Check(
        LADDER,
        "e",
        Label("最低一级踏板高度", "Lowest step"),
        figures=[
            dimension(
                "height_mm",
                Label("最低一级踏板离地高度", "Height of the lowest step"),
                at_most(when(Spec.tracked | _levels_itself, 700, 550)),
            )
        ],
    )
    handrail_sides = checks.handrail_sides(HANDRAILS, "a")
    handrail_size = checks.handrail_size(HANDRAILS, "b")
    handrail_height = Check(
        HANDRAILS,
        "c",
        Label("较低端高度", "Lower end"),
        figures=[
            dimension(
                "height_mm", Label("扶手较低端的离地高度", "Height of its lower end"), at_most(1600)
            )
        ],
    )
    handrail_gap = checks.handrail_gap(HANDRAILS, "d")
    header_disconnect = checks.header_disconnect(GUARDS)
    header_lock = Check(
        HEADER,
        "a",
        Label("保持提起", "Held up"),
        Label(
            "有把割台保持在提起位置的机械装置；熄火后液压机构不使割台下落",
            "A mechanical device holds the header up, and the hydraulics do not let it sink with the engine off",
        ),
    )
    header_control = Check(
        HEADER,
        "b",
        Label("防误操作", "No accidental movement"),
        Label(
            "控制机构有保护或定位，误操作不会使部件危险地移动",
            "Its control is shielded or located so that a slip cannot move parts dangerously",
        ),
    )
    hot_surfaces = Check.alone(
        GUARDS,
        Label("热表面", "Hot surfaces"),
        Label(
            "阶梯、扶手、扶栏和上下通道附近可能被意外触及的热表面有防护或隔热",
            "Hot surfaces that could be touched near steps, rails and other means of access are guarded or insulated",
        ),
    )
    extinguisher = Check.alone(
        GUARDS,
        Label("灭火器", "Extinguisher"),
        Label("机器上备有有效的灭火器", "The machine carries a working extinguisher"),
    )
    battery = Check.alone(
        GUARDS,
        Label("蓄电池", "Battery"),
        Label(
            "蓄电池便于保养和维修；电器件和蓄电池的非接地端有防护，不会被意外触及或对地短路",
            "The battery is easy to service; its live terminal and other electrical parts are covered against touch and short circuit",
        ),
    )
    lamps = Check(
        LIGHTS,
        "a",
        Label("照明装置", "Lamps"),
        Label(
            "有示廓灯或标识、警示灯、仪表灯和反光标志，各灯具均显示正常",
            "There are outline lamps or markings, a beacon, instrument lighting and reflective markings, and all lamps work",
        ),
        figures=checks.pairs_of(
            "headlamps", "front_indicators", "rear_indicators", "reversing", "brake"
        ),
    )
    gauges = Check(
        LIGHTS,
        "b",
        Label("指示及报警装置", "Gauges and alarms"),
        Label(
            "转向指示、燃油表、水温表、电压表、机油压力警告灯、倒车声响等齐全、灵敏、工作正常",
            "Turn, fuel, coolant, voltage and oil-pressure indicators, the reversing alarm and the like are all present, prompt and working",
        ),
    )
    mirrors = Check(
        LIGHTS,
        "c",
        Label("后视镜", "Mirrors"),
        Label("左右两侧各有一块有效的后视镜", "Each side has a working rear-view mirror"),
    )

    warning_signs = Check(
        SIGNS,
        "a",
        Label("安全警示标志", "Safety signs"),
        Label(
            "割台切割装置、抛送装置、接装料箱等危险部位附近，固定有符合 GB 10396 的永久性警示标志",
            "Permanent signs to GB 10396 stand by each hazard: cutter, thrower, collecting bin and the like",
        ),
    )
    control_symbols = Check(
        SIGNS,
        "b",
        Label("操作标志", "Control markings"),
        Label(
            "用符合 GB/T 4269.1 和 GB/T 4269.2 的清晰耐久符号或中文标出",
            "Controls bear clear, durable symbols to GB/T 4269.1 and GB/T 4269.2, or words in Chinese",
        ),
    )
    manual_operation = Check(
        MANUAL,
        "a",
        Label("注意事项和安全标志", "Precautions and signs"),
        Label(
            "给出安全使用注意事项，以及各安全标志的内容、说明和粘贴位置",
            "It gives the precautions, and each safety sign with its meaning and place",
        ),
    )
    manual_hazards = Check(
        MANUAL,
        "b",
        Label("使用和维修中的危险", "Hazards of use and repair"),
        Label(
            "指出使用、调试、保养、维修机具以及安装、更换割台等过程中的危险",
            "It points out the hazards of using, setting, servicing and repairing the machine, and of fitting or changing its header",
        ),
    )
    manual_bin = Check(
        MANUAL,
        "c",
        Label("接料箱", "Collecting bin"),
        Label(
            "提示机器运转时进入接料箱的危险",
            "It warns against entering the bin while the machine runs",
        ),
        may_lack=Fitting(Label("接料箱", "collecting bin"), _no_bin),
    )
    manual_header = Check(
        MANUAL,
        "d",
        Label("割台", "Header"),
        Label("写明割台周围不得站人", "It forbids standing near the header"),
    )
    manual_operator = Check(
        MANUAL,
        "e",
        Label("操作人员", "Operators"),
        Label("给出对操作人员的要求", "It says what is required of an operator"),
    )
    manual_fire = Check(
        MANUAL,
        "f",
        Label("防火", "Fire"),
        Label(
            "要求及时清理各排气支管上的易燃物",
            "It says to clear anything that could burn from the exhaust manifold promptly",
        ),
    )
    number_plate = checks.number_plate(INFORMATION)

    class Meta:
        proxy = True
