"""Outlines, their JSON Schema, judging, and the API's own documentation."""

import pytest
from jsonschema import Draft202012Validator
from playwright.sync_api import expect

from outlines import registry
from tests.api.calling import Api
from tests.support import people

pytestmark = pytest.mark.django_db

MISSED_CUT = (
    '{"outline": "mulberry", "readings": {"missed_cut": {"plots": ['
    '{"total": 100, "missed": %s}, {"total": 100, "missed": 5}, {"total": 100, "missed": 5}]}}}'
)


@pytest.fixture
def api():
    return Api(people.manufacturer())


def test_anyone_can_read_the_outlines():
    mulberry = next(each for each in Api()("GET", "/outlines") if each["key"] == "mulberry")
    assert mulberry == Api()("GET", "/outlines/mulberry?edition=2021")
    assert mulberry["code"] == "DG37/Z 012-2021"
    assert sum(document["photo"] for document in mulberry["documents"]) == 4
    Api()("GET", "/outlines/mulberry?edition=1999", expect=404)


@pytest.mark.parametrize("key", [outline.key for outline in registry.newest()])
def test_the_schema_takes_the_outlines_records_and_refuses_others(api, key):
    schema = Api()("GET", f"/outlines/{key}/schema")
    Draft202012Validator.check_schema(schema)
    validator, examples = Draft202012Validator(schema), registry.examples(key)
    for example, conclusion in ((examples.passing(), "pass"), (examples.failing(), "fail")):
        validator.validate(example.to_json())
        assert api("POST", "/judge", example.to_json())["conclusion"] == conclusion
    for spec in ({"colour": "red"}, {"model": ["a list"]}, {"cab": "tent"}):
        assert not validator.is_valid({"outline": key, "spec": spec})


@pytest.mark.parametrize(("missed", "status"), [("5", "pass"), ("6", "fail")])
def test_a_partial_record_is_judged_with_its_working(api, missed, status):
    result = api("POST", "/judge", MISSED_CUT % missed)["results"]["missed_cut_rate"]
    assert (result["status"], result["clause"]) == (status, "5.4.3.4")
    assert f"{missed}" in result["working"]["en"] and "100" in result["working"]["en"]


def test_numbers_are_read_from_their_digits(api):
    record = '{"outline": "mulberry", "safety": {"step_width": {"width_mm": %s}}}'
    for width, conclusion in (("299.99999999999999999", "fail"), ("300.0", "incomplete")):
        assert api("POST", "/judge", record % width)["conclusion"] == conclusion


@pytest.mark.parametrize(
    ("body", "status", "field"),
    [
        (MISSED_CUT % '"many"', 422, "readings.missed_cut.plots.0.missed"),
        (MISSED_CUT % "NaN", 422, "readings.missed_cut.plots.0.missed"),
        ('{"outline": "turnip"}', 422, "outline"),
        ('{"outline": "mulberry", "\\ud800": 1}', 422, "?"),
        ("[]", 422, None),
        ("", 422, None),
        ("{", 400, None),
        (b"\xff\xfe\xfd", 400, None),
        ('{"outline": "mulberry", "outline": "mulberry"}', 400, None),
        ("[" * 100_000, 400, None),
        (" " * 3_000_000, 400, None),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_a_bad_record_gets_an_error_that_names_the_field(api, body, status, field):
    answer = api("POST", "/judge", body, expect=status)
    assert answer["detail"]
    assert field is None or list(answer["problems"]) == [field]


def test_the_documentation_needs_nothing_from_elsewhere(page, live_server):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(f"{live_server.url}/api/v1/docs")
    page.get_by_text("List Outlines").click()
    expect(page.get_by_text("The newest edition of each outline.")).to_be_visible()
    assert [url for url in asked if not url.startswith((live_server.url, "data:"))] == []
