"""A photo is taken beside its check and struck out there, and the representative signs."""

import pytest
from django.urls import reverse
from PIL import Image
from playwright.sync_api import expect

from appraisal.applications import samples
from fieldtests import history, signed
from fieldtests.book import Book
from fieldtests.services import photos
from tests.fieldtests.readings import BACKGROUND, HEIGHTS, LEVELS, WIND
from tests.support.servers import wait_for

pytestmark = pytest.mark.field_day

LOCK = "safety.header_lock"
IS_STORED = "async (url) => Boolean(await caches.match(url, { ignoreVary: true }))"


def snap(tablet, row, content):
    with tablet.page.expect_file_chooser() as choosing:
        row.locator(".camera").click()
    choosing.value.set_files({"name": "camera.jpg", "mimeType": "image/jpeg", "buffer": content})


def strike(tablet, row, reason):
    row.locator(".thumbnail").click()
    tablet.page.get_by_label("Reason for striking it out").fill(reason)
    tablet.page.get_by_role("button", name="Strike out").click()


def test_a_photo_is_taken_beside_its_check_and_a_wrong_one_is_struck_out(tablet, application):
    page, picture = tablet.page, samples.photo("lock").read()
    row, listed = page.locator(".cells", has=tablet.cell(f"{LOCK}.met")), page.locator("#photos li")
    tablet.take_offline().open("safety_equipment").set_offline()
    expect(page.locator("#photos select")).to_have_count(0)
    expect(page.locator(".camera")).to_have_count(3)
    expect(page.locator('.camera:not([tabindex="-1"])')).to_have_count(0)

    snap(tablet, row, b"no picture")
    expect(row).to_contain_text("not a JPEG or PNG")
    snap(tablet, row, picture)
    tablet.waits(1)
    strike(tablet, row, " ")
    expect(page.locator("#photo-viewer")).to_contain_text("Give the reason.")
    page.keyboard.press("Escape")
    strike(tablet, row, "<b>Another</b> machine")
    expect(row.locator(".thumbnail")).to_have_count(0)
    snap(tablet, row, picture)  # It was the right one after all.
    tablet.waits(3).open("safety_equipment")
    expect(listed).to_contain_text(["Struck out: <b>Another</b> machine", "Waiting to be sent"])

    tablet.set_offline(False).sync()
    wrong, right = photos.on_record(application)
    assert (wrong.strike.reason, history.photos(application)) == ("<b>Another</b> machine", [right])
    assert (right.kind, right.file.read()) == (f"photo:safety_equipment:{LOCK}", picture)

    preview = reverse("applications:preview", args=[application.pk, right.pk])
    wait_for(lambda: page.evaluate(IS_STORED, preview))
    tablet.open("sample").set_offline().open("safety_equipment")
    expect(listed).to_contain_text(["Struck out", "Sent to the station"])
    row.scroll_into_view_if_needed()
    expect(row.locator("img")).not_to_have_js_property("naturalWidth", 0)
    strike(tablet, row, "Blurred")
    tablet.waits(1).set_offline(False).sync()
    assert history.photos(application) == []
    expect(listed.last).to_contain_text("Struck out: Blurred")

    row = tablet.open("consistency").page.locator(".cell:visible").first
    refusal = {"format": 1, "refused": "Too heavy"}
    page.context.route("**/sync/photo/", lambda route: route.fulfill(json=refusal), times=1)
    snap(tablet, row, picture)
    listed.get_by_role("button", name="Discard").click()
    expect(row.locator(".thumbnail")).to_have_count(0)
    snap(tablet, row, picture)
    expect(listed).to_contain_text("Sent to the station")
    expect(row.locator(".thumbnail")).to_have_count(1)
    [taken] = history.photos(application)
    assert taken.kind == f"photo:consistency:{row.get_attribute('data-rule')}"


def scribble(page):
    page.locator("#signature canvas").hover()
    page.mouse.down()
    page.locator("#signature canvas").hover(position={"x": 40, "y": 40})
    page.mouse.up()


def test_the_representative_signs_for_the_readings_that_were_shown(tablet, application, save):
    page, problem = tablet.page, tablet.page.locator("#signature [role=alert]")
    keep, standing = page.get_by_role("button", name="Keep the signature"), page.locator("#signed")

    def shown(path):
        return page.locator(f'#shown [data-path="{path}"] dd')

    save({HEIGHTS: "95 100", "readings.sample.released": "yes"})
    tablet.take_offline().set_offline().open("ear_noise").type(WIND, "1.5").waits(1)
    tablet.go("hand_in", application.pk)
    expect(standing).to_contain_text("has not signed")
    standing.get_by_role("link").click()
    expect(page.locator("#shown dd")).to_have_count(3)
    expect(shown(HEIGHTS)).to_have_text("95, 100 mm")
    expect(shown(WIND)).to_have_text("1.5 m/s")
    expect(shown("readings.sample.released")).to_have_text("Yes")
    keep.click()
    expect(problem).to_contain_text("name")
    page.get_by_label("Representative's name").fill("代表甲")
    keep.click()
    expect(problem).to_have_text("Sign in the box first.")
    scribble(page)
    keep.click()
    expect(page.locator("#how-signed")).to_contain_text("代表甲 has signed for the readings")

    tablet.open("ear_noise").type(WIND, "2", reason="Misread").type(BACKGROUND, "50").waits(4)
    tablet.go("hand_in", application.pk)
    expect(standing).to_contain_text("since 代表甲 signed: 2.")
    tablet.go("index", application.pk)
    page.get_by_role("link", name="Representative's signature").click()
    expect(page.locator("#shown .is-changed")).to_have_count(2)
    expect(shown(WIND)).to_have_text("2 m/sIt was: 1.5 m/s")
    page.get_by_text("is absent, or will not sign").click()
    page.get_by_label("Why there is no signature").fill("At lunch")
    page.get_by_role("button", name="Record the reason").click()
    expect(page.locator("#how-signed")).to_contain_text("did not sign: At lunch")

    # A colleague's readings arrive under the representative's pen.
    page.get_by_label("Representative's name").fill("代表乙")
    scribble(page)
    save({LEVELS: "80 81 82"})
    tablet.set_offline(False).sync()
    expect(problem).to_contain_text("have just changed")
    expect(shown(LEVELS)).to_contain_text("Newly added")
    found = signed.Standing(Book(application))
    assert len(found.differences) == 3
    assert Image.open(found.signed.signature.file).convert("L").getextrema() == (0, 255)
    keep.click()
    expect(problem).to_have_text("Sign in the box first.")
    scribble(page)
    keep.click()
    expect(page.locator("#given li")).to_contain_text(
        ["代表甲 · Sent", "At lunch", "代表乙 · Sent"]
    )
    found = signed.Standing(Book(application))
    assert (found.signed.name, found.differences) == ("代表乙", [])
    tablet.set_offline().go("hand_in", application.pk)
    expect(standing.locator("p")).to_have_text("代表乙 has signed for the readings as they stand.")
