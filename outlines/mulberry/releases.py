"""Each edition's rules as they were released, oldest first, and what each release corrected."""

from outlines.common import corrections
from outlines.history import Correction, Release
from outlines.rules import Label

WORKING_SPEED = Correction(
    Label(
        "作业速度不在申报范围内、测区长于桑园或桑园类型与作业功能不符时，田间试验现为无效。",
        "The field tests are now invalid at a speed outside the declared range, in a zone longer than its plantation, or on a crop that the machine is not for.",
    ),
    ["working_speed", "test_zone", "site", "*_rate", "laying_angle", "spreading_cv"],
)
CHOPPING = Correction(
    Label(
        "切碎试验须在无干桑园进行，须有设计切碎长度，小样不得重于所取的样品。",
        "Chopping must be tested on trunkless mulberry, needs the design chop length, and no sub-sample may outweigh its sample.",
    ),
    ["*chop_length*", "spreading_cv"],
)
COVERED_CHECKS = Correction(
    Label(
        "两轮驱动的涵盖机型还须检查驻车制动装置；按 4.3.1 c) 涵盖的须确认机构位置相同。",
        "A covered two-wheel drive also has its parking lock checked, and a model covered under 4.3.1 c) the position of its unit.",
    ),
    ["safety.parking_lock", "unit_position"],
)

PANEL = Correction(
    Label("专家组评价须写明组织单位。", "A panel must name the body that convened it."),
    ["innovation"],
)

RELEASES = {
    "2021": [
        Release("0ccb37a563a4a20a"),  # 0.1.0
        Release(
            "af4f98d234edee44",
            [
                *corrections.AFTER_0_1_0,
                corrections.SLOWER_THAN_IT_WORKS,
                corrections.OUTSIDE_REPORTS,
                corrections.FURTHER_MODELS,
                WORKING_SPEED,
                CHOPPING,
                COVERED_CHECKS,
                PANEL,
            ],
        ),
    ],
}
