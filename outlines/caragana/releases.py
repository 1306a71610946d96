"""Each edition's rules as they were released, oldest first, and what each release corrected."""

from outlines.common import corrections
from outlines.history import Correction, Release
from outlines.rules import Label

FIELD_CONDITIONS = Correction(
    Label(
        "作业速度不在申报范围内，或调查的小区没有柠条时，田间试验现为无效。",
        "The field tests are now invalid at a speed outside the declared range, or where a surveyed plot has no clump.",
    ),
    ["working_speed", "crop_survey", "productivity", "*_rate", "stubble_height"],
)

RELEASES = {
    "1": [
        Release("6fbc880660e9ed50"),  # 0.1.0
        Release(
            "01d9c0ac24b4841c",
            [
                corrections.CONTRADICTIONS,
                corrections.WAIVERS,
                corrections.CERTAIN_FAILURES,
                corrections.NONE_IS_A_STROKE,
                corrections.DATES,
                FIELD_CONDITIONS,
            ],
        ),
    ],
}
