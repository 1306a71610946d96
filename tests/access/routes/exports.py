from appraisal.exports import making
from appraisal.exports.models import Export
from tests.access.walk import ADMINISTRATOR, OWNER, STAFF, USERS, Route
from tests.support import people


def export():
    asked = {"listing": "applications", "format": "csv", "language": "en"}
    made = Export.objects.create(user=people.manufacturer(), **asked)
    making.write(made)
    return [made.pk]


ROUTES = [
    Route("exports:start", USERS, lambda: ["applications", "csv"]),
    Route("exports:start", ADMINISTRATOR, lambda: ["staff", "csv"]),
    Route("exports:start", ADMINISTRATOR, lambda: ["companies", "csv"]),
    Route("exports:start", STAFF, lambda: ["statistics", "csv"]),
    Route("exports:progress", OWNER, export),
    Route("exports:download", OWNER, export),
]
