"""The scheme's tests, in the order in which an inspector works through them."""

from outlines.models import FormulaSet

from . import advancement, conditions, performance, safety_tests


class CaraganaFormulas(FormulaSet):
    innovation = advancement.procedure

    ambient_noise = safety_tests.ambient_noise
    ear_noise = safety_tests.ear_noise
    service_brake = safety_tests.service_brake
    parking_site = safety_tests.parking_site
    parking_brake = safety_tests.parking_brake

    site = conditions.site
    crop_survey = conditions.crop_survey
    weather = conditions.weather
    harvest = performance.harvest
    stubble = performance.stubble

    faults = safety_tests.faults

    class Meta:
        proxy = True
