"""Each edition's rules as they were released, oldest first, and what each release corrected."""

from outlines.common import corrections
from outlines.history import Correction, Release
from outlines.rules import Label

INITIAL_SPEED = Correction(
    Label(
        "能达到 19 km/h 的机型，制动初速度应为 19～21 km/h；曾按 20 km/h 划分。",
        "A combine that can reach 19 km/h brakes from 19 to 21 km/h. The line was drawn at 20.",
    ),
    ["service_brake", "lower_initial_speed"],
)
TOP_SPEED = Correction(
    Label(
        "轮式机型的最高行驶速度现单列为一项结果。",
        "The top speed of a combine on wheels is now a result of its own.",
    ),
    ["top_speed"],
)
IMPOSSIBLE_MASSES = Correction(
    Label(
        "籽粒与杂质之和超出小样 0.5% 以上、小样或损失籽粒重于其来源、测区长于田块时，试验现为无效。",
        "The pass is now invalid if grain and impurities exceed their sample by over 0.5%, if the samples or the grain lost outweigh their source, or if the zone is longer than its field.",
    ),
    ["total_loss_rate", "breakage_rate", "impurity_rate"],
)

RELEASES = {
    "1": [
        Release("46fc8a70c7948bec"),  # 0.1.0
        Release(
            "35c11fa640be8d9d",
            [
                *corrections.AFTER_0_1_0,
                corrections.SLOWER_THAN_IT_WORKS,
                corrections.OUTSIDE_REPORTS,
                corrections.FURTHER_MODELS,
                INITIAL_SPEED,
                TOP_SPEED,
                IMPOSSIBLE_MASSES,
            ],
        ),
    ],
}
