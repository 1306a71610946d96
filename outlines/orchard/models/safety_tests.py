"""5.3.1: noise with each implement, top speed and the parking brake."""

from outlines.common import brakes, field, noise
from outlines.rules import (
    Interpretation,
    Label,
    Number,
    Procedure,
    Scope,
    Series,
    Term,
    at_least,
    conditions_page,
    confirmed,
    exactly,
    largest,
    measured,
    require,
)

from .. import limits
from .safety import CHIPS, SPRAYS, WEEDS

noise_site = noise.site(
    clause="5.3.1.1",
    confirmations=[
        confirmed("fine_weather", Label("天气良好", "The weather is fine")),
        noise.open_ground(),
        confirmed(
            "running",
            Label(
                "在最大油门下稳定运转：喷雾和除草时正常作业，碎枝装置空载",
                "It runs steadily at full throttle: spraying or weeding as usual, and a chipper unloaded",
            ),
        ),
        confirmed(
            "microphone",
            Label(
                "传声器在头盔架噪声较大的一侧，朝前、与眼眉等高，距中间平面 230～270 mm；声级计用 A 计权慢挡",
                "The microphone faces forward at eyebrow level on the helmet frame's louder side, 230 to 270 mm from its middle; the meter is A-weighted and on slow",
            ),
        ),
    ],
)

EACH_IMPLEMENT = Interpretation(
    Label(
        "每种配套作业机具各测一次耳位噪声，每次都应符合。",
        "Noise is measured with each fitted implement, and each must pass.",
    )
)


def _noise(implement: str, label: Label, scope: Scope) -> Procedure:
    return noise.ear_noise(
        key=f"ear_noise_{implement}",
        label=noise.EAR_NOISE + label,
        clause="5.3.1.1",
        method=Label(
            "先测本底噪声和风速，待机器稳定后在噪声较大的一侧测 3 次。",
            "Measure the background and the wind. Once the machine runs steadily, take three readings on the louder side.",
        ),
        scopes=[scope],
        under=["sample", "noise_site"],
        limit=limits.EAR_NOISE.value,
        spread_db=2,
        strongest_wind=5,
        notes=[EACH_IMPLEMENT],
    )


ear_noise_sprayer = _noise("sprayer", Label("（喷雾）", " (spraying)"), SPRAYS)
ear_noise_weeder = _noise("weeder", Label("（除草）", " (weeding)"), WEEDS)
ear_noise_chipper = _noise("chipper", Label("（碎枝）", " (chipper)"), CHIPS)

speed_site = conditions_page(
    "speed_site",
    Label("行驶速度试验条件", "Conditions of the speed test"),
    clause="5.3.1.2",
    section="safety",
    method=field.CONFIRM_FIRST,
    confirmations=[
        confirmed("road", Label("路面平整、坚硬", "The road is smooth and hard")),
        confirmed(
            "machine",
            Label(
                "不带作业机具，以最高速度匀速通过测区",
                "It carries no implement, and crosses the zone steadily at top speed",
            ),
        ),
    ],
)
zone = field.zone_length()
times = measured(
    "times_s",
    Label("通过测区的时间", "Time through the zone"),
    Series(Number("s", positive=True, usual=(3, 300)), 3),
    symbol="t",
)
top_speed = Procedure(
    "top_speed",
    Label("最高行驶速度", "Top speed"),
    clause="5.3.1.2",
    section="safety",
    under=["sample", "speed_site"],
    method=Label(
        "测 3 次通过 20 m 测区的时间，取最快的一次。",
        "Time three runs through a 20 m zone; the fastest counts.",
    ),
    fields=[zone, times],
)
top_speed.rule(
    "top_speed",
    top_speed.label,
    conditions=[require(zone, at_least(20))],
    value=largest(
        Term("v", Label("各次速度", "Each run's speed"), exactly("3.6") * zone / times, "km/h")
    ),
    unit="km/h",
    places=2,
    limit=limits.TOP_SPEED.value,
    notes=[
        Interpretation(
            Label(
                "测区短于 20 m 时试验无效；更长的测区按实际长度计算。",
                "A zone under 20 m is no test; a longer one is taken at its true length.",
            )
        )
    ],
)

parking_site = brakes.parking_site(clause="5.3.1.3", in_neutral=False)
parking_brake = brakes.parking_brake(
    clause="5.3.1.3",
    method=brakes.ON_THE_SLOPE,
    under=["sample", "parking_site"],
    slope=25,
    minutes=2,
)
