"""The outline's tests, in the order in which an inspector works through them."""

from outlines.models import FormulaSet

from . import conditions, innovation, performance, safety_tests


class MulberryFormulas(FormulaSet):
    innovation = innovation.procedure

    brake_site = safety_tests.brake_site
    service_brake = safety_tests.service_brake
    parking_site = safety_tests.parking_site
    parking_brake = safety_tests.parking_brake
    noise_site = safety_tests.noise_site
    ear_noise = safety_tests.ear_noise

    site = conditions.site
    crop_survey = conditions.crop_survey
    speed = conditions.speed
    stubble_height = performance.stubble_height
    missed_cut = performance.missed_cut
    stubble_damage = performance.stubble_damage
    leaf_loss = performance.leaf_loss
    laying_angle = performance.laying_angle
    bundling = performance.bundling
    chop_sampling = performance.chop_sampling
    chop_length = performance.chop_length
    spreading = performance.spreading

    class Meta:
        proxy = True
