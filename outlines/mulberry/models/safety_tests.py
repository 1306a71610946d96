"""5.3.1: brakes and noise, each with the conditions that it is measured under."""

from outlines.common import brakes, noise
from outlines.rules import (
    Interpretation,
    Label,
)

from .. import limits
from .conditions import working_speed
from .safety import HAS_CAB, HAS_ENGINE, ON_WHEELS, RIDES
from .spec import MulberrySpec as Spec

brake_site = brakes.brake_site(clause="5.3.1.1 a)", scopes=[ON_WHEELS])
service_brake = brakes.service_brake(
    clause="5.3.1.1 a)",
    scopes=[ON_WHEELS],
    under=["sample", "brake_site"],
    distances=limits.SERVICE_BRAKE.value,
    working_speed=working_speed,
    notes=[brakes.SLOW_MACHINE],
)

parking_site = brakes.parking_site(clause="5.3.1.1 b)", scopes=[RIDES])
parking_brake = brakes.parking_brake(
    clause="5.3.1.1 b)",
    scopes=[RIDES],
    under=["sample", "parking_site"],
    slope=limits.PARKING_BRAKE.value.slope(Spec.tracked),
    minutes=3,
    steeper_counts=True,
)

noise_site = noise.seated_site(
    clause="5.3.1.2",
    scopes=[HAS_ENGINE],
    has_cab=HAS_CAB.test,
    ground=Label(
        "场地为平坦的土地或矮草地，天气良好",
        "The ground is level earth or short grass, and the weather is fine",
    ),
    interval=Label(
        "在噪声较大的一侧测量，每次间隔不少于 5 s",
        "Readings are taken on the louder side, at least 5 s apart",
    ),
)
ear_noise = noise.ear_noise(
    clause="5.3.1.2",
    method=Label(
        "先测背景噪声和离地 1.2 m 处的平均风速，再在驾驶员头部噪声较大的一侧连续测 3 次。",
        "Measure the background, and the mean wind 1.2 m above the ground. Then take three readings "
        "in a row beside the driver's head, on the louder side.",
    ),
    scopes=[HAS_ENGINE],
    under=["sample", "noise_site"],
    limit=limits.EAR_NOISE.value.limit(Spec.cab),
    spread_db=3,
    strongest_wind=3,
    wind_matters=~Spec.cab.is_("ordinary", "enclosed"),
    notes=[
        Interpretation(
            Label(
                "耳位噪声只考核自带发动机的机型，不考核电动和悬挂式机型。手扶式按无驾驶室考核。表 3 的“密封驾驶室”即封闭驾驶室。",
                "Noise is judged on a machine with its own engine, not on an electric or mounted one. "
                "A walk-behind machine has no cab. Table 3's sealed cab is the enclosed cab.",
            )
        )
    ],
)
