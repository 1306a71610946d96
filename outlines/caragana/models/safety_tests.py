"""Appendix B, item 3: noise and brakes. And 5.2: no serious fault throughout the testing."""

from outlines.common import brakes, noise
from outlines.rules import (
    Choice,
    Condition,
    Field,
    Interpretation,
    Label,
    Procedure,
    Table,
    Text,
    measured,
    only_for,
)
from outlines.rules.limits import Limit

from .. import limits
from .spec import CaraganaSpec as Spec

BY_THE_STANDARD = Interpretation(
    Label(
        "噪声按 JB/T 6268 测定，由鉴定人员填写测定结果，只与限值比较。",
        "Noise is measured under JB/T 6268. The inspector enters its result, which is only compared with the limit.",
    )
)


def _noise(key: str, label: Label, limit: Limit) -> Procedure:
    result = measured("result_db", Label("测定结果", "Result"), noise.LEVEL)
    procedure = Procedure(
        key,
        label,
        clause="4.2.2.1, B.3",
        section="safety",
        under=["sample"],
        method=Label(
            "按 JB/T 6268 测定，填写最终结果。",
            "Measure it under JB/T 6268, and enter the final result.",
        ),
        fields=[result],
    )
    procedure.rule(key, label, value=result, unit="dB(A)", limit=limit, notes=[BY_THE_STANDARD])
    return procedure


ambient_noise = _noise(
    "ambient_noise", Label("动态环境噪声", "Pass-by noise"), limits.AMBIENT_NOISE.value
)
ear_noise = _noise("ear_noise", noise.EAR_NOISE, limits.EAR_NOISE.value.limit(Spec.cab))

service_brake = brakes.service_brake(
    clause="4.2.2.2, B.3",
    method=Label(
        "按 GB/T 14248 测定制动距离 2 次，并观察后轮是否翘起。",
        "Measure the braking distance twice under GB/T 14248, and watch whether a rear wheel lifts.",
    ),
    scopes=[only_for(Spec.wheeled, Label("轮式机型", "machines on wheels"))],
    under=["sample"],
    distances=limits.SERVICE_BRAKE.value,
    checks_speed=False,
    notes=[
        Interpretation(
            Label(
                "制动距离取 2 次的平均值。方案没有规定初速度，只记录，不考核。",
                "The distance is the mean of two runs. The scheme states no initial speed, so it is recorded and not checked.",
            )
        )
    ],
)
parking_site = brakes.parking_site(clause="4.2.2.2, B.3", in_neutral=False)
parking_brake = brakes.parking_brake(
    clause="4.2.2.2, B.3",
    method=Label(
        "按 GB/T 14248，在干硬的纵向坡道上驻车，上坡和下坡方向各一次。",
        "Under GB/T 14248, park on a dry, hard slope, facing up and then down.",
    ),
    under=["sample", "parking_site"],
    slope=limits.PARKING_BRAKE.value.slope(Spec.tracked),
    minutes=None,
)

grade = Field(
    "grade",
    Label("故障等级", "Grade"),
    Choice(
        {
            "minor": Label("轻度故障", "Minor"),
            "general": Label("一般故障", "Ordinary"),
            "serious": Label("严重故障", "Serious"),
            "fatal": Label("致命故障", "Fatal"),
        }
    ),
)
events = Table(
    "events",
    Label("发生的故障", "Faults that occurred"),
    [grade, Field("note", Label("故障情况", "What happened"), Text(300))],
    hint=Label("没有故障时，请选“无”。", "If there was no fault, choose “None”."),
)
faults = Procedure(
    "faults",
    Label("故障记录", "Faults"),
    clause="5.2",
    section="safety",
    under=["sample"],
    method=Label(
        "记录安全性和适用性验证中的每次故障。致命故障：功能完全丧失、危及安全、造成伤亡或重大损失。严重故障：发动机、割台、传动箱、输送机构、轴承座、机架等损坏，无法正常工作。",
        "Record every fault during the safety and field tests. Fatal: all function lost, danger, injury or heavy loss. Serious: a main assembly (engine, header, gearbox, conveyor, bearing housing, frame) is damaged so that it cannot work properly.",
    ),
    fields=[events],
)
faults.rule(
    "faults",
    Label("故障情况", "Faults"),
    demands=[
        Condition(
            ~grade.is_("serious", "fatal"),
            Label("未发生严重故障或致命故障", "No serious or fatal fault"),
            Label(
                "发生了严重故障或致命故障，验证不合格，不再继续进行。",
                "A serious or fatal fault occurred: the machine fails, and the testing stops here.",
            ),
        )
    ],
    shows=[events],
    notes=[
        Interpretation(
            Label(
                "严重或致命故障使安全性验证不合格，并终止验证；“无故障”也须记录。",
                "A serious or fatal fault fails the safety verification and stops the testing. That there was no fault is itself recorded.",
            )
        )
    ],
)
