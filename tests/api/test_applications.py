"""An application made, filled in and submitted by a program."""

from uuid import uuid4

import pytest
from django.core.files.base import ContentFile

from appraisal.applications import samples
from appraisal.applications.models import Application
from outlines import registry
from tests.api.calling import Api
from tests.support import applications, people

pytestmark = pytest.mark.django_db


@pytest.fixture
def api():
    return Api(people.manufacturer())


@pytest.mark.parametrize("key", [outline.key for outline in registry.newest()])
def test_create_upload_and_submit(api, key):
    spec = registry.examples(key).passing().to_json()["spec"]
    body = {"outline": key, "spec": spec, "request_key": str(uuid4())}
    made, again = (api("POST", "/applications", body, expect=201) for _ in range(2))
    assert made == again
    assert made["models"][0]["spec"] == spec
    path = f"/applications/{Application.objects.get().pk}"
    assert "Still needed" in api("POST", f"{path}/submit", expect=409)["detail"]

    for lack in made["lacking"]:
        sent = api.upload(f"{path}/models/{lack['model_id']}", lack["key"], samples.photo("a"))
        assert (sent.status_code, sent.json()["document"]) == (201, lack["key"])
    assert api("POST", f"{path}/submit")["application"]["stage"] == "submitted"
    api("PATCH", f"{path}/models/{lack['model_id']}", {"spec": {"model": "X"}}, expect=409)
    download = api.client.get(f"/api/v1{path}/files/{sent.json()['id']}")
    assert download.getvalue() == samples.photo("a").read()


def test_every_bad_value_is_named_and_nothing_is_created(api):
    spec = {"model": "4SSZ-2", "rows": "many", "colour": "red", "total_power_kw": {"kw": 1}}
    answer = api("POST", "/applications", {"outline": "mulberry", "spec": spec}, expect=422)
    assert set(answer["problems"]) == {"spec.rows", "spec.colour", "spec.total_power_kw"}
    assert not Application.objects.exists()


def test_null_makes_a_value_blank_and_the_others_stay(api):
    application = applications.application("draft")
    path = f"/applications/{application.pk}"
    change = {"spec": {"rows": None, "header_width_m": "1500 mm"}}
    spec = api("PATCH", f"{path}/models/{application.main.pk}", change)["spec"]
    assert (spec.get("rows"), spec["header_width_m"], spec["model"]) == (None, "1.5", "4SSZ-2")
    assert [lack["key"] for lack in api("GET", path)["lacking"]] == ["spec.rows"]


def test_a_covered_model_is_answered_and_can_be_removed(api):
    path = f"/applications/{applications.application('draft').pk}"
    body = {"role": "covered", "spec": {"model": "4SSZ-2A", "cab": "enclosed"}}
    model = api("POST", f"{path}/models", body, expect=201)
    assert not model["coverage"]["allowed"]
    answer = api("PATCH", f"{path}/models/{model['id']}", {"spec": {"cab": "none"}})["coverage"]
    assert answer["allowed"] and "ear_noise" in answer["tests"]
    api("DELETE", f"{path}/models/{model['id']}", expect=204)
    assert [each["role"] for each in api("GET", path)["models"]] == ["main"]


def test_uploads_are_checked_as_on_the_page(api):
    application = applications.draft()
    path = f"/applications/{application.pk}/models/{application.main.pk}"
    refused = api.upload(path, "photo_rear", ContentFile(b"<html>", "rear.jpg"))
    assert (refused.status_code, refused.json()["detail"]) == (
        409,
        "This file is not a JPEG or PNG picture.",
    )


def test_the_list_holds_only_ones_own_and_pages(api, django_assert_max_num_queries):
    applications.draft(manufacturer=people.other_manufacturer())
    ids = [applications.draft().pk for _ in range(8)]
    api("POST", f"/applications/{ids[0]}/withdraw", {"reason": "重复申请"})
    with django_assert_max_num_queries(4):
        listed = api("GET", "/applications?stage=draft&limit=5&offset=1")
    assert (listed["count"], [each["id"] for each in listed["items"]]) == (7, ids[6:1:-1])
    api("GET", "/applications?limit=201", expect=422)


def test_the_status_carries_the_comments_of_a_return(api):
    answer = api("GET", f"/applications/{applications.application('returned').pk}")
    assert (answer["application"]["stage"], answer["comment"][:4]) == ("returned", "铭牌照片")


@pytest.mark.parametrize(
    "path", ["/applications/null", "/applications/" + "9" * 30, "/nothing", "/a%0Ab"]
)
def test_a_mistyped_address_is_answered_in_json(api, path):
    assert "no such thing" in api("GET", path, expect=404)["detail"]


@pytest.mark.parametrize("text", ["a\0b", "\ud800"], ids=ascii)
def test_text_that_no_database_can_store_is_refused(api, text):
    path = f"/applications/{applications.draft().pk}"
    api("POST", f"{path}/withdraw", {"reason": text}, expect=422)
    for spec in ({"model": text}, {text: 1}):
        api("POST", "/applications", {"outline": "mulberry", "spec": spec}, expect=422)
