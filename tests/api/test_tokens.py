"""Making, using and revoking API tokens."""

import hashlib
from uuid import uuid4

import pytest
from django.core import serializers
from django.urls import reverse

from appraisal.accounts.models import User
from appraisal.audit.models import Event
from appraisal.station.api.models import Token
from tests.api.calling import Api
from tests.applications.pages import parsed, text
from tests.support import people

pytestmark = pytest.mark.django_db


def status_with(secret):
    headers = {"authorization": f"Bearer {secret}"}
    return people.client_for(None).get("/api/v1/applications", headers=headers).status_code


def test_a_token_is_shown_once_stored_hashed_and_works_until_revoked():
    client, data = people.client_for(people.manufacturer()), {"name": "ERP", "request_key": uuid4()}
    answers = [client.post(reverse("tokens:index"), data) for _ in range(2)]
    (secret,) = {parsed(answer).get_element_by_id("secret").text for answer in answers}
    token = Token.objects.get()
    assert token.sha256 == hashlib.sha256(secret.encode()).hexdigest()
    kept = serializers.serialize("json", [token, *Event.objects.all()])
    assert secret not in kept + text(client.get(reverse("tokens:index")))
    assert (status_with(secret), status_with(secret[:-1]), status_with(token.sha256)) == (
        200,
        401,
        401,
    )

    client.post(reverse("tokens:revoke", args=[token.pk]))
    assert status_with(secret) == 401
    assert "has been revoked" in text(client.post(reverse("tokens:index"), data))


@pytest.mark.parametrize("change", [{"is_active": False}, {"must_change_password": True}])
def test_a_token_stops_with_its_account(change):
    api = Api(people.manufacturer())
    User.objects.update(**change)
    api("GET", "/applications", expect=401)


def test_a_token_does_not_get_round_the_second_step_that_the_station_requires():
    api = Api(people.inspector())
    api("GET", "/applications")
    people.station(requires_totp=True)
    api("GET", "/applications", expect=401)


def test_a_log_in_cookie_is_no_token():
    response = people.client_for(people.manufacturer()).get("/api/v1/applications")
    assert (response.status_code, response["WWW-Authenticate"]) == (401, "Bearer")
