import json
import uuid

import pytest
from django.urls import reverse
from django.utils import timezone, translation

from fieldtests.services import recording, repeating
from tests.fieldtests.readings import WIND
from tests.support import applications, people
from tests.support.tablet import PORTRAIT, Link, Tablet


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


@pytest.fixture
def inspector(db):
    return people.inspector()


@pytest.fixture
def application(inspector):
    """Mulberry, in testing, with nothing recorded."""
    people.station()
    return applications.application("testing")


@pytest.fixture
def save(application, inspector):
    return lambda typed, **options: recording.save(application.main, inspector, typed, **options)


@pytest.fixture
def repeat(application, inspector):
    def run(key, reason="", **options):
        procedure = application.outline.procedures[key]
        return repeating.repeat(application.main, procedure, inspector, reason, **options)

    return run


@pytest.fixture
def change(application):
    def make(path=WIND, value="1", was=None, **more):
        place = application.outline.procedure_of.get(path)
        return {
            "id": uuid.uuid4().hex,
            "kind": "value",
            "application": application.pk,
            "machine": application.main.pk,
            "procedure": place.key if place else "",
            "attempt": 1,
            "revision": 0,
            "at": timezone.now().isoformat(),
            "path": path,
            "value": value,
            "was": was,
            **more,
        }

    return make


@pytest.fixture
def send(application, inspector):
    client = people.client_for(inspector)

    def post(*changes, file=None, **more):
        now = timezone.now().isoformat()
        batch = {"format": 1, "user": inspector.pk, "sent_at": now, "changes": changes, **more}
        if file:
            url = reverse("fieldtests:sync_photo", args=[application.pk])
            return client.post(url, {"batch": json.dumps(batch), "file": file})
        url = reverse("fieldtests:sync", args=[application.pk])
        return client.post(url, json.dumps(batch), "application/json")

    return post


@pytest.fixture
def link(transactional_db):
    with Link().serving() as served:
        yield served


@pytest.fixture
def new_tablet(link, application, new_page):
    """A tablet on which `user`, by default the assigned inspector, is logged in."""

    def make(user=None, **options):
        page = new_page(**{"viewport": PORTRAIT, **options})
        client = people.client_for(user or people.inspector())
        session = {"name": "sessionid", "value": client.cookies["sessionid"].value, "url": link.url}
        page.context.add_cookies([session])
        return Tablet(page, link, application)

    return make


@pytest.fixture
def tablet(new_tablet):
    return new_tablet()
