import json

from appraisal.applications import samples
from fieldtests.services import photos
from tests.access.walk import ADMINISTRATOR, EVERYONE, INSPECTOR, INSPECTORS, STAFF, Route
from tests.support import applications, people


def in_testing():
    return applications.application("testing")


def application(made):
    return [made.pk]


def procedure(made):
    return [made.pk, made.main.pk, "speed"]


def plot(made):
    return [made.pk, made.main.pk, "plots", 2]


def photographed():
    made = in_testing()
    photos.attach(
        made.main, made.outline.procedures["speed"], people.inspector(), samples.photo("x")
    )
    return made.attachments.last()


def attachment(found):
    return [found.application_id, found.pk]


def empty_batch(client, method, url, user):
    batch = {"format": 1, "user": user and user.pk, "changes": []}
    return client.generic(method, url, json.dumps(batch), "application/json")


def photo(client, method, url, user):
    change = {"id": "0" * 32, "procedure": "speed"}
    batch = {"format": 1, "user": user and user.pk, "changes": [change]}
    return getattr(client, method)(url, {"batch": json.dumps(batch)})


ROUTES = [
    Route("fieldtests:index", STAFF, application, given=in_testing),
    Route("fieldtests:declared", STAFF, application, given=in_testing),
    Route("fieldtests:history", STAFF, application, given=in_testing),
    Route("fieldtests:hand_in", STAFF, application, INSPECTOR, in_testing),
    Route("fieldtests:held", STAFF, application, INSPECTOR | ADMINISTRATOR, in_testing),
    Route("fieldtests:reasons", STAFF, application, INSPECTOR, in_testing),
    Route("fieldtests:procedure", STAFF, procedure, INSPECTOR, in_testing),
    Route("fieldtests:plot", STAFF, plot, INSPECTOR, in_testing),
    Route("fieldtests:repeat", INSPECTOR, procedure, given=in_testing),
    Route("fieldtests:add_photo", INSPECTOR, procedure, given=in_testing),
    Route("fieldtests:strike_photo", INSPECTOR, attachment, given=photographed),
    Route("fieldtests:sign_off", INSPECTOR, application, given=in_testing),
    Route("fieldtests:pack", INSPECTOR, application, given=in_testing),
    Route("fieldtests:sync", INSPECTOR, application, given=in_testing, send=empty_batch),
    Route("fieldtests:sync_photo", INSPECTOR, application, given=in_testing, send=photo),
    Route("fieldtests:home", INSPECTORS),
    Route("fieldtests:upload", INSPECTORS),
    Route("fieldtests:outline", INSPECTORS, lambda: ["mulberry"]),
    Route("fieldtests:manifest", EVERYONE),
    Route("fieldtests:worker", EVERYONE),
]
