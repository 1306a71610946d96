"""A tablet that cannot reach the station saves its readings alone, and its photos in parts."""

import base64
import json

import pytest
from playwright.sync_api import expect

from appraisal.applications import samples
from fieldtests import history
from tests.fieldtests.readings import WIND, stored

pytestmark = pytest.mark.field_day

# Few large photos fill the parts sooner than a camera's would. A JPEG may end in anything.
LARGE = 13_000_000
QUEUE = """async ([change, picture, size]) => {
  const start = Uint8Array.from(atob(picture), (char) => char.charCodeAt(0));
  const file = new Blob([start, new Uint8Array(size)], { type: "image/jpeg" });
  await (await import("/static/field/store.js")).queue({ ...change, file });
}"""


def encoded(name, size=0):
    return base64.b64encode(samples.photo(name).read().ljust(size)).decode()


def upload(desk, *paths):
    desk.page.set_input_files("[type=file]", paths)
    desk.page.get_by_role("button", name="Upload").click()


def test_readings_go_first_and_alone_and_photos_follow_in_parts(
    new_tablet, link, application, change, tmp_path
):
    tablet, desk = new_tablet(), new_tablet()
    link.mode = "unsynced"
    tablet.open("ear_noise").type(WIND, "1").save().set_offline()
    for name, size in (("a", LARGE), ("b", 0), ("c", LARGE)):
        tablet.page.evaluate(QUEUE, [change(kind="photo"), encoded(name), size])
    tablet.set_offline(False).go("home")
    rows, saved = tablet.page.locator("#saving li"), []
    expect(rows).to_contain_text(["Save the readings", "part 1 of 2", "part 2 of 2"])
    for number in range(3):
        expect(rows.nth(number)).to_contain_text("Not saved yet")
        with tablet.page.expect_download() as download:
            rows.nth(number).get_by_role("button").click()
        saved.append(tmp_path / download.value.suggested_filename)
        download.value.save_as(saved[-1])
    tablet.page.reload()
    expect(rows).to_contain_text([f"Saved as {path.name}" for path in saved])
    tablet.waits(4).page.close()
    readings, one, two = saved
    assert readings.stat().st_size < 2000

    (bad := tmp_path / "notes.json").write_text("not work")
    desk.go("upload")
    upload(desk, two, bad, readings)
    expect(desk.page.locator("#arrivals li")).to_contain_text(["damaged", "in: 1.", "in: 1."])
    expect(desk.page.locator("#to-come")).to_have_text("Still to come: photos, part 1 of 2.")
    assert stored(application) == {WIND: "1"}
    upload(desk, one)
    expect(desk.page.locator("#to-come")).to_have_text("No file is still to come.")
    assert len(history.photos(application)) == 3


def test_a_single_piece_that_no_request_could_carry_goes_in_pieces(
    tablet, application, inspector, change, settings, tmp_path
):
    settings.MAX_REQUEST_MEGABYTES = 40
    photos = [change(kind="photo", caption="样机", file=encoded(name, LARGE)) for name in "abcd"]
    work = {"format": 1, "user": inspector.pk, "changes": [*photos, change()]}
    path = tmp_path / "waiting-work.json"
    path.write_text(json.dumps(work, ensure_ascii=False, separators=(",", ":")), "utf-8")
    tablet.go("upload")
    upload(tablet, path)
    expect(tablet.page.locator("#arrivals li")).to_contain_text(["Taken in: 1."] * 5)
    assert stored(application) == {WIND: "1"}
    assert [each.size for each in history.photos(application)] == [LARGE] * 4
