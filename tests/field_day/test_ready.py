"""“Ready for offline work” is said only when it is true, and silence is no all-clear."""

import pytest
from playwright.sync_api import expect

from fieldtests.instruments import services
from fieldtests.tablet import snapshots
from tests.instruments.kit import tape
from tests.support import people
from tests.support.instruments import offer

pytestmark = pytest.mark.field_day

# Requests for addresses that hold this text wait until `release` is called.
HOLD = """{
  const [send, released] = [fetch, new Promise((resolve) => (window.release = resolve))];
  window.fetch = async (url, ...more) =>
    (String(url).includes("%s") && (await released), send(url, ...more));
}"""
# Release 0.1.0 put no stamp in a pack.
AS_RELEASED = """async () => {
  const name = (await caches.keys()).find((each) => each.startsWith("field-pack-"));
  await (await caches.open(name)).put("/complete", new Response(""));
  return name;
}"""


def test_a_sync_on_the_start_page_brings_the_register_and_the_pages(tablet, link, monkeypatch):
    page, row = tablet.page, tablet.page.locator("#assignments li")
    worn = tape("L-1")
    tablet.take_offline()
    services.change(worn, people.administrator(), {"accuracy": "5"}, "核对")
    monkeypatch.setattr(snapshots, "release", lambda: "upgraded")
    link.serves_packs = False
    page.reload()
    expect(row).to_contain_text("The stored pages are out of date")
    tablet.set_offline().open("stubble_height")
    expect(page.locator("#field-status")).to_contain_text("The stored pages are out of date")
    expect(offer(page, "L-1")).to_have_attribute("data-unfit", "Too coarse: 1 mm is needed.")
    assert "release=upgraded" not in page.content()

    tablet.go("home")
    link.serves_packs = True
    tablet.set_offline(False).sync()
    expect(row).to_contain_text("Ready for offline work")
    assert "release=upgraded" in tablet.set_offline().open("stubble_height").page.content()


def test_a_released_pack_is_replaced_whole_even_before_a_sync(tablet, link, monkeypatch):
    page = tablet.take_offline().page
    old = page.evaluate(AS_RELEASED)
    monkeypatch.setattr(snapshots, "release", lambda: "upgraded")
    link.mode = "unsynced"
    page.reload()
    expect(page.locator("#assignments")).to_contain_text("Ready for offline work")
    assert old not in page.evaluate("caches.keys()")
    assert "release=upgraded" in tablet.set_offline().open("stubble_height").page.content()


def test_it_is_not_ready_while_the_files_come_nor_clear_before_it_has_judged(
    tablet, link, application
):
    page, row = tablet.page, tablet.page.locator("#assignments li")
    page.add_init_script(HOLD % "/files/")
    link.serves_packs = True
    tablet.go("home")
    row.get_by_role("button", name="Take offline").click()
    expect(row.locator("[data-files]")).to_contain_text("Manufacturer's files not on this device")
    expect(row.locator(".status")).to_have_text("Storing for offline work…")
    page.evaluate("release()")
    expect(row.locator(".status")).to_have_text("Ready for offline work")
    expect(row.locator("[data-files]")).to_be_hidden()

    page.add_init_script(HOLD % "edition=")
    tablet.set_offline().go("hand_in", application.pk)
    expect(page.locator("#checking")).to_be_visible()
    expect(page.locator("#signed")).to_be_hidden()
    page.evaluate("release()")
    expect(page.locator("#to-do [data-procedure=speed]")).to_contain_text("Still needed")
    expect(page.locator("#checking")).to_have_count(0)
    expect(page.locator("#signed")).to_contain_text("has not signed")
