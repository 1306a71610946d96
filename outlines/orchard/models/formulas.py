"""The outline's tests, in the order in which an inspector works through them."""

from outlines.models import FormulaSet

from . import cutting, innovation, safety_tests, spraying


class OrchardFormulas(FormulaSet):
    innovation = innovation.procedure

    noise_site = safety_tests.noise_site
    ear_noise_sprayer = safety_tests.ear_noise_sprayer
    ear_noise_weeder = safety_tests.ear_noise_weeder
    ear_noise_chipper = safety_tests.ear_noise_chipper
    speed_site = safety_tests.speed_site
    top_speed = safety_tests.top_speed
    parking_site = safety_tests.parking_site
    parking_brake = safety_tests.parking_brake

    spray_site = spraying.spray_site
    spray_reach = spraying.spray_reach
    spray_rate = spraying.spray_rate
    weeding_site = cutting.weeding_site
    weeding = cutting.weeding
    chipping_site = cutting.chipping_site
    chipping = cutting.chipping
    branch_trial = cutting.branch_trial

    class Meta:
        proxy = True
