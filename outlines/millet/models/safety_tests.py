"""5.3.1: brakes and noise, each with its conditions. And the top speed, which B.1 asks for."""

from outlines.common import brakes, checks, field, noise
from outlines.rules import Interpretation, Label, Procedure, confirmed, only_for, when

from .. import limits
from .performance import working_speed
from .spec import MilletSpec as Spec

ON_WHEELS = only_for(Spec.wheeled, Label("轮式机型", "machines on wheels"))
HAS_CAB = checks.with_cab(Spec.cab)
SLOW_BELOW = 19  # km/h: the text asks for 19 to 21

brake_site = brakes.brake_site(
    confirmed(
        "for_transport",
        Label(
            "样机为运输状态，粮箱已卸空；配割台运输车的，割台装在运输车上一同试验",
            "It is set for transport with its grain tank empty; a header that has a trailer is towed on it",
        ),
    ),
    clause="5.3.1.1 a)",
    scopes=[ON_WHEELS],
)
_on_wheels = brakes.top_speed_field()
service_brake = brakes.service_brake(
    clause="5.3.1.1 a)",
    scopes=[ON_WHEELS],
    under=["sample", "brake_site"],
    distances=limits.SERVICE_BRAKE.value,
    top_speed=_on_wheels,
    judges_lift=False,
    slow_below=SLOW_BELOW,
    working_speed=working_speed,
    notes=[
        Interpretation(
            Label(
                "本大纲不考核制动时后轮是否翘起。",
                "This outline does not judge whether a rear wheel lifts.",
            )
        )
    ],
)
# A rule of its own, so that only a report that relies on the deviation lists it.
service_brake.rule(
    "lower_initial_speed",
    Label("制动初速度（按最高行驶速度）", "Initial speed (the top speed)"),
    scopes=[
        only_for(
            _on_wheels < SLOW_BELOW,
            Label("最高行驶速度低于 19 km/h 的机型", "machines that cannot reach 19 km/h"),
        )
    ],
    value=_on_wheels,
    unit="km/h",
    places=None,
    secondary=True,
    notes=[
        Interpretation(
            Label(
                "大纲没有规定达不到 19 km/h 的机型的制动初速度。本站借用 DG37/Z 012-2021 的规定，以最高行驶速度（±1 km/h）制动。",
                "The outline gives no initial speed for a machine that cannot reach 19 km/h. The station borrows the rule of DG37/Z 012-2021: it brakes from within 1 km/h of its top speed.",
            ),
            deviation=True,
        )
    ],
)
# The road lamps go by it, also on a variant that does not take this test.
service_brake.rule(
    "top_speed",
    _on_wheels.label,
    clause="B.1",
    value=_on_wheels,
    unit="km/h",
    places=None,
    secondary=True,
)

parking_site = brakes.parking_site(clause="5.3.1.1 b)")
parking_brake = brakes.parking_brake(
    clause="5.3.1.1 b)",
    under=["sample", "parking_site"],
    slope=limits.PARKING_BRAKE.value.slope(Spec.tracked),
    minutes=5,
)

noise_site = noise.seated_site(
    clause="5.3.1.2",
    has_cab=HAS_CAB.test,
    ground=Label("场地为平坦的土地或矮草地", "The ground is level earth or short grass"),
    interval=Label("各次测量间隔不少于 5 s", "Readings are taken at least 5 s apart"),
)
ear_noise = noise.ear_noise(
    clause="5.3.1.2",
    method=Label(
        "先测背景噪声和离地 1.2 m 处的平均风速，再在驾驶员头部左右两侧各连续测 3 次。",
        "Measure the background, and the mean wind 1.2 m above the ground. Then take three readings in a row on each side of the driver's head.",
    ),
    under=["sample", "noise_site"],
    sides=noise.BOTH_SIDES,
    limit=limits.EAR_NOISE.value.limit(Spec.cab),
    spread_db=3,
    strongest_wind=3,
)

_on_tracks = brakes.top_speed_field(applies=Spec.tracked)
travel_speed = Procedure(
    "travel_speed",
    _on_tracks.label,
    clause="B.1",
    section="safety",
    scopes=[
        only_for(
            Spec.tracked,
            Label(
                "履带式机型（轮式在行车制动试验中记录）",
                "machines on tracks; on wheels, the braking test records it",
            ),
        )
    ],
    method=Label(
        "记录样机的最高行驶速度。超过 10 km/h 时应装行车灯具。",
        "Record the machine's top speed. Above 10 km/h it needs road lamps.",
    ),
    fields=[_on_tracks],
)
travel_speed.rule(
    "travel_speed",
    travel_speed.label,
    conditions=[field.no_faster_than(_on_tracks, working_speed)],
    value=_on_tracks,
    unit="km/h",
    places=None,
    secondary=True,
)
top_speed = when(Spec.tracked, _on_tracks, _on_wheels)
