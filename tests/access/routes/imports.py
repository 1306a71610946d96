from tests.access.routes.fieldtests import in_testing
from tests.access.walk import EVERYONE, INSPECTOR, OWNER, STAFF, Route
from tests.support import applications


def machine(made):
    return [made.pk, made.main.pk]


ROUTES = [
    Route("imports:template", EVERYONE, lambda: ["mulberry"]),
    Route("imports:spec", OWNER, machine, given=applications.draft),
    Route("imports:readings", STAFF, machine, INSPECTOR, in_testing),
    Route("imports:workbook", STAFF, machine, given=in_testing),
]
