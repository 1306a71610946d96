"""The outline's tests, in the order in which an inspector works through them."""

from outlines.models import FormulaSet

from . import conditions, documents, performance, safety_tests


class MilletFormulas(FormulaSet):
    ratings = documents.ratings
    innovation = documents.innovation

    brake_site = safety_tests.brake_site
    service_brake = safety_tests.service_brake
    travel_speed = safety_tests.travel_speed
    parking_site = safety_tests.parking_site
    parking_brake = safety_tests.parking_brake
    noise_site = safety_tests.noise_site
    ear_noise = safety_tests.ear_noise

    site = conditions.site
    crop_survey = conditions.crop_survey
    weather = conditions.weather
    harvest = performance.harvest
    baling = performance.baling

    class Meta:
        proxy = True
