"""4.4: which models an appraised one may cover."""

from outlines.common.coverage import lesser_cab
from outlines.rules import Condition, Coverage, Ground, Label, matches, of_main

from .models import MilletSpec as Spec

TESTS = ["service_brake", "parking_brake", "ear_noise"]  # 4.4.2: the same on every ground

_front, _rear = (
    axle.is_("hydrostatic", "mechanical") for axle in (Spec.front_axle, Spec.rear_axle)
)
TWO_WHEEL_DRIVE = Ground(
    "4.4.1.1 b)",
    Label("两轮驱动", "Two-wheel drive"),
    [Spec.drive, Spec.front_axle, Spec.rear_axle],
    [
        Condition(
            of_main(Spec.drive.is_("four_wheel"))
            & Spec.drive.is_("two_wheel")
            & (
                (_front & matches(Spec.front_axle, of_main(Spec.front_axle)) & ~_rear)
                | (_rear & matches(Spec.rear_axle, of_main(Spec.rear_axle)) & ~_front)
            ),
            Label(
                "主机型为 4×4，涵盖机型为 4×2，保留的驱动桥相同",
                "The main model is 4×4 and this one 4×2, with the same driven axle",
            ),
            Label(
                "只有四轮驱动机型能涵盖两轮驱动机型，且保留的驱动桥应与主机型相同。",
                "Only a four-wheel-drive model covers a two-wheel-drive one, whose driven axle must be the same.",
            ),
        )
    ],
    TESTS,
    follows=[(Spec.drive, [Spec.steering_track_mm, Spec.drive_track_mm])],
)

MANUAL_UNLOADING = Ground(
    "4.4.1.1 c)",
    Label("人工接粮", "Bagging by hand"),
    [Spec.unloading],
    [
        Condition(
            Spec.unloading.is_("manual"),
            Label(
                "主机型自动卸粮，涵盖机型人工接粮",
                "The main model unloads itself, and this one is bagged by hand",
            ),
            Label(
                "人工接粮的机型不能反向涵盖自动卸粮的机型。",
                "A model that is bagged by hand cannot cover one that unloads itself; coverage never goes upward.",
            ),
        )
    ],
    TESTS,
)

LOWER_FEED_RATE = Ground(
    "4.4.1.2",
    Label("喂入量较小", "A lower feed rate"),
    [Spec.feed_rate_kgs, Spec.header_width_mm, Spec.engine_power_kw],
    [
        Condition(
            Spec.feed_rate_kgs < of_main(Spec.feed_rate_kgs),
            Label("喂入量小于主机型", "Its feed rate is below the main model's"),
            Label(
                "割台工作幅宽、发动机功率或喂入量不同时，涵盖机型的喂入量应小于主机型，不能反向涵盖。",
                "Where header width, engine power or feed rate differs, the covered model's feed rate must be the lower; coverage never goes upward.",
            ),
        ),
        Condition(
            ~of_main(Spec.large),
            Label("主机型为中型或小型", "The main model is medium or small"),
            Label(
                "大型机不能涵盖喂入量、割台工作幅宽或发动机功率不同的机型。",
                "A large model covers none with another feed rate, header width or engine power.",
            ),
        ),
        Condition(
            ~Spec.small | of_main(Spec.small | Spec.large),
            Label("中型不涵盖小型", "A medium model does not cover a small one"),
            Label("中型不能涵盖小型。", "A medium model never covers a small one."),
        ),
    ],
    TESTS,
    alone=True,
    follows=[(Spec.header_width_mm, [Spec.overall_size_mm])],
)

COVERAGE = Coverage(
    "4.4.1",
    [
        lesser_cab(Spec.cab, clause="4.4.1.1 a)", tests=TESTS, size=Spec.overall_size_mm),
        TWO_WHEEL_DRIVE,
        MANUAL_UNLOADING,
        LOWER_FEED_RATE,
    ],
)
