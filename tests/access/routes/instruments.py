from fieldtests.instruments import examples
from fieldtests.instruments.models import Calibration
from tests.access.walk import ADMINISTRATOR, INSPECTOR, STAFF, Route
from tests.support import applications, people


def calibration():
    examples.equip(people.administrator(), ["time"])
    return Calibration.objects.get()


def in_testing():
    return applications.application("testing")


def route(name, who, args=lambda found: [found.instrument_id]):
    return Route(f"instruments:{name}", who, args, given=calibration)


ROUTES = [
    route("index", STAFF, None),
    route("add", ADMINISTRATOR, None),
    route("detail", STAFF),
    route("change", ADMINISTRATOR),
    route("calibrate", ADMINISTRATOR),
    route("certificate", STAFF, lambda found: [found.instrument_id, found.pk]),
    route("void", ADMINISTRATOR, lambda found: [found.instrument_id, found.pk]),
    Route("instruments:day", INSPECTOR, lambda made: [made.pk], given=in_testing),
    Route("exports:start", STAFF, lambda _: ["instruments", "csv"], given=calibration),
]
