"""Checks that several outlines' safety checklists make in the same words.

Each takes its topic and letter, or its part if it is a row on its own, as `Check` does.
"""

from functools import partial
from typing import Protocol, Unpack

from outlines.rules import (
    ALWAYS,
    NO_LONGER,
    Check,
    ChecklistPart,
    Condition,
    Count,
    Expr,
    Field,
    Fitting,
    Label,
    Number,
    Scope,
    Topic,
    YesNo,
    at_least,
    at_most,
    between,
    measured,
    only_for,
    require,
    when,
)
from outlines.rules.checklist import CheckOptions, CheckOptionsButFigures
from outlines.rules.fields import ReadingOptions
from outlines.rules.labels import BLANK
from outlines.rules.limits import Limit

guards_part = partial(ChecklistPart, "safety_guards", Label("安全防护", "Safety guards"))
information_part = partial(
    ChecklistPart, "safety_information", Label("安全信息", "Safety information")
)
equipment_part = partial(ChecklistPart, "safety_equipment", Label("安全装备", "Safety equipment"))

ROAD_LAMPS = {
    "headlamps": Label("前照灯", "Headlamps"),
    "front_position": Label("前位灯", "Front position lamps"),
    "rear_position": Label("后位灯", "Rear position lamps"),
    "front_indicators": Label("前转向灯", "Front indicators"),
    "rear_indicators": Label("后转向灯", "Rear indicators"),
    "reversing": Label("倒车灯", "Reversing lamps"),
    "brake": Label("制动灯", "Brake lamps"),
}


def with_cab(cab: Field) -> Scope:
    return only_for(
        cab.is_("simple", "ordinary", "enclosed"), Label("带驾驶室的机型", "machines with a cab")
    )


def open_cab(cab: Field) -> Expr:
    """A simple cab may be no more than a roof, and so may lack exits, a door and glass."""
    return cab.is_("simple")


def cab_exits(part: ChecklistPart, cab: Field) -> Topic:
    label = Label("驾驶室紧急出口", "Cab's emergency exits")
    sides = Fitting(Label("围护的驾驶室", "walled cab"), open_cab(cab))
    return Topic(part, label, [with_cab(cab)], may_lack=sides)


def ladder_and_handrails(part: ChecklistPart, label: Label) -> tuple[Topic, Topic]:
    """A machine may have no ladder. One that has needs its handrails."""
    ladder = Fitting(Label("梯子", "ladder"))
    rails = Label("扶手/扶栏", "Handholds and rails")
    return Topic(part, label, may_lack=ladder), Topic(
        part, rails, may_lack=NO_LONGER, goes_with=ladder
    )


def millimetres(key: str, label: Label, **options: Unpack[ReadingOptions]) -> Field:
    return measured(key, label, Number("mm", usual=(1, 5000)), **options)


def dimension(key: str, label: Label, limit: Limit, **options: Unpack[ReadingOptions]) -> Condition:
    return require(millimetres(key, label, **options), limit)


def two_or_more(key: str, label: Label, hint: Label = BLANK) -> Condition:
    return require(Field(key, label, Count(), hint=hint), at_least(2))


def pairs_of(*lamps: str) -> list[Condition]:
    """At least two of each of these `ROAD_LAMPS`."""
    return [two_or_more(key, ROAD_LAMPS[key]) for key in lamps]


def distance_or_shield(label: Label, least_mm: int) -> Condition:
    """Far enough from the fuel tank, or else shielded from it."""
    distance = millimetres("distance_mm", label)
    shielded = Field(
        "shielded", Label("设有有效的隔热措施", "There is an effective heat shield"), YesNo()
    )
    return Condition(
        (distance >= least_mm) | shielded,
        Label(
            f"≥{least_mm} mm，或有有效的隔热措施", f"≥{least_mm} mm, or an effective heat shield"
        ),
        label
        + Label(
            f"为 {{distance}} mm，小于 {least_mm} mm，且没有有效的隔热措施。",
            f" is {{distance}} mm, under {least_mm} mm, and there is no effective heat shield.",
        ),
        distance=distance,
    )


def mesh_guards(topic: Topic, letter: str, may_lack: Expr = ALWAYS) -> Check:
    mesh = Label("网眼内切圆直径", "Circle that fits a mesh opening")
    distance = Label("防护距离", "Distance from the guard")
    figures = [
        dimension("mesh_mm", mesh, at_most(4), accuracy="fine"),
        dimension("distance_mm", distance, at_least(2), accuracy="fine"),
    ]
    meshes = Fitting(Label("需用网眼防护的部位", "place that needs a mesh guard"), may_lack)
    return Check(topic, letter, Label("网眼防护", "Mesh guards"), figures=figures, may_lack=meshes)


def step_width(topic: Topic, letter: str) -> Check:
    label = Label("脚踏板宽度", "Step width")
    return Check(topic, letter, label, figures=[dimension("width_mm", label, at_least(300))])


def step_depth(topic: Topic, letter: str) -> Check:
    label = Label("脚踏板深度", "Step depth")
    closed = Field(
        "closed_back", Label("梯子后面有封闭板", "The ladder has a closed back"), YesNo()
    )
    depth = dimension("depth_mm", label, at_least(when(closed, 150, 200)))
    return Check(topic, letter, label, figures=[depth])


def handrail_size(topic: Topic, letter: str) -> Check:
    size = dimension("size_mm", Label("扶手横截面尺寸", "Cross-section"), between(25, 35))
    return Check(topic, letter, Label("横截面尺寸", "Cross-section"), figures=[size])


def handrail_gap(topic: Topic, letter: str) -> Check:
    gap = dimension("gap_mm", Label("扶手后侧间隙", "Clearance behind it"), at_least(50))
    return Check(topic, letter, Label("放手间隙", "Hand clearance"), figures=[gap])


def control_clearance(topic: Topic, letter: str) -> Check:
    label = Label("操纵装置周围最小间隙", "Least clearance around a control")
    gap = dimension("gap_mm", label, at_least(25))
    return Check(topic, letter, Label("周围间隙", "Clearance"), figures=[gap])


def steering_play(part: ChecklistPart, **options: Unpack[CheckOptionsButFigures]) -> Check:
    play = measured("angle_deg", Label("最大自由行程", "Largest free play"), Number("°"))
    label = Label("方向盘自由行程", "Steering-wheel free play")
    return Check.alone(part, label, figures=[require(play, at_most(30))], **options)


def exit_count(topic: Topic, letter: str, hint: Label = BLANK) -> Check:
    exits = two_or_more(
        "exits", Label("位于不同面上的紧急出口数", "Exits on different sides"), hint
    )
    return Check(topic, letter, Label("数量", "Number"), figures=[exits])


def exit_size(topic: Topic, letter: str) -> Check:
    """The largest ellipse that the smallest exit can hold."""
    long = Label("可包容椭圆的长轴", "Long axis of the ellipse that fits")
    short = Label("可包容椭圆的短轴", "Short axis of the ellipse that fits")
    figures = [
        dimension("long_mm", long, at_least(640)),
        dimension("short_mm", short, at_least(440)),
    ]
    return Check(topic, letter, Label("尺寸", "Size"), figures=figures)


class SharedCheckOptions(CheckOptions, total=False):
    """An outline may also put its own words in place of the shared ones."""

    label: Label
    statement: Label


def glass_hammer(topic: Topic, letter: str, **options: Unpack[SharedCheckOptions]) -> Check:
    statement = Label(
        "以安全玻璃作紧急出口时，易取处备有破窗工具",
        "Where safety glass is an exit, a tool to break it is within easy reach",
    )
    glass = Fitting(Label("用作紧急出口的安全玻璃", "safety glass that serves as an exit"))
    label = Label("破窗工具", "Glass hammer")
    declared: SharedCheckOptions = {"label": label, "statement": statement, "may_lack": glass}
    return Check(topic, letter, **declared | options)


def windscreen(cab: Field) -> Fitting:
    return Fitting(Label("前挡风玻璃", "windscreen"), open_cab(cab))


def bare_electrics() -> Fitting:
    return Fitting(Label("裸露的电气接头或电器开关", "bare terminal and no switch"))


class _Lettered(Protocol):
    def __call__(
        self, topic: Topic, letter: str, **options: Unpack[SharedCheckOptions]
    ) -> Check: ...


class _Alone(Protocol):
    def __call__(self, part: ChecklistPart, **options: Unpack[SharedCheckOptions]) -> Check: ...


def _lettered(label: Label, statement: Label) -> _Lettered:
    return partial(Check, label=label, statement=statement)


def _alone(label: Label, statement: Label) -> _Alone:
    return partial(Check.alone, label=label, statement=statement)


ladder_mud = _lettered(
    Label("防积泥", "Sheds mud"), Label("梯子不会积起泥层", "Mud cannot build up on the ladder")
)
ladder_slope = _lettered(
    Label("斜度", "Slope"),
    Label("下梯时能看到下一级踏板的外缘", "On the way down, the edge of the next step can be seen"),
)
handrail_sides = _lettered(
    Label("设置", "Position"),
    Label(
        "门道梯子两侧都有扶手或扶栏，上下时始终能三点接触",
        "Both sides of the ladder have one, so that three points of contact are always kept",
    ),
)
control_symbols = _lettered(
    Label("操作符号", "Symbols"),
    Label(
        "关键操纵装置旁贴有操作符号，所用文字操作者能看懂",
        "Key controls are labelled, in a language that suits the operator",
    ),
)
pinch_points = _lettered(
    Label("座位周围", "Around the seat"),
    Label(
        "坐在座位上，手脚所及之处没有剪切或挤压部位",
        "Nothing can shear or crush within reach of a seated operator's hands or feet",
    ),
)
sharp_corners = _lettered(
    Label("钣金件", "Sheet metal"), Label("钣金件没有锐角", "Sheet metal has no sharp corner")
)
engine_stop = _lettered(
    Label("停机", "Stop"),
    Label("有能使发动机停机并保持停机的装置", "A device stops the engine and keeps it stopped"),
)
gauges = _lettered(
    Label("指示装置", "Gauges"),
    Label(
        "有机油压力、转速、水温和蓄电池充电电流的指示",
        "Oil pressure, engine speed, coolant temperature and charging current are shown",
    ),
)
sign_standard = _lettered(
    Label("式样", "Form"), Label("安全标志符合 GB 10396", "The signs follow GB 10396")
)
signs_in_manual = _lettered(
    Label("在说明书中复现", "Shown in the manual"),
    Label(
        "使用说明书印有各安全标志并说明其位置", "The manual shows each sign and says where it is"
    ),
)
manual_operation = _lettered(
    Label("安全操作", "Safe operation"),
    Label("写明安全操作的注意事项", "It gives precautions for safe operation"),
)
manual_battery = _lettered(
    Label("蓄电池", "Battery"),
    Label("有蓄电池维护或更换的说明", "It covers servicing or replacing the battery"),
)
manual_jacking = _lettered(
    Label("千斤顶作用点", "Jacking points"),
    Label("给出千斤顶作用点的位置", "It shows the jacking points"),
)
manual_extinguisher = _lettered(
    Label("灭火器", "Extinguisher"),
    Label("说明灭火器的位置和用法", "It says where the extinguisher is and how to use it"),
)
header_disconnect = _alone(
    Label("割台分离机构", "Header disconnect"),
    Label("割台传动分离后不会意外接合", "The header's drive cannot engage by accident"),
)
header_lock = _alone(
    Label("割台锁定装置", "Header lock"),
    Label("有把割台锁在提升位置的装置", "A device locks the header in its raised position"),
)
exhaust_direction = _alone(
    Label("排气口的位置和方向", "Exhaust outlet"),
    Label(
        "排气避开驾驶员和须站在机器上的其他人员",
        "Exhaust is directed away from the driver and anyone who must stand on the machine",
    ),
)
battery_terminal = _alone(
    Label("蓄电池", "Battery"),
    Label(
        "非接地端有防护，不会被意外触及或对地短路",
        "The live terminal is covered against touch and short circuit",
    ),
)
number_plate = _alone(
    Label("号牌座", "Number plate"),
    Label("有号牌座或号牌安装位置", "There is a holder or a place for the number plate"),
)
