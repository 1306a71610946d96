"""4.3: which models an appraised one may cover."""

from functools import reduce
from operator import and_

from outlines.common.coverage import lesser_cab
from outlines.rules import (
    AT_HAND_IN,
    Circumstance,
    Condition,
    Coverage,
    Expr,
    Ground,
    Item,
    Label,
    Procedure,
    Scope,
    confirm,
    confirmed,
    filled,
    matches,
    of_main,
    only_for,
)
from outlines.rules.consistency import NOT_YET_CONFIRMED

from .models import MulberrySpec as Spec
from .models.options import UNLOADING

_front, _rear = ~Spec.front_drive.is_("none"), ~Spec.rear_drive.is_("none")
_spreads, _collects = Spec.functions.has("chop_spread"), Spec.functions.has("chop_collect")


def _unchanged(item: Item) -> Expr:
    return matches(item, of_main(item))


def _same(question: Expr) -> Expr:
    return question.equals(of_main(question))


WHEELS = [
    Spec.steering_track_mm,
    Spec.steering_tyre,
    Spec.drive_track_mm,
    Spec.drive_tyre,
    Spec.drive_track_range_mm,
    Spec.drive_track_steps_mm,
]
TWO_WHEEL_DRIVE = Ground(
    "4.3.1 b)",
    Label("两轮驱动", "Two-wheel drive"),
    [Spec.front_drive, Spec.rear_drive],
    [
        Condition(
            of_main(Spec.wheeled & _front & _rear)
            & ((_unchanged(Spec.front_drive) & ~_rear) | (_unchanged(Spec.rear_drive) & ~_front)),
            Label(
                "主机型为四轮驱动，涵盖机型少一个驱动桥",
                "The main model drives four wheels, and this one two of them",
            ),
            Label(
                "只有四轮驱动机型能涵盖两轮驱动机型，且保留的驱动桥应与主机型相同。",
                "Only a four-wheel-drive model covers a two-wheel-drive one, whose driven axle must be the same.",
            ),
        )
    ],
    ["service_brake", "parking_brake"],
    checks=["safety.parking_lock"],  # It is part of 5.3.1.1.
    follows=[(Spec.front_drive, WHEELS), (Spec.rear_drive, WHEELS)],
)

_OTHER_FUNCTIONS = ("herbaceous_windrow", "herbaceous_bundle", "branch_windrow", "branch_bundle")
_rest_unchanged = reduce(and_, (_same(Spec.functions.has(each)) for each in _OTHER_FUNCTIONS))
_no_new_unloading = reduce(
    and_,
    (~Spec.unloading.has(each) | of_main(Spec.unloading.has(each)) for each in UNLOADING.options),
)

_one_unit = Circumstance("one_unit", Label("按 4.3.1 c) 涵盖", "it is covered under 4.3.1 c)"))
_same_place = confirmed(
    "same_place",
    Label("该机构的安装位置与主机型相同", "The unit is in the same place as on the main model"),
    applies=_one_unit,
)
unit_position = Procedure(
    "unit_position",
    Label("涵盖机型的机构位置", "Position of a covered model's unit"),
    clause="4.3.1 c)",
    section="consistency",
    scopes=[only_for(_one_unit, Label("按 4.3.1 c) 涵盖的机型", "models covered under 4.3.1 c)"))],
    method=Label(
        "对照主机型的样机，核对切碎回收或切碎还田机构的安装位置。",
        "Compare where the collecting or spreading unit sits with the main model's sample.",
    ),
    fields=[_same_place],
)
unit_position.rule(
    "unit_position",
    unit_position.label,
    scopes=[Scope(filled(_same_place) | AT_HAND_IN, NOT_YET_CONFIRMED)],
    demands=[confirm(_same_place)],
    shows=[_same_place],
    secondary=True,
)
ONE_MECHANISM = Ground(
    "4.3.1 c)",
    Label("只配切碎回收或切碎还田一种机构", "Only one of the collecting and spreading units"),
    [Spec.functions, Spec.unloading],
    [
        Condition(
            of_main(_spreads & _collects)
            & ~_spreads.equals(_collects)
            & _rest_unchanged
            & _no_new_unloading,
            Label(
                "主机型兼有切碎回收和切碎还田机构，涵盖机型只有其一",
                "The main model collects and spreads, and this one does one of the two",
            ),
            Label(
                "只有兼具切碎回收和切碎还田机构的机型，才能涵盖只配其中一种机构、其余功能相同的机型。",
                "Only a model that both collects and spreads covers one that has a single one of those units and is otherwise the same.",
            ),
        )
    ],
    in_use=_one_unit,
)

COVERAGE = Coverage(
    "4.3.1",
    [
        lesser_cab(Spec.cab, clause="4.3.1 a)", tests=["ear_noise"], size=Spec.overall_size_mm),
        TWO_WHEEL_DRIVE,
        ONE_MECHANISM,
    ],
)
