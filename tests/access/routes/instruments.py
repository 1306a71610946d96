from fieldtests.instruments import examples
from fieldtests.instruments.models import Calibration
from tests.access.walk import ADMINISTRATOR, STAFF, Route
from tests.support import people


def calibration():
    examples.equip(people.administrator(), ["time"])
    return Calibration.objects.get()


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
    Route("exports:start", STAFF, lambda _: ["instruments", "csv"], given=calibration),
]
