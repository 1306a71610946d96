"""Each edition's rules as they were released, oldest first, and what each release corrected."""

from outlines.common import corrections
from outlines.history import Correction, Release
from outlines.rules import Label

TRACKS_AND_ANGLES = Correction(
    Label(
        "履带规格按三个数值比较；角度范围的允许偏差按设计跨度计。",
        "A track's size is compared as three numbers, and the tolerance on a range of angles is a share of its declared span.",
    ),
    ["consistency.track_size", "consistency.*_angle_deg"],
)
SPRAY_CARDS = Correction(
    Label(
        "下一张纸卡远在 0.5 m 以外时，射程只是下限，不据此判不符合。",
        "Where the next card is over 0.5 m farther on, the reach is only a lower bound, and cannot fail.",
    ),
    ["spray_reach"],
)
CHIPPING = Correction(
    Label(
        "碎化率须有设计切碎长度；因粗于明示值的枝条而阻滞，现为试验无效。",
        "Chipping needs the design chip length, and a stall on a branch thicker than the declared maximum is now invalid.",
    ),
    ["design_chip_length", "max_branch_diameter"],
)

RELEASES = {
    "1": [
        Release("04ea373db6cba230"),  # 0.1.0
        Release(
            "3a425790ee37c539",
            [
                *corrections.AFTER_0_1_0,
                corrections.OUTSIDE_REPORTS,
                TRACKS_AND_ANGLES,
                SPRAY_CARDS,
                CHIPPING,
            ],
        ),
    ],
}
