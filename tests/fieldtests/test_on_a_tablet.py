"""Entry aids, provisional results, and how the pages suit a tablet."""

from datetime import timedelta

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.utils import timezone
from playwright.sync_api import expect

from fieldtests import history
from fieldtests.services import recording
from outlines import registry
from tests.fieldtests.readings import HEIGHTS, SCATTERED, TIMES, WIND, ZONE, stored
from tests.support.servers import wait_for

TOO_SMALL = """() => [...document.querySelectorAll(
    "main :is(a, button, summary, select, textarea, input, .options label), #sync-now")]
  .filter((each) => each.checkVisibility() && !each.closest(".alert, p"))
  .map((each) => each.closest("label") ?? each)
  .filter((each) => each.getBoundingClientRect().height < 47.5)
  .map((each) => each.outerHTML)"""


def test_a_series_is_typed_or_pasted_and_judged_as_it_goes(tablet, application):
    page, (second, third) = tablet.page, (HEIGHTS.replace(".0.", f".{i}.") for i in (1, 2))
    tablet.open("stubble_height").box("readings.stubble_height.target_mm").focus()
    heights = [str(height) for height in range(91, 111)]
    page.keyboard.type("\n".join(["100", *heights]))
    expect(tablet.cell(HEIGHTS)).to_contain_text("Readings: 20 · mean 100.50")
    page.keyboard.press("Enter")
    tablet.leave_series()
    page.keyboard.insert_text("100\r\n131\t99\n100")  # as pasted from a spreadsheet
    page.keyboard.press("Enter")
    tablet.leave_series()
    page.keyboard.type("100 100 1000")
    expect(page.locator("#provisional")).to_contain_text("Provisional")
    expect(page.locator("#provisional .result-warning")).to_contain_text("1000 mm")
    page.keyboard.press("Backspace")
    expect(page.locator("#provisional")).to_contain_text("91.7 %")  # (100 + 75 + 100) / 3
    expect(page.locator(".chart circle")).to_have_count(27)
    expect(page.locator(".chart .outside")).to_have_count(1)
    expect(page.locator(".chart text")).to_have_text(["70", "130"])
    tablet.save()
    expect(page.locator("#saved-results .working").last).to_contain_text("3 / 4")
    expect(page.locator("#provisional")).to_be_hidden()
    assert [stored(application)[path] for path in (HEIGHTS, second, third)] == [
        heights,
        ["100", "131", "99", "100"],
        ["100"] * 3,
    ]
    assert history.corrections(application) == []


def test_counting_timing_and_voting(tablet, application):
    page, total, missed = (
        tablet.page,
        *(f"readings.missed_cut.plots.0.{k}" for k in ("total", "missed")),
    )
    tablet.open("missed_cut")
    for path, button in [(total, "more"), (missed, "more"), (total, "more"), (missed, "less")]:
        tablet.cell(path).get_by_role("button", name=f"One {button}").click()
    page.get_by_role("link", name="Stubble damage").click()
    page.wait_for_url("**/stubble_damage/")

    tablet.open("innovation")
    page.check("[value=panel]")
    expect(tablet.cell("innovation.documents")).to_be_hidden()
    for row in range(5):
        page.locator("[data-rows] tbody tr").nth(row).locator("select").last.select_option("true")
    tablet.save()

    start = timezone.now()
    tablet.open("speed")
    for moment in (0, 24.37, 60, 90):
        page.clock.set_fixed_time(start + timedelta(seconds=moment))
        tablet.cell(TIMES).locator(".stopwatch").click()
    tablet.save().waits(0)

    values = stored(application)
    assert (values[total], values[missed], values[TIMES]) == ("2", "0", ["24.37", "30"])
    assert [list(vote.values()) for vote in values["innovation.votes"]] == [[True]] * 5
    assert history.corrections(application) == []


def test_bad_values_and_corrections_at_the_field(tablet, application):
    page = tablet.page
    tablet.open("ear_noise").type(WIND, "1,5")
    expect(tablet.cell(WIND).locator(".cell-error")).to_contain_text("1,5")
    tablet.type(WIND, "1.5").type(WIND, "2")
    page.get_by_role("button", name="Keep the old value").click()
    expect(tablet.box(WIND)).to_have_value("1.5")
    tablet.type(WIND, "2.5")
    page.get_by_role("button", name="A slip in typing").click()
    tablet.save().waits(0)
    [line] = history.corrections(application)
    assert (line.entry.old, line.entry.new, line.entry.reason) == ("1.5", "2.5", "A slip in typing")


def test_a_slow_disk_does_not_finish_a_value_that_is_still_being_typed(tablet, application):
    page = tablet.page
    held, minutes = (f"readings.parking_brake.{k}" for k in ("uphill.held", "downhill.minutes"))
    tablet.open("parking_brake").is_linked("connected")
    with tablet.slow_disk():
        page.locator(f'[name="{held}"][value=true]').click()
        tablet.box(minutes).press("1")
    wait_for(lambda: stored(application))
    page.keyboard.type("2\n")
    tablet.waits(0)
    assert stored(application) == {held: True, minutes: "12"}
    assert history.corrections(application) == []


def test_a_slow_disk_keeps_each_finished_value_in_its_order(tablet, application):
    tablet.open("stubble_height").set_offline()
    with tablet.slow_disk():
        for heights in ("90", "90 91", "90 91 94"):
            tablet.type(HEIGHTS, heights)
    tablet.waits(3).set_offline(False).sync()
    assert [len(entry.new) for entry in history.entries(application)] == [1, 2, 3]


def test_stopping_the_watch_leaves_a_value_that_is_being_typed(tablet, application):
    watch = tablet.open("speed").cell(TIMES).locator(".stopwatch")
    start = timezone.now()
    tablet.box(ZONE).press("2")
    for moment in (0, 30):
        tablet.page.clock.set_fixed_time(start + timedelta(seconds=moment))
        watch.click()
    tablet.page.keyboard.type("0\n")
    tablet.waits(0)
    assert stored(application) == {ZONE: "20", TIMES: ["30"]}


def test_a_character_that_the_report_cannot_print_stays_at_its_field(tablet, application):
    serial = "readings.sample.serial_number"
    tablet.open("sample").set_offline().type(serial, "编号👍1")
    expect(tablet.cell(serial)).to_contain_text("cannot print “👍”")
    expect(tablet.box(serial)).to_have_value("编号👍1")
    tablet.type(serial, "编号1").set_offline(False).sync()
    assert (stored(application), history.held(application)) == ({serial: "编号1"}, [])


def test_with_full_storage_on_plain_http_the_page_says_so_and_still_saves(tablet, application):
    tablet.page.add_init_script("Object.defineProperty(window, 'isSecureContext', {value: false})")
    session = tablet.page.context.new_cdp_session(tablet.page)
    session.send("Storage.overrideQuotaForOrigin", {"origin": tablet.link.url, "quotaSize": 1})
    tablet.open("ear_noise").type(WIND, "1")
    expect(tablet.alert("insecure")).to_contain_text("Offline work is unavailable")
    expect(tablet.alert("storage")).to_be_visible()
    tablet.page.click("#save")
    expect(tablet.page.locator(".alert-success")).to_contain_text("saved")
    assert stored(application) == {WIND: "1"}


@pytest.mark.parametrize("is_safe", [True, False])
def test_storage_that_is_nearly_full_or_may_be_cleared_is_pointed_out(tablet, is_safe):
    answer, free = ("true", 1e9) if is_safe else ("false", 1e6)
    tablet.page.add_init_script(
        f"navigator.storage.estimate = async () => ({{quota: {free}, usage: 0}});"
        f"navigator.storage.persist = async () => (window.wasAsked = true) && {answer};"
    )
    tablet.open("ear_noise").page.wait_for_function("() => window.wasAsked")
    for name in ("nearly_full", "not_persistent"):
        expect(tablet.alert(name)).to_be_visible(visible=not is_safe)


@pytest.mark.usefixtures("whole_browser")
def test_opening_an_assignment_stores_it_as_an_installable_app(tablet, link, application):
    link.serves_packs = True
    tablet.go("index", application.pk)
    expect(tablet.page.locator("#field-status")).to_contain_text("Ready for offline work")
    session = tablet.page.context.new_cdp_session(tablet.page)
    problems = session.send("Page.getInstallabilityErrors")["installabilityErrors"]
    assert {problem["errorId"] for problem in problems} <= {"in-incognito"}
    tablet.set_offline().open("ear_noise").type(WIND, "9").waits(1).go("hand_in", application.pk)
    expect(tablet.page.locator("#to-do [data-procedure=speed]")).to_contain_text("Still needed")
    expect(tablet.page.locator("#to-do [data-procedure=consistency]")).to_contain_text(
        "still to do"
    )
    expect(tablet.page.locator("#complete")).to_be_hidden()


def test_pages_fit_suit_gloves_and_satisfy_axe(tablet, application, inspector):
    values = registry.examples("mulberry").failing().values | SCATTERED
    readings = {path: v for path, v in values.items() if not path.startswith("spec.")}
    recording.save(application.main, inspector, readings | {"innovation.method": "panel"})
    page, one = tablet.page, (application.pk, application.main.pk)
    keys = ("sample", "consistency", "innovation", "safety_equipment", "speed", "missed_cut")
    pages = [("home",), ("index", one[0]), ("hand_in", one[0])]
    for address in [*pages, *(("procedure", *one, key) for key in keys)]:
        tablet.go(*address)
        tablet.waits(0)
        if address[0] == "procedure":
            tablet.ready()
        for width, height in [(360, 740), (1280, 800), (800, 1280)]:
            page.set_viewport_size({"width": width, "height": height})
            assert page.evaluate("document.documentElement.scrollWidth") <= width, address
        assert page.evaluate(TOO_SMALL) == [], address
        found = Axe().run(page).response["violations"]
        assert [v for v in found if v["impact"] in ("serious", "critical")] == [], address
