"""The main offline scenario in a second engine."""

import pytest
from django.conf import settings
from django.urls import reverse

from appraisal.applications import samples
from fieldtests import history
from tests.fieldtests.readings import BACKGROUND, HEIGHTS, LEVELS, WIND, ZONE, stored
from tests.support import people
from tests.support.cable import cable_to
from tests.support.webkit import ENTER, webkit

pytestmark = [pytest.mark.field_day, pytest.mark.browser, pytest.mark.slow]

TARGET = "readings.stubble_height.target_mm"
#: So that the page is left in mid-write. WebKit keeps such a page, frozen, for the Back button.
KEEP_WRITING = """return import("/static/field/store.js").then(async (store) => {
  const write = () => store.dropSnapshot(0).then(write);
  write();
})"""


def field_of(path):
    return f'.cell[data-path="{path}"] :is(input, textarea)'


def work_offline(browser, link, application, inspector, folder):
    """`browser` is anything with the methods of `WebKit`."""
    photo = folder / "camera.jpg"
    photo.write_bytes(samples.photo("stubble").read())

    def go(name, *arguments):
        browser.go(cable.url + reverse(f"fieldtests:{name}", args=arguments))

    def open_page(procedure):
        go("procedure", application.pk, application.main.pk, procedure)
        browser.shown("#readings[data-ready]")

    def waits(count):
        browser.shown(f'#field-status[data-waiting="{count}"]')

    def save():
        browser.click("#save")
        browser.says("#told", "aved")

    link.serves_packs = True
    with cable_to(link.url) as cable:
        go("home")
        browser.run(f"document.cookie = '{settings.LANGUAGE_COOKIE_NAME}=en; path=/'")
        browser.type("[name=username]", inspector.username)
        browser.type("[name=password]", people.PASSWORD + ENTER)
        browser.click("#assignments button")
        browser.says("#assignments", "Ready for offline work")
        cable.is_plugged = False

        open_page("ear_noise")
        browser.type(field_of(BACKGROUND), "50" + ENTER)
        browser.type(field_of(WIND), "12" + ENTER)
        browser.type(field_of(LEVELS), f"80{ENTER}81.5{ENTER}82{ENTER}")
        save()
        browser.type(field_of(WIND), "1.2" + ENTER)
        browser.type("#correction-reason", "no decimal point" + ENTER)
        waits(4)

        open_page("stubble_height")
        browser.type(field_of(TARGET), "100" + ENTER)
        browser.type(field_of(HEIGHTS), "".join(f"{95 + i}{ENTER}" for i in range(12)))
        save()
        browser.choose_file("#photos [type=file]", photo)
        waits(7)
        browser.reload()
        browser.shown("#readings[data-ready]")
        browser.until(
            lambda: browser.run("return document.querySelector('#photos img')?.naturalWidth")
        )
        held = "return document.querySelector(arguments[0]).value"
        assert browser.run(held, f'[name="{TARGET}"]') == "100"

        browser.run(KEEP_WRITING)
        open_page("speed")
        browser.type(field_of(ZONE), "20" + ENTER)
        save()
        go("hand_in", application.pk)
        browser.says("#to-do", "Still needed")
        waits(8)
        browser.shown('#field-status[data-link="offline"]')
        assert browser.run("return document.querySelector('#floor').hidden")
        assert stored(application) == {}

        cable.is_plugged = True
        browser.click("#sync-now")
        waits(0)

    assert stored(application) == {
        BACKGROUND: "50",
        WIND: "1.2",
        LEVELS: ["80", "81.5", "82"],
        TARGET: "100",
        HEIGHTS: [str(height) for height in range(95, 107)],
        ZONE: "20",
    }
    corrections = history.entries(application).exclude(reason="")
    assert [(e.old, e.new, e.reason) for e in corrections] == [("12", "1.2", "no decimal point")]
    assert [each.file.read() for each in history.photos(application)] == [photo.read_bytes()]


def test_a_day_offline_in_webkit(link, application, inspector, tmp_path):
    with webkit(tmp_path) as browser:
        work_offline(browser, link, application, inspector, tmp_path)
