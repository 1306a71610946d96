"""From choosing an outline to the assignment."""

import datetime
from concurrent.futures import ThreadPoolExecutor
from uuid import uuid4

import pytest
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from appraisal.applications import samples
from appraisal.applications.models import Application
from appraisal.applications.services import declare, documents, intake
from appraisal.audit.models import Event
from appraisal.errors import Refused
from outlines import registry
from tests.applications.pages import form_data, parsed, text, url
from tests.support import applications, people


def stage_of(application):
    return Application.objects.get(pk=application.pk).stage


def assignment(**changes):
    return {"inspectors": [people.inspector().pk], "date": timezone.localdate()} | changes


def test_choosing_an_outline_twice_opens_one_draft(as_maker):
    new = reverse("applications:new")
    data = form_data(as_maker.get(new), "outline-mulberry") | {"outline": "mulberry"}
    first, second = as_maker.post(new, data), as_maker.post(new, data)
    application = Application.objects.get()
    assert first.url == second.url == url("spec", application)
    assert (application.outline_key, application.edition) == ("mulberry", "2021")


def test_an_unknown_outline_is_refused(as_maker):
    response = as_maker.post(reverse("applications:new"), {"outline": "x", "request_key": uuid4()})
    assert "Choose one of the outlines" in text(response)
    assert not Application.objects.exists()


@pytest.mark.django_db(transaction=True)
def test_simultaneous_clicks_make_one_draft_and_one_submission():
    maker, key = people.manufacturer(), uuid4()

    def at_once(act):
        def run(_):
            try:
                return act()
            except Refused:
                return None
            finally:
                connection.close()

        with ThreadPoolExecutor(4) as pool:
            return list(pool.map(run, range(4)))

    made = at_once(lambda: declare.start(maker, registry.get("mulberry"), request_key=key))
    assert made == [Application.objects.get()] * 4
    samples.fill(made[0].main, maker, registry.examples("mulberry").passing().values)
    at_once(lambda: declare.submit(Application.objects.get(), maker))
    assert (
        made[0].submissions.count() == Event.objects.filter(code="application.moved").count() == 1
    )


def test_what_is_missing_is_listed_with_links_and_blocks_submission(as_maker, maker, complete):
    declare.save_spec(complete.main, maker, {"spec.rows": None})
    documents.remove(complete.attachments.get(kind="photo_rear"), maker)
    listed = parsed(as_maker.get(url("overview", complete))).get_element_by_id("readiness")
    assert [(link.text, link.get("href")) for link in listed.xpath(".//li//li/a")] == [
        ("Rows cut", url("spec", complete) + "#row-spec.rows"),
        ("Rear", url("documents", complete) + "#document-photo_rear"),
    ]
    assert "Rows cut; Rear" in text(as_maker.post(url("submit", complete), follow=True))
    assert stage_of(complete) == "draft"


def test_submit_accept_and_assign(as_maker, as_administrator, complete):
    as_maker.post(url("submit", complete))
    as_administrator.post(url("accept", complete), {"submission": complete.submissions.get().pk})
    as_administrator.post(url("assign", complete), assignment(place="东试验场"))
    overview = as_maker.get(url("overview", complete))
    assert parsed(overview).xpath("//*[@aria-current='step']")[0].text_content() == "Testing"
    assert "东试验场" in text(overview)
    assert list(Application.objects.assigned_to(people.inspector())) == [complete]


def test_a_return_reopens_it_and_the_administrator_sees_what_changed(
    as_maker, as_administrator, maker
):
    application = applications.application("submitted")
    as_administrator.post(url("return", application), {"comment": "功率与铭牌不符"})
    assert "功率与铭牌不符" in text(as_maker.get(url("overview", application)))
    declare.save_spec(application.main, maker, {"spec.total_power_kw": "40.4"})
    documents.add(application.main, maker, "photo_nameplate", samples.photo("clearer"))
    as_maker.post(url("submit", application))

    panel = parsed(as_administrator.get(url("overview", application))).get_element_by_id("changes")
    assert "功率与铭牌不符" in panel.text_content()
    assert [[cell.text for cell in row] for row in panel.xpath(".//tbody/tr")] == [
        ["Total power", "36.8 kW", "40.4 kW"],
        ["Nameplate", "photo_nameplate.jpg", "clearer.jpg"],
    ]


def test_an_old_page_cannot_accept_a_newer_submission(as_administrator, administrator, maker):
    application = applications.application("submitted")
    read = application.submissions.get().pk
    intake.return_to_manufacturer(application, administrator, "请补正")
    declare.submit(application, maker)
    response = as_administrator.post(url("accept", application), {"submission": read}, follow=True)
    assert "submitted again" in text(response)
    assert stage_of(application) == "submitted"


@pytest.mark.parametrize(("step", "stage"), [("return", "returned"), ("reject", "rejected")])
def test_returning_and_rejecting_need_a_reason(as_administrator, step, stage):
    application = applications.application("submitted")
    assert "required" in text(as_administrator.post(url(step, application), {"comment": " "}))
    assert stage_of(application) == "submitted"
    as_administrator.post(url(step, application), {"comment": "理由"})
    assert stage_of(application) == stage


def test_design_values_cannot_be_reopened_once_testing_has_begun(administrator):
    with pytest.raises(Refused):
        intake.return_to_manufacturer(applications.application(), administrator, "请改")


@pytest.mark.parametrize("stage", ["draft", "submitted", "returned", "accepted", "testing"])
def test_withdrawing_closes_it(as_maker, maker, stage):
    application = applications.application(stage)
    as_maker.post(url("withdraw", application))
    assert stage_of(application) == "withdrawn"
    with pytest.raises(Refused):
        declare.submit(application, maker)
    with pytest.raises(Refused):
        declare.save_spec(application.main, maker, {"spec.rows": 3})


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda: {"inspectors": []}, "required"),
        (lambda: {"inspectors": [people.administrator().pk]}, "valid choice"),
        (lambda: {"inspectors": [people.inspector("gone", is_active=False).pk]}, "valid choice"),
        (lambda: {"date": datetime.date(2020, 1, 1)}, "cannot be before"),
    ],
)
def test_a_bad_assignment_is_refused_and_the_place_is_kept(as_administrator, change, message):
    application = applications.application("accepted")
    response = as_administrator.post(
        url("assign", application), assignment(place="东场", **change())
    )
    assert message in text(response)
    assert 'value="东场"' in text(response)
    assert stage_of(application) == "accepted"


def test_reassigning_twice_is_recorded_once(as_administrator):
    application, other = applications.application(), people.other_inspector()
    for _ in range(2):
        as_administrator.post(url("assign", application), assignment(inspectors=[other.pk]))
    assert list(application.inspectors.all()) == [other]
    assert Event.objects.filter(code="application.reassigned").count() == 1


def test_the_timeline_tells_the_story_newest_first(as_maker, as_administrator, maker, blank):
    for path, value in registry.examples("mulberry").passing().values.items():
        if path in ("spec.rows", "spec.model"):
            declare.save_spec(blank.main, maker, {path: value})
    samples.fill(blank.main, maker, registry.examples("mulberry").passing().values)
    declare.submit(blank, maker)
    intake.reject(blank, people.administrator(), "<i>不在范围内</i>")

    def lines(client):
        page = parsed(client.get(url("timeline", blank)))
        return [each.text for each in page.xpath("//ol[@class='timeline']/li/*[not(self::time)]")]

    told = lines(as_administrator)
    assert told[:3] == [
        "Rejected the application",
        "<i>不在范围内</i>",
        "Submitted the application",
    ]
    assert told[-2:] == [f"Saved {len(blank.main.spec.values)} values", "Started the application"]
    assert lines(as_maker) == told[:-2] + told[-1:]
