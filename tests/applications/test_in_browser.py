"""What the scripts of the spec table and the documents page add."""

import pytest
from playwright.sync_api import expect

from appraisal.applications import samples
from appraisal.applications.models import Machine
from appraisal.applications.services import further_models
from tests.applications.pages import url
from tests.support import applications, people


@pytest.fixture
def visit(page, live_server):
    """Open a page of the live server as the manufacturer."""

    def open_page(address):
        session = people.client_for(people.manufacturer()).cookies["sessionid"].value
        page.context.add_cookies([{"name": "sessionid", "value": session, "url": live_server.url}])
        page.goto(live_server.url + address)

    return open_page


def row(page, key):
    return page.locator(f'[data-path="spec.{key}"]')


def enter(page, key, typed):
    row(page, key).locator("input").fill(typed)
    page.keyboard.press("Enter")


def test_rows_are_saved_as_they_are_left_and_none_is_lost_to_a_broken_connection(page, visit):
    application = applications.draft()
    visit(url("spec", application))
    row(page, "mounting").locator("select").select_option("self_propelled")
    expect(row(page, "cab")).to_be_visible()
    row(page, "mounting").locator("select").select_option("mounted")
    expect(row(page, "cab")).to_be_hidden()
    enter(page, "header_width_m", "1200mm")
    expect(row(page, "header_width_m")).to_contain_text("Read as 1.2 m")
    expect(row(page, "header_clutch").locator("[name]").first).to_be_focused()
    enter(page, "total_power_kw", "50马力")
    expect(row(page, "total_power_kw")).to_contain_text("horsepower")

    page.context.set_offline(True)
    enter(page, "rows", "3")
    expect(page.locator("#spec-status")).to_contain_text("Not saved")
    page.context.set_offline(False)
    enter(page, "total_power_kw", "36.8")
    row(page, "gauge_wheel_track_mm").get_by_role("button", name="None").click()
    page.get_by_role("button", name="Continue").click()
    page.wait_for_url("**/documents/")
    assert Machine.objects.get().spec.values == {
        "spec.mounting": "mounted",
        "spec.header_width_m": "1.2",
        "spec.rows": "3",
        "spec.total_power_kw": "36.8",
        "spec.gauge_wheel_track_mm": "/",
    }


def test_the_answer_on_coverage_follows_the_table(page, visit):
    application = applications.application("draft")
    visit(further_models.add(application, people.manufacturer(), "covered", "4SSZ-2A").url("spec"))
    row(page, "cab").locator("select").select_option("none")
    expect(page.locator("#coverage")).to_contain_text("may cover this one")
    row(page, "cab").locator("select").select_option("enclosed")
    expect(page.locator("#coverage")).to_contain_text("cannot cover this one")


def test_a_chosen_file_is_sent_at_once(page, visit):
    application = applications.draft()
    visit(url("documents", application))
    place = page.locator("#document-photo_rear")

    def choose(content):
        file = {"name": "后.jpg", "mimeType": "image/jpeg", "buffer": content}
        place.locator("[type=file]").set_input_files(file)

    choose(b"no picture")
    expect(place).to_contain_text("后.jpg: This file is not a JPEG or PNG")
    choose(samples.photo("rear").read())
    expect(place.locator("img")).to_have_js_property("naturalWidth", 640)
    expect(place).not_to_contain_text("not a JPEG")
    assert application.attachments.get().name == "后.jpg"
