import json
from uuid import uuid4

from appraisal.applications import samples
from appraisal.station.api import tokens
from tests.access.routes.applications import a_photo, itself, last_model
from tests.access.walk import EVERYONE, MANUFACTURERS, NOBODY, OWNER, STAFF, USERS, Route
from tests.api.calling import bearer
from tests.support import applications, people, reports


def call(verb="POST", body=None):
    """Where the walk would POST, send `verb` with a body that is good."""

    def send(client, method, url, user):
        if method == "get":
            return client.get(url, headers=bearer(user))
        content = json.dumps(body or {})
        return client.generic(verb, url, content, "application/json", headers=bearer(user))

    return send


def upload(client, method, url, user):
    data = {"document": "emissions", "file": samples.pdf("a")} if method == "post" else {}
    return getattr(client, method)(url, data, headers=bearer(user))


def draft():
    made = applications.application("draft")
    applications.add_model(made, "covered")
    return made


def issued():
    return reports.issued().application


def its_report(made):
    return [made.pk, made.reports.get().pk]


def mulberry():
    return ["mulberry"]


def a_token():
    tokens.issue(people.manufacturer(), "tests", uuid4())
    return [people.manufacturer().api_tokens.get().pk]


def of_an_application(given, readers):
    operations = [
        ("get_application", itself, call()),
        ("add_model", itself, call(body={"role": "variant"})),
        ("change_model", last_model, call("PATCH", {"spec": {}})),
        ("remove_model", last_model, call("DELETE")),
        ("upload_file", last_model, upload),
        ("download_file", a_photo, call()),
        ("remove_file", a_photo, call("DELETE")),
        ("submit_application", itself, call()),
        ("withdraw_application", itself, call()),
        ("list_reports", itself, call()),
    ]
    return [Route(f"api:{name}", readers, args, OWNER, given, s) for name, args, s in operations]


NEW = call(body={"outline": "mulberry"})

ROUTES = [
    Route("tokens:index", USERS),
    Route("tokens:revoke", OWNER, a_token),
    Route("api:api-root", NOBODY),
    Route("api_not_found", NOBODY, mulberry),
    Route("api:openapi-json", EVERYONE),
    Route("api:openapi-view", EVERYONE),
    Route("api:list_outlines", EVERYONE),
    Route("api:search_register", EVERYONE),
    Route("api:get_outline", EVERYONE, mulberry),
    Route("api:get_record_schema", EVERYONE, mulberry),
    Route("api:judge_record", USERS, send=NEW),
    Route("api:list_applications", USERS, post=MANUFACTURERS, send=NEW),
    Route("api:create_application", USERS, post=MANUFACTURERS, send=NEW),
    *of_an_application(draft, OWNER),
    *of_an_application(issued, OWNER | STAFF),
    Route("api:get_verdict", OWNER | STAFF, itself, given=issued, send=call()),
    Route("api:download_report", OWNER | STAFF, its_report, given=issued, send=call()),
]
