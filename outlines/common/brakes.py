"""The service brake (行车制动) and the parking brake (驻车制动)."""

from collections.abc import Sequence
from typing import Unpack

from outlines.rules import (
    Condition,
    Expr,
    Field,
    Group,
    Interpretation,
    Label,
    Number,
    Procedure,
    Repeat,
    YesNo,
    at_least,
    between,
    conditions_page,
    confirmed,
    mean,
    measured,
    recorded,
    require,
    warn_unless,
    when,
)
from outlines.rules.expressions import Operand
from outlines.rules.fields import FieldOptions
from outlines.rules.procedures import PageOptions, SiteOptions

from .field import CONFIRM_FIRST, no_faster_than
from .parameters import ByMass

USUAL_DISTANCES = ByMass(up_to_kg=8000, light=6, heavy=8)
SLOW_MACHINE = Interpretation(
    Label(
        "制动初速度应在 20 km/h 的 ±1 km/h 以内；最高行驶速度更低时，在最高行驶速度的 ±1 km/h 以内。",
        "Braking starts within 1 km/h of 20 km/h, or of the top speed if that is lower.",
    )
)
MASS_AND_SPEED = Interpretation(
    Label(
        "产品规格表没有整机质量和最高行驶速度，由鉴定人员记录。",
        "The spec table has no mass or top speed, so the inspector records them.",
    )
)
FROM_20_KMH = Label(
    "在干燥平坦的硬路面上，以 20 km/h（达不到时以最高速度）冷态紧急制动，往返各测一次制动距离。",
    "On a dry, level, hard road, brake hard with cold brakes from 20 km/h (or the top speed, "
    "if lower). Measure the distance once in each direction.",
)


def brake_site(*more: Field, **page: Unpack[SiteOptions]) -> Procedure:
    """The conditions of the service-brake test, with `more` of the outline's own."""
    road = Label("路面干燥、平坦、坚硬", "The road is dry, level and hard")
    machine = Label(
        "燃油箱已加满，胎压符合使用说明书，制动器为冷态",
        "The tank is full, the tyres are at the manual's pressure and the brakes are cold",
    )
    both_ways = Label("往返方向各测一次", "One run is made in each direction")
    return conditions_page(
        "brake_site",
        Label("行车制动试验条件", "Conditions of the braking test"),
        section="safety",
        method=CONFIRM_FIRST,
        confirmations=[
            confirmed("road", road),
            confirmed("machine", machine),
            *more,
            confirmed("both_ways", both_ways),
        ],
        **page,
    )


def parking_site(*, in_neutral: bool = True, **page: Unpack[SiteOptions]) -> Procedure:
    """`in_neutral`: the outline says how the gearbox and the engine are left."""
    slope = confirmed("slope", Label("坡道干燥、坚硬", "The slope is dry and hard"))
    machine = confirmed(
        "machine",
        Label("变速器在空挡，发动机已熄火", "The gearbox is in neutral and the engine is off"),
    )
    return conditions_page(
        "parking_site",
        Label("驻车制动试验条件", "Conditions of the parking test"),
        section="safety",
        method=CONFIRM_FIRST,
        confirmations=[slope, machine] if in_neutral else [slope],
        **page,
    )


def top_speed_field(**options: Unpack[FieldOptions]) -> Field:
    speed = Number("km/h", positive=True, usual=(2, 60))
    return Field("top_speed_kmh", Label("最高行驶速度", "Top speed"), speed, **options)


def service_brake(
    *,
    distances: ByMass = USUAL_DISTANCES,
    method: Label = FROM_20_KMH,
    top_speed: Field | None = None,
    checks_speed: bool = True,
    judges_lift: bool = True,
    slow_below: int = 20,
    working_speed: Expr | None = None,
    notes: Sequence[Interpretation] = (),
    **page: Unpack[PageOptions],
) -> Procedure:
    """The mean of two runs. `page` holds the procedure's clause, scopes and `under`.

    A machine whose top speed is under `slow_below` km/h brakes from that, and not from 20.
    `working_speed`, measured in the field, cannot be above the top speed.
    """
    mass = Field(
        "machine_mass_kg",
        Label("整机质量", "Mass of the machine"),
        Number("kg", positive=True, usual=(100, 30000)),
    )
    top_speed = top_speed_field() if top_speed is None else top_speed
    speed = measured(
        "speed_kmh", Label("制动初速度", "Initial speed"), Number("km/h", positive=True)
    )
    distance = measured(
        "distance_m",
        Label("制动距离", "Braking distance"),
        Number("m", usual=("0.2", 30)),
        symbol="S",
    )
    lifted = Field("rear_lifted", Label("后轮翘起", "A rear wheel lifted"), YesNo())
    runs = Repeat("runs", Label("第 {n} 次", "Run {n}"), 2, [speed, distance, lifted])
    procedure = Procedure(
        "service_brake",
        Label("行车制动", "Service brake"),
        section="safety",
        method=method,
        fields=[mass, top_speed, runs],
        **page,
    )
    start = when(top_speed < slow_below, top_speed, 20)
    conditions = [require(speed, between(start - 1, start + 1))] if checks_speed else []
    conditions += [] if working_speed is None else [no_faster_than(top_speed, working_speed)]
    stays_down = Condition(
        ~lifted,
        Label("后轮不翘起", "No rear wheel lifts"),
        Label("制动时后轮翘起。", "A rear wheel lifted."),
    )
    procedure.rule(
        "service_brake",
        Label("行车制动距离", "Braking distance"),
        value=mean(distance),
        unit="m",
        places=2,
        limit=distances.limit(mass),
        demands=[stays_down] if judges_lift else [],
        conditions=conditions,
        notes=[MASS_AND_SPEED, *notes],
    )
    return procedure


STEEPER_FAILS = Interpretation(
    Label(
        "驻车坡度小于规定值时试验无效；在规定或更陡的坡道上、规定时间内滑移即不符合；未滑移但时间不足时试验无效。",
        "A gentler slope than stated is no test. A slip within the required time fails, on a steeper "
        "slope too. Holding for less than that time is no test.",
    )
)
STEEPER_IS_INVALID = Interpretation(
    Label(
        "驻车坡度小于规定值时试验无效；在更陡的坡道上停稳即符合，滑移则试验无效；未滑移但时间不足时试验无效。",
        "A gentler slope than stated is no test. On a steeper one, holding passes and a slip is no "
        "test. Holding for less than the required time is no test.",
    )
)
UNTIMED = Interpretation(
    Label(
        "驻车坡度小于规定值时试验无效；在更陡的坡道上停稳即符合，滑移则试验无效。保持时间没有规定，不作考核。",
        "A gentler slope than stated is no test. On a steeper one, holding passes and a slip is no "
        "test. No time is stated, so none is judged.",
    )
)
IN_NEUTRAL = Label(
    "在干硬坡道上挂空挡、熄火，只用驻车制动停住，上坡和下坡方向各一次。如有滑移，填写开始滑移的时间。",
    "On a dry, hard slope, in neutral with the engine off, hold the machine on its parking "
    "brake, facing up and then down. If it slips, enter the time at which it began to.",
)
ON_THE_SLOPE = Label(
    "在干硬的纵向坡道上驻车，上坡和下坡方向各一次。如有滑移，填写开始滑移的时间。",
    "Park on a dry, hard slope, facing up and then down. If the machine slips, enter the time at "
    "which it began to.",
)


def parking_brake(
    *,
    slope: Operand,
    minutes: int | None,
    steeper_counts: bool = False,
    method: Label = IN_NEUTRAL,
    **page: Unpack[PageOptions],
) -> Procedure:
    """Both directions on a `slope` in percent, for `minutes` if the outline states a time.

    `steeper_counts`: the outline says "at least", so that a slip on a steeper slope fails too.
    """
    found = measured(
        "slope_percent", Label("坡度", "Slope"), Number("%", usual=(5, 60)), quantity="angle"
    )
    up, down = (
        _direction("uphill", Label("上坡方向", "Facing uphill")),
        _direction("downhill", Label("下坡方向", "Facing downhill")),
    )
    procedure = Procedure(
        "parking_brake",
        Label("驻车制动", "Parking brake"),
        section="safety",
        method=method,
        fields=[found, up, down],
        **page,
    )
    (up_time, up_held), (down_time, down_held) = _parts(up), _parts(down)
    holds: Expr = up_held & down_held
    conditions, cautions = [require(found, at_least(slope))], []
    requirement = Label(
        "在 {slope}% 的坡道上，上下坡方向均可靠停驻", "Holds both ways on a {slope}% slope"
    )
    if minutes is not None:
        never_slipped = holds
        up_late, down_late = ~up_held & (up_time > minutes), ~down_held & (down_time > minutes)
        holds = (up_held | up_late) & (down_held | down_late)
        requirement += Label(f"不少于 {minutes} min", f" for at least {minutes} min")
        timed = Condition(
            ~holds | ((up_time >= minutes) & (down_time >= minutes)),
            Label(f"每个方向保持不少于 {minutes} min", f"Each direction is held for {minutes} min"),
            Label(
                f"上坡保持 {{up}} min，下坡保持 {{down}} min，均应不少于 {minutes} min。",
                f"It stood {{up}} min uphill and {{down}} min downhill; each must be {minutes} min.",
            ),
            up=up_time,
            down=down_time,
        )
        conditions.append(timed)
        late = Label(
            "样机在规定时间之后发生了滑移。", "The machine slipped after the required time."
        )
        cautions.append(warn_unless(never_slipped | ~holds, late))
    if not steeper_counts:
        too_steep = Label(
            "样机在 {found}% 的坡道上滑移，该坡道陡于规定的 {slope}%，请在规定坡度上重做。",
            "It slipped on {found}%, which is steeper than the stated {slope}%; repeat the test there.",
        )
        fair = Label("滑移只在规定坡度上判定", "A slip counts only on the stated slope")
        conditions.append(
            Condition(holds | (found <= slope), fair, too_steep, found=found, slope=slope)
        )
    slipped = Label("样机在坡道上滑移。", "The machine slipped on the slope.")
    procedure.rule(
        "parking_brake",
        procedure.label,
        conditions=conditions,
        # A slip on a slope that is not yet recorded may turn out to be no test.
        demands=[Condition(holds | ~recorded(found), requirement, slipped, slope=slope)],
        cautions=cautions,
        shows=[found, up_held, down_held],
        notes=[STEEPER_FAILS if steeper_counts else STEEPER_IS_INVALID if minutes else UNTIMED],
    )
    return procedure


def _direction(key: str, label: Label) -> Group:
    time = measured("minutes", label + Label("保持时间", ", time"), Number("min"))
    held = Field("held", label, YesNo(Label("未滑移", "Held"), Label("滑移", "Slipped")))
    return Group(key, Label(""), [time, held])


def _parts(direction: Group) -> list[Field]:
    return [slot.field for slot in direction.slots()]
