"""No reading is lost or misplaced: bursts, gauges, numbered series and the stopwatch."""

from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from fieldtests import history
from tests.fieldtests.readings import BACKGROUND, HEIGHTS, LEVELS, TIMES, WIND, stored

pytestmark = pytest.mark.field_day

TARGET = "readings.stubble_height.target_mm"
ANGLES = "readings.laying_angle.plots.0.angles_deg"
UPHILL = "readings.parking_brake.uphill"
# Release 0.1.0 wrote straight to these two stores, and a series' draft was one text.
AS_RELEASED = """async ([change, draft]) => {
  const [{ name }] = await indexedDB.databases();
  const opening = indexedDB.open(name, 1);
  await new Promise((resolve) => (opening.onsuccess = resolve));
  const writing = opening.result.transaction(["outbox", "drafts"], "readwrite");
  writing.objectStore("outbox").add(change);
  writing.objectStore("drafts").put(draft);
  await new Promise((resolve) => (writing.oncomplete = resolve));
}"""


def shown(tablet, path):
    return tablet.readings(path).evaluate_all("(boxes) => boxes.map((box) => box.value)")


def press(tablet, words):
    tablet.page.get_by_role("button", name=words).click()


def test_a_burst_outlives_a_reload_and_its_last_reading_is_confirmed(tablet, application):
    page, heights = tablet.page, [str(height) for height in range(101, 117)]
    tablet.open("stubble_height").is_linked("connected")
    with tablet.slow_disk():  # Nothing reaches the database before the reload.
        page.keyboard.type("\n".join(["100", *heights, "1"]))
        page.reload()
    assert shown(tablet.ready(), HEIGHTS) == [*heights, "1", ""]
    expect(tablet.cell(HEIGHTS)).to_contain_text("reading 17 was being typed. Is it complete?")

    tablet.type(HEIGHTS.replace(".0.", ".1."), "99").page.click("#save")
    expect(page.locator("#told")).to_contain_text("not saved")
    tablet.waits(1)
    assert HEIGHTS not in stored(application)
    tablet.readings(HEIGHTS).nth(16).fill("100")
    press(tablet, "Yes, save it")
    tablet.waits(0)
    assert (stored(application)[TARGET], stored(application)[HEIGHTS]) == ("100", [*heights, "100"])

    tablet.box(TARGET).fill("1")
    page.reload()
    press(tablet.ready(), "Discard what was not saved")
    expect(tablet.waits(0).box(TARGET)).to_have_value("100")
    assert [entry.path for entry in history.entries(application)].count(TARGET) == 1


def test_what_the_first_release_left_on_the_tablet_is_finished_and_sent(
    tablet, change, application
):
    draft = change(HEIGHTS, typed="95 102，98、101 ")
    del draft["value"]
    tablet.open("speed").set_offline().page.evaluate(AS_RELEASED, [change(TARGET, "100"), draft])
    tablet.set_offline(False).open("stubble_height")
    press(tablet, "Yes, save it")
    tablet.save().waits(0)
    assert stored(application) == {TARGET: "100", HEIGHTS: ["95", "102", "98", "101"]}


def test_a_gauges_readings_stay_in_their_series(tablet, application):
    page, keys = tablet.page, tablet.page.context.new_cdp_session(tablet.page)
    tablet.open("stubble_height").readings(HEIGHTS).focus()
    for reading in ("95\t", "96 \n", "+  97.25 mm\t", "+  9.8 cm\n", "99"):
        for key in reading:
            page.keyboard.press({"\t": "Tab", "\n": "Enter"}.get(key, key))
    at = timezone.now().timestamp()
    for moment in (at, at + 0.01):  # CR and LF
        event = {"key": "Enter", "windowsVirtualKeyCode": 13, "timestamp": moment}
        keys.send("Input.dispatchKeyEvent", {"type": "keyDown", **event})
    page.keyboard.type("100")
    tablet.save().waits(0)
    assert stored(application) == {HEIGHTS: ["95", "96", "97.25", "98", "99", "100"]}

    tablet.open("laying_angle").page.keyboard.type("91\n92\n93\n94\n")
    tablet.save().waits(0)
    assert [stored(application)[ANGLES.replace("0", plot)] for plot in "01"] == [
        ["91", "92", "93"],
        ["94"],
    ]

    size = "observed.overall_size_mm"
    tablet.open("consistency").box(size).focus()
    page.keyboard.type("+  4215 mm\n+  179.2 cm\n+  2.508 m\n")
    tablet.save().waits(0)
    assert stored(application)[size] == ["4215", "1792", "2508"]


def test_a_gauges_reading_answers_no_question_and_no_dialog(tablet, application):
    page, stray = tablet.page, tablet.page.locator(".stray")
    page.clock.install()
    tablet.open("parking_brake")
    page.clock.pause_at(timezone.now() + timedelta(minutes=10))
    page.keyboard.type("20\n5\n+  3.25 mm\n  4.5\n")
    expect(stray).to_contain_text("+ 3.25 mm; 4.5")
    expect(tablet.cell(f"{UPHILL}.held").locator(":checked")).to_have_count(0)
    page.keyboard.press("Space")  # A person's, since nothing follows it.
    page.clock.resume()
    expect(tablet.cell(f"{UPHILL}.held").locator(":checked")).to_have_value("true")

    tablet.type(f"{UPHILL}.minutes", "6")
    page.keyboard.type("+  7.75 mm\n")
    expect(stray).to_contain_text("+ 7.75 mm")
    page.keyboard.type("misread 8.5\n")
    page.fill("#correction-reason", "8.5 mm")
    press(tablet, "Correct it")
    expect(page.locator("#correction")).to_contain_text("Words are needed")
    page.fill("#correction-reason", "misread")
    page.keyboard.press("Enter")
    tablet.save().waits(0)
    assert [line.entry.reason for line in history.corrections(application)] == ["misread"]


def test_each_reading_is_changed_inserted_or_removed_by_its_number(tablet, application, save):
    page, dialog, boxes = tablet.page, tablet.page.locator("#correction"), tablet.readings(HEIGHTS)
    save({HEIGHTS: "85 55 87 88"})
    tablet.open("stubble_height")
    boxes.nth(1).click()
    page.keyboard.type("86.25\n")
    expect(dialog).to_contain_text("Reading 2: 55 → 86.25")
    press(tablet, "A slip in typing")
    boxes.nth(2).click()
    press(tablet, "Insert before reading 3")
    page.keyboard.type("90\n")
    expect(dialog).to_contain_text("Reading 3: inserted 90")
    press(tablet, "Misread")
    for answer in ("Keep the old value", "Misread"):
        boxes.first.click()
        press(tablet, "Remove reading 1")
        expect(dialog).to_contain_text("Reading 1: 85 → removed")
        press(tablet, answer)

    boxes.last.click()
    page.keyboard.insert_text("1，23")
    page.keyboard.press("Enter")
    page.click("#save")
    expect(tablet.cell(HEIGHTS)).to_contain_text("Reading 5: “1，23” has an unclear comma")
    expect(page.get_by_role("button", name="Two readings: 1 and 23")).to_be_visible()
    press(tablet, "One reading: 1.23")
    tablet.save().waits(0)
    assert stored(application) == {HEIGHTS: ["86.25", "90", "87", "88", "1.23"]}
    assert [str(line.readings) for line in history.corrections(application)] == [
        "reading 2 changed from “55 mm” to “86.25 mm”",
        "“90 mm” inserted as reading 3",
        "reading 1, “85 mm”, removed",
    ]


def test_a_stopwatch_runs_on_through_a_reload_and_another_page(tablet, application):
    page, start = tablet.page, timezone.now()
    page.clock.set_fixed_time(start)
    tablet.open("speed").cell(TIMES).locator(".stopwatch").click()
    page.clock.set_fixed_time(start + timedelta(seconds=10))
    page.reload()
    expect(tablet.ready().cell(TIMES)).to_contain_text("Stop 10.0 s")
    tablet.go("index", application.pk)
    page.clock.set_fixed_time(start + timedelta(seconds=26.4))
    page.locator(".watches").get_by_role("button", name="Stop").click()
    page.wait_for_url("**/speed/")
    tablet.ready().cell(TIMES).locator(".stopwatch").click()
    press(tablet, "Discard")
    expect(page.locator(".watches")).to_be_empty()
    tablet.save().waits(0)
    assert stored(application) == {TIMES: ["26.4"]}


def test_the_focus_leads_through_what_is_unanswered(tablet, application, save):
    page, examined = tablet.page, "readings.sample.examined_on"
    save({WIND: "1"})
    tablet.open("ear_noise")
    expect(tablet.box(BACKGROUND)).to_be_focused()
    page.keyboard.type("50\n")
    expect(tablet.readings(LEVELS).first).to_be_focused()

    def look_and_leave():
        page.click(".field-back")
        page.wait_for_url("**/tests/")
        tablet.open("sample").waits(0)

    began = timezone.localdate().isoformat()
    expect(tablet.open("sample").box(examined)).not_to_have_value("")
    look_and_leave()
    assert examined not in stored(application)
    expect(tablet.box("readings.sample.made_on")).to_have_value("")
    page.check('[name="readings.sample.released"][value=true]')
    expect(tablet.box("readings.sample.confirmed").first).to_be_focused()
    press(tablet, "Next unanswered (4)")
    expect(tablet.box("readings.sample.serial_number")).to_be_focused()
    look_and_leave()
    assert began <= stored(application)[examined] <= timezone.localdate().isoformat()


def test_a_compared_row_takes_one_tap_and_a_lacking_part_one_line(tablet, application):
    page = tablet.open("consistency").page
    # By table 2 of the outline, these are compared (核对) and those are measured (测量).
    compared = ("model", "total_power_kw", "cab", "functions", "rows", "drive_tyre")
    measured = ("overall_size_mm", "row_spacing_mm", "header_width_m", "wheelbase_mm")
    for key in measured:
        expect(tablet.cell(f"observed.{key}")).to_be_visible()
        expect(tablet.cell(f"observed.{key}").get_by_text("Same as declared")).to_have_count(0)
    for key in compared:
        tablet.cell(f"observed.{key}").get_by_text("Same as declared").click()

    tracks, knotter = (page.locator(".lacking", has_text=name) for name in ("Track w", "Knotter"))
    expect(tablet.cell("observed.track_width_mm")).to_be_hidden()
    tracks.get_by_role("button", name="None on the sample").click()
    expect(tracks.get_by_text("None found")).to_be_visible()
    knotter.get_by_role("button", name="Show the rows").click()
    tablet.box("observed.knotter_type").first.check()
    expect(tablet.cell("observed.knotter_type")).to_contain_text("the spec table declares none")
    tablet.save().waits(0)

    found, declared = stored(application), application.main.spec.values
    assert [found[f"observed.{key}"] for key in compared] == [
        declared[f"spec.{key}"] for key in compared
    ]
    assert found["observed.track_width_mm"] == found["observed.track_gauge_mm"] == "/"
    assert "observed.motor_power_kw" not in found
