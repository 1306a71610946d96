"""5.3.1: brakes and noise, each with the conditions that it is measured under."""

from outlines.common import brakes, noise
from outlines.rules import (
    Field,
    Interpretation,
    Label,
    Number,
    between,
    conditions_page,
    confirmed,
    require,
    when,
)

from .safety import HAS_CAB, HAS_ENGINE, ON_WHEELS, RIDES
from .spec import MulberrySpec as Spec

CONFIRM_FIRST = Label("试验前逐项确认。", "Confirm each point before the test.")

brake_site = conditions_page(
    "brake_site",
    Label("行车制动试验条件", "Conditions of the braking test"),
    clause="5.3.1.1 a)",
    section="safety",
    method=CONFIRM_FIRST,
    scopes=[ON_WHEELS],
    confirmations=[
        confirmed("road", Label("路面干燥、平坦、坚硬", "The road is dry, level and hard")),
        confirmed(
            "machine",
            Label(
                "燃油箱已加满，胎压符合使用说明书，制动器为冷态",
                "The tank is full, the tyres are at the manual's pressure and the brakes are cold",
            ),
        ),
        confirmed("both_ways", Label("往返方向各测一次", "One run is made in each direction")),
    ],
)
service_brake = brakes.service_brake(
    clause="5.3.1.1 a)",
    scopes=[ON_WHEELS],
    under=["sample", "brake_site"],
    notes=[brakes.SLOW_MACHINE],
)

parking_site = conditions_page(
    "parking_site",
    Label("驻车制动试验条件", "Conditions of the parking test"),
    clause="5.3.1.1 b)",
    section="safety",
    method=CONFIRM_FIRST,
    scopes=[RIDES],
    confirmations=[
        confirmed("slope", Label("坡道干燥、坚硬", "The slope is dry and hard")),
        confirmed(
            "machine",
            Label("变速器在空挡，发动机已熄火", "The gearbox is in neutral and the engine is off"),
        ),
    ],
)
parking_brake = brakes.parking_brake(
    clause="5.3.1.1 b)",
    scopes=[RIDES],
    under=["sample", "parking_site"],
    slope=when(Spec.tracked, 25, 20),
    minutes=3,
    steeper_counts=True,
)

driver = Field(
    "driver_height_cm", Label("驾驶员身高", "Driver's height"), Number("cm", usual=(140, 210))
)
noise_site = conditions_page(
    "noise_site",
    Label("噪声试验条件", "Conditions of the noise test"),
    clause="5.3.1.2",
    section="safety",
    method=CONFIRM_FIRST,
    scopes=[HAS_ENGINE],
    readings=[driver],
    conditions=[require(driver, between(170, 180))],
    confirmations=[
        confirmed(
            "ground",
            Label(
                "场地为平坦的土地或矮草地，天气良好",
                "The ground is level earth or short grass, and the weather is fine",
            ),
        ),
        noise.open_ground(),
        confirmed(
            "running",
            Label(
                "发动机在额定转速下运转平稳，工作部件全部空转",
                "The engine runs steadily at rated speed, with every working part turning unloaded",
            ),
        ),
        confirmed(
            "cab_closed",
            Label(
                "驾驶室门窗已关闭，驾驶员坐在座椅中间",
                "Doors and windows are shut, and the driver sits in the middle of the seat",
            ),
            applies=HAS_CAB.test,
        ),
        noise.microphone(),
        confirmed(
            "interval",
            Label(
                "在噪声较大的一侧测量，每次间隔不少于 5 s",
                "Readings are taken on the louder side, at least 5 s apart",
            ),
        ),
    ],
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
    limit=noise.limit_by_cab(Spec.cab),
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
