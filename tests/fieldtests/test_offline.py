"""A tablet that loses its network. Each test ends by comparing the server with what was typed."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.db import connections
from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from appraisal.applications import samples
from appraisal.applications.services import intake
from appraisal.jobs import queue
from fieldtests import history
from fieldtests.book import Book
from fieldtests.instruments import examples as instruments
from fieldtests.services import handing, recording
from fieldtests.tablet import snapshots
from outlines import registry
from tests.fieldtests.readings import BACKGROUND, HEIGHTS, LEVELS, LOUD, WIND, ZONE, stored
from tests.support import field, people, reports
from tests.support.browser import PATIENCE_MS, USUAL
from tests.support.instruments import choose_for_the_day, namings
from tests.support.servers import wait_for
from tests.support.tablet import PORTRAIT, Tablet

pytestmark = pytest.mark.offline


def written(application):
    return list(history.entries(application).values_list("old", "new", "reason"))


def attach_photo(tablet, name):
    picture = {"name": "camera.jpg", "mimeType": "image/jpeg", "buffer": samples.photo(name).read()}
    tablet.page.set_input_files("#photos [type=file]", picture)
    expect(tablet.page.locator("#photos li")).to_have_count(1)


def in_a_thread(function, *arguments):
    """Signing starts an event loop, and Playwright has one in this thread."""

    def run():
        with closing(connections["default"]):
            return function(*arguments)

    with ThreadPoolExecutor() as pool:
        return pool.submit(run).result()


def assign(application, *inspectors):
    intake.assign(application, people.administrator(), inspectors, timezone.localdate())


def test_1_a_whole_day_offline_with_a_reload_and_a_restart(
    link, application, inspector, playwright, shell_path, tmp_path
):
    def start(**options):
        context = playwright.chromium.launch_persistent_context(
            tmp_path, executable_path=shell_path, **USUAL | {"viewport": PORTRAIT}, **options
        )
        context.set_default_timeout(PATIENCE_MS)
        return Tablet(context.pages[0], link, application)

    book = Book(application)
    example = registry.examples("mulberry").passing().values
    typed = {path: value for path, value in example.items() if not path.startswith("spec.")}
    assert sum(len(v) if isinstance(v, list) else 1 for v in typed.values()) >= 200
    last_time = stored(field.handed_in())
    named = {path: keys for path, keys in last_time.items() if path.startswith("instruments.")}
    pages = [p for p in book.procedures(book.main) if any(s.path in typed for s in p.slots)]
    photographed = ("sample", "ear_noise", "missed_cut")

    def record(procedures):
        for procedure in procedures:
            tablet.open(procedure.key).enter([s for s in procedure.slots if s.path in typed], typed)
            tablet.save()
            if procedure.key in photographed:
                attach_photo(tablet, procedure.key)

    tablet = start()
    try:
        tablet.log_in(inspector).take_offline().set_offline()
        link.mode = "error"
        choose_for_the_day(tablet, again=True)
        record(pages[:4])
        tablet.open("speed").box(ZONE).fill("2")  # and the battery dies in mid-number
        readings = sum(slot.path in typed for page in pages[:4] for slot in page.slots)
        tablet.waits(1 + 1 + readings + namings(tablet))
        tablet.page.reload()
        expect(tablet.ready().box(ZONE)).to_have_value("2")
        tablet.page.context.close()

        tablet = start(offline=True)
        tablet.page.goto(link.url)
        tablet.page.get_by_role("link", name=application.number).click()
        expect(tablet.page.locator("[data-procedure=consistency]")).to_contain_text("Pass")
        expect(tablet.open("speed").box(ZONE)).to_have_value("2")
        record(pages[4:])
        tablet.go("hand_in", application.pk)
        expect(tablet.page.locator("#complete")).to_be_visible()
        changes = len(typed) + namings(tablet)
        tablet.waits(changes + 3)
        tablet.page.get_by_role("button", name="Hand in").click()
        expect(tablet.page.locator("#hand-in-problem")).to_contain_text("still waiting")
        assert stored(application) == {}

        link.mode = ""
        tablet.set_offline(False).sync()
        tablet.page.get_by_role("button", name="Hand in").click()
        tablet.page.wait_for_url(link.url + application.get_absolute_url())
    finally:
        tablet.page.context.close()
    assert stored(application) == typed | named
    assert len(written(application)) == changes
    assert [photo.file.read() for photo in history.photos(application)] == [
        samples.photo(name).read() for name in photographed
    ]


def test_2_an_error_or_a_captive_portal_acknowledges_nothing(tablet, link, application):
    tablet.take_offline()
    for count, (mode, path) in enumerate([("error", WIND), ("portal", BACKGROUND)], 1):
        link.mode, link.spoiled = mode, 0
        tablet.open("ear_noise").type(path, str(count)).save()
        wait_for(lambda: link.spoiled)
        tablet.is_linked("trouble").waits(count)
    assert stored(application) == {}
    link.mode = ""
    tablet.sync()
    assert stored(application) == {WIND: "1", BACKGROUND: "2"}


def test_3_a_change_sent_twice_makes_one_entry(tablet, link, application):
    tablet.open("stubble_height")
    link.mode = "deaf"
    tablet.type(HEIGHTS, "95 100")
    wait_for(lambda: stored(application))
    tablet.is_linked("trouble").waits(1)
    link.mode = ""
    tablet.sync()
    assert written(application) == [(None, ["95", "100"], "")]
    assert stored(application) == {HEIGHTS: ["95", "100"]}


def test_4_a_correction_stands_when_both_are_sent_again(tablet, link, application):
    tablet.open("ear_noise")
    link.mode = "deaf"
    tablet.type(WIND, "12")
    wait_for(lambda: stored(application))
    tablet.type(WIND, "1.2", reason="no decimal point").waits(2)
    link.mode = ""
    tablet.sync()
    assert written(application) == [(None, "12", ""), ("12", "1.2", "no decimal point")]
    assert stored(application) == {WIND: "1.2"}


def test_5_values_wait_out_an_expired_log_in(tablet, application, inspector):
    tablet.open("ear_noise").is_linked("connected")
    Session.objects.all().delete()
    tablet.type(WIND, "1").waits(1)
    tablet.alert("login").get_by_role("link").click()
    tablet.page.wait_for_url("**/login/**")
    assert stored(application) == {}
    tablet.log_in(inspector).ready().waits(0)
    assert stored(application) == {WIND: "1"}


@pytest.fixture
def two_tablets(new_tablet, application, inspector):
    assign(application, inspector, people.other_inspector())
    return new_tablet(), new_tablet(people.other_inspector())


def test_6_two_tablets_add_to_different_fields_and_to_one_series(two_tablets, application):
    first, second = two_tablets
    target, other = "readings.stubble_height.target_mm", HEIGHTS.replace(".0.", ".1.")
    first.open("stubble_height").type(HEIGHTS, "90").save().waits(0).set_offline()
    second.open("stubble_height").set_offline()
    first.type(target, "100").type(HEIGHTS, "90 91 92").waits(2)
    second.type(other, "80").type(HEIGHTS, "90 91").type(HEIGHTS, "90 91 94").waits(3)
    for tablet in (first, second, first):
        tablet.set_offline(False).sync()
    expect(first.box(HEIGHTS)).to_have_value("90 91 92 91 94")
    assert stored(application) == {
        target: "100",
        other: ["80"],
        HEIGHTS: ["90", "91", "92", "91", "94"],
    }


def test_7_a_person_chooses_between_two_values_of_one_field(two_tablets, application):
    first, second = two_tablets
    first.open("ear_noise").type(BACKGROUND, "50").save().waits(0)
    second.open("ear_noise").set_offline().type(WIND, "2").waits(1)
    first.type(WIND, "1").type(BACKGROUND, "51", "misread").type(LEVELS, "99 99 99").save().waits(0)
    # The second tab still shows 50 and no levels, and saving it must not bring those back.
    second.save().set_offline(False).sync()
    expect(second.cell(WIND)).to_contain_text("Held apart")
    assert stored(application) == {BACKGROUND: "51", WIND: "1", LEVELS: ["99"] * 3}

    first.go("hand_in", application.pk)
    first.page.fill("[name=stopped]", "too loud")
    first.page.get_by_role("button", name="Hand in").click()
    expect(first.page.locator("p.alert-danger:visible")).to_contain_text("held apart")
    first.alert("held").get_by_role("link").click()
    expect(first.page.locator("#held-form tbody td")).to_contain_text(["Wind", "2 m/s", "1 m/s"])
    first.page.fill("[name=note]", "theirs was read at the cab")
    first.page.get_by_role("button", name="Use the tablet's value").click()
    expect(first.page.locator("main")).to_contain_text("Nothing waits")
    assert stored(application) == {BACKGROUND: "51", WIND: "2", LEVELS: ["99"] * 3}
    field.hand_in(application, people.inspector(), "too loud")


@pytest.mark.parametrize("event", ["hand-in", "signing", "reassignment"])
def test_8_late_values_are_held_for_the_administrator(tablet, application, inspector, event):
    recording.save(application.main, inspector, LOUD)
    instruments.name_all(application, inspector)
    before = stored(application)
    tablet.open("speed").set_offline().type(ZONE, "21.5")
    attach_photo(tablet, "late")
    if event == "reassignment":
        assign(application, people.other_inspector())
    else:
        handing.hand_in(application, inspector, "too loud")
    if event == "signing":
        queue.drain()
        in_a_thread(reports.issued, application)
    tablet.waits(2).set_offline(False).sync()
    expect(tablet.alert("closed")).to_be_visible()

    office = people.client_for(people.administrator())
    held = reverse("fieldtests:held", args=[application.pk])
    assert held in office.get("/").text
    assert "21.5 m" in office.get(held).text
    assert application.held.exclude(attachment=None).get().attachment.size > 0
    assert (stored(application), history.photos(application)) == (before, [])


def test_9_an_upgrade_replaces_the_pages_and_keeps_the_values(
    tablet, link, application, monkeypatch
):
    def packs():
        return [name for name in tablet.page.evaluate("caches.keys()") if "pack" in name]

    tablet.take_offline()
    link.mode = "error"
    tablet.open("ear_noise").type(WIND, "1").type(BACKGROUND, "50").waits(2)
    [old] = packs()
    # The new release has other scripts, and no longer knows one of the two values.
    monkeypatch.setattr(snapshots, "release", lambda: "upgraded")
    monkeypatch.delitem(application.outline.procedure_of, BACKGROUND)
    link.mode = ""
    tablet.sync()
    wait_for(lambda: (now := packs()) and old not in now)
    link.mode = "error"
    tablet.open("ear_noise").type(LEVELS, "80 81 82").waits(1)
    assert "release=upgraded" in tablet.page.content()
    link.mode = ""
    tablet.sync()
    assert application.held.get().change["value"] == "50"
    assert stored(application) == {WIND: "1", LEVELS: ["80", "81", "82"]}


def test_10_a_clock_that_is_a_day_wrong_is_flagged(tablet, application):
    tablet.page.clock.set_system_time(timezone.now() - timedelta(days=1))
    tablet.open("ear_noise").type(WIND, "1").save().waits(0)
    expect(tablet.alert("clock")).to_be_visible()
    tablet.go("history", application.pk)
    expect(tablet.page.locator("#entries")).to_contain_text("Wrong clock")
    entry = history.entries(application).get()
    assert round((entry.at - entry.device_at) / timedelta(hours=1)) == 24
    assert entry.at - entry.taken_at < timedelta(hours=1)
    assert stored(application) == {WIND: "1"}


def test_11_a_second_person_neither_sees_nor_sends_the_first_ones_work(
    tablet, link, application, inspector
):
    def log_out(answer):
        tablet.page.once("dialog", lambda dialog: (asked.append(dialog.message), answer(dialog)))
        tablet.page.evaluate("document.querySelector('#logout-form').requestSubmit()")

    def kept():
        return tablet.page.evaluate(
            "async () => (await import('/static/field/store.js')).contents()"
        )

    asked, second = [], people.other_inspector()
    assign(application, inspector, second)
    tablet.take_offline().open("ear_noise").type(BACKGROUND, "50").save().waits(0)
    Session.objects.all().delete()
    tablet.type(WIND, "2.71").waits(1)

    # The first person's tab stays open while the second logs in beside it.
    other = Tablet(tablet.page.context.new_page(), link, application)
    link.serves_packs = False
    other.log_in(second).open("ear_noise").sync().is_linked("connected")
    expect(other.box(WIND)).to_have_value("")
    expect(tablet.alert("stranger")).to_be_visible()
    expect(tablet.box(WIND)).to_have_count(0)
    link.mode = "portal"
    other.go("home")
    expect(other.page.locator("h1")).to_have_text("Welcome to the guest network")
    other.page.close()
    assert stored(application) == {BACKGROUND: "50"}

    link.mode = "unsynced"
    Session.objects.all().delete()
    tablet.log_in(inspector).open("ear_noise").waits(1)
    log_out(lambda dialog: dialog.accept())
    tablet.page.wait_for_url("**/login/")
    assert "not yet sent: 1" in asked[0]
    assert not [name for name in tablet.page.evaluate("caches.keys()") if "pack" in name]
    tablet.log_in(inspector)
    assert (len(kept()["outbox"]), kept()["snapshots"]) == (1, [])

    link.mode = ""
    tablet.page.reload()
    wait_for(lambda: WIND in stored(application))
    assert history.recorders(application) == {inspector.pk}
    assert stored(application) == {BACKGROUND: "50", WIND: "2.71"}


def test_waiting_work_travels_in_a_file(new_tablet, link, application, tmp_path):
    tablet, desk = new_tablet(), new_tablet()
    link.mode = "unsynced"
    tablet.open("stubble_height").type(HEIGHTS, "95 100")
    attach_photo(tablet, "carried")
    tablet.open("ear_noise").box(WIND).fill("1")
    tablet.waits(3).go("home")
    for name, button in (("work.json", "Save the readings"), ("photos.json", "Save the photos")):
        with tablet.page.expect_download() as download:
            tablet.page.get_by_role("button", name=button).click()
        download.value.save_as(tmp_path / name)

    desk.go("upload")
    desk.page.set_input_files("[type=file]", [tmp_path / "work.json", tmp_path / "photos.json"])
    desk.page.get_by_role("button", name="Upload").click()
    expect(desk.page.locator("main")).to_contain_text("Taken in: 1. Held apart: 1.")
    expect(desk.page.locator("main")).to_contain_text("No file is still to come.")
    link.mode = ""
    tablet.open("ear_noise").page.get_by_role("button", name="Yes, save it").click()
    tablet.save().sync()
    assert not application.held.open().exists()
    assert [entry.source for entry in history.entries(application)] == ["work.json", ""]
    assert len(history.photos(application)) == 1
    assert stored(application) == {HEIGHTS: ["95", "100"], WIND: "1"}


def test_an_invalid_test_is_repeated_offline(tablet, application):
    tablet.open("ear_noise").set_offline().type(LEVELS, "80 81 83.4")
    expect(tablet.page.locator("#provisional")).to_contain_text("3.4 dB")
    tablet.page.click("#repeat summary")
    tablet.page.get_by_role("button", name="start again").dblclick()
    expect(tablet.box(LEVELS)).to_have_value("")
    tablet.type(LEVELS, "80 81 82").waits(3).set_offline(False).sync()
    [attempt] = history.attempts(application)
    assert (attempt.set_aside, attempt.values) == (False, {LEVELS: ["80", "81", "83.4"]})
    assert stored(application) == {LEVELS: ["80", "81", "82"]}
