"""The day's instruments are chosen once, and an unfit one shows while the machine is there."""

import pytest
from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from fieldtests.book import Book
from fieldtests.instruments import examples, services
from tests.fieldtests.readings import PLOTS, lifts, status, stored
from tests.instruments.kit import day, tape
from tests.support import field, people
from tests.support.instruments import choose_for_the_day, offer

pytestmark = pytest.mark.field_day

NAMED = "instruments.stubble_height"
TARGET = "readings.stubble_height.target_mm"


def test_offline_a_tape_that_is_too_coarse_is_found_out_at_once(new_tablet, inspector):
    """Mulberry's table asks for 1 mm up to 5 m."""
    tablet = new_tablet()
    application = tablet.application = field.recorded()
    coarse, fine = tape("L-5", accuracy="5", high="50000"), tape("L-1")
    tape("L-old", last=-1), tape("L-short", high="50")
    lost, heights = tape("L-lost"), {path: stored(application)[path] for path in PLOTS}
    services.change(lost, people.administrator(), {"last_day": day(0)}, "遗失")
    page, results = tablet.page, tablet.page.locator("#provisional")
    tablet.link.serves_packs = True
    tablet.go("index", application.pk)
    expect(page.locator("#field-status")).to_contain_text("Ready for offline work")
    tablet.set_offline()

    page.get_by_role("link", name="Choose the day's instruments").click()
    offer(page, "L-5").click(), offer(page, "CD-02").click()  # A caliper hides nothing.
    need = page.locator("[data-quantity=length] li", has_text="0～5000 mm, accuracy 1 mm or better")
    expect(need.locator(".result-warning")).to_contain_text("Stubble height")
    expect(page.locator("[data-quantity=noise]")).to_contain_text("Nothing is chosen for this.")
    expect(offer(page, "L-old")).to_have_attribute("data-unfit", "Out of calibration today.")

    tablet.open("stubble_height")
    for number, reason in {
        "L-5": "Too coarse: 1 mm is needed.",
        "L-old": "Out of calibration today.",
        "L-short": f"Its range does not cover {heights[PLOTS[0]][0]} mm.",
    }.items():
        expect(offer(page, number)).to_have_attribute("data-unfit", reason)
    assert offer(page, "L-lost").get_attribute("data-unfit") is None  # Its last day is today.
    page.get_by_text("Repeat this test").click()
    page.fill("#repeat textarea", "换了地块")
    page.get_by_role("button", name="Keep this attempt and start again").click()
    tablet.waits(1).type(TARGET, "100")
    for path, readings in heights.items():
        tablet.type(path, " ".join(readings))
    expect(offer(page, "L-5").locator("input")).to_be_checked()
    expect(results).to_contain_text("an accuracy of 1 mm or better; none that was named has both")
    tablet.save().go("index", application.pk)
    row = page.locator("[data-procedure=stubble_height]")
    expect(row).to_have_attribute("data-status", "invalid")
    tablet.go("hand_in", application.pk)
    expect(page.locator("#to-do [data-procedure=stubble_height]")).to_contain_text("1 mm or better")
    expect(page.locator("#unchecked")).to_contain_text("the register of instruments")
    expect(page.locator("#complete")).to_be_hidden()

    # Other ticks make the invalid result count, so the reason is asked for there and then.
    tablet.open("stubble_height")
    offer(page, "L-5").click(), offer(page, "L-1").click()
    page.click("#save")
    expect(page.locator("#correction [data-lifts]")).to_contain_text("none that was named has both")
    page.fill("#correction-reason", "勾错了卷尺")
    page.get_by_role("button", name="Correct it").click()
    tablet.waits(7).go("hand_in", application.pk)
    expect(page.locator("#complete")).to_be_visible()

    # A tablet that has lain in a drawer still judges by the day.
    page.clock.set_fixed_time(f"{day(6)}T12:00:00+08:00")
    tablet.open("stubble_height")
    assert offer(page, "L-lost").get_attribute("data-unfit").startswith("Out of service since")
    expect(results).to_contain_text("Pass")
    page.clock.set_system_time(timezone.now())

    tablet.set_offline(False).sync()
    assert status(application, "stubble_height_rate") == "pass"
    assert stored(application)[NAMED] == [fine.key]
    assert [why for *_, why in lifts(application)] == ["勾错了卷尺"]
    named = application.main.formulas.entries.filter(path=NAMED)
    assert [each.new for each in named][-2:] == [[coarse.key], [fine.key]]


def test_each_test_names_what_suits_it_without_a_tap_or_a_reason(tablet, application):
    examples.equip(people.administrator())
    page = tablet.page
    choose_for_the_day(tablet)
    # By the outline's table: 0.1 g up to 200 g, and 50 g from 5 kg, which the balance cannot hold.
    plot = "readings.leaf_loss.plots.0"
    tablet.open("leaf_loss").type(f"{plot}.dropped_g", "120").type(f"{plot}.harvested_g", "9000")
    tablet.save()
    tablet.open("ear_noise").type("readings.ear_noise.background_db", "50")
    expect(offer(page, "ZS-01").locator("input")).to_be_checked()
    expect(offer(page, "FS-01").locator("input")).not_to_be_checked()
    tablet.type("readings.ear_noise.wind_ms", "1").save()
    # What is ticked by hand stands, fit or not.
    tablet.open("stubble_height")
    offer(page, "CD-03").click()
    tablet.type(PLOTS[0], "100 101").save().waits(0)
    book = Book(application)
    assert {key: [e.number for e in used] for key, used in book.record.instruments.items()} == {
        "ear_noise": ["ZS-01", "FS-01"],
        "stubble_height": ["CD-03"],
        "leaf_loss": ["ZL-01", "ZL-02"],
    }
    assert (lifts(application), book.owes_reasons) == ([], False)

    tablet.link.mode = "unsynced"  # First, or a sync would tell it that its clock is a day out.
    page.goto("about:blank")
    page.clock.set_fixed_time(f"{day(1)}T12:00:00+08:00")
    page.goto(tablet.link.url + reverse("instruments:day", args=[application.pk]))
    again = page.get_by_role("button", name=f"The same as on {day(0)}")
    expect(again).to_be_visible()
    assert page.locator("#kit :checked").count() == 0
    again.click()
    expect(page.locator("#kit-told")).to_have_text(
        "The choice meets what these tests usually need."
    )
