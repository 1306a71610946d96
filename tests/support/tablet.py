"""A tablet in Chromium, and a station on loopback behind a link that can be made to misbehave."""

import re
import threading
from contextlib import contextmanager

from django.http import parse_cookie
from django.test.testcases import LiveServerThread
from django.urls import reverse
from playwright.sync_api import expect

from outlines.forms import as_typed
from tests.support import people
from tests.support.servers import wait_for
from tests.support.typist import type_in

PORTRAIT = {"width": 800, "height": 1280}
HOLD_THE_STORE = """async () => {
  const [{ name }] = await indexedDB.databases();
  const opening = indexedDB.open(name);
  await new Promise((resolve) => (opening.onsuccess = resolve));
  const outbox = opening.result.transaction("outbox", "readwrite").objectStore("outbox");
  const hold = () => window.isHeld && (outbox.count().onsuccess = hold);
  window.isHeld = true;
  hold();
}"""
RETYPE = """(boxes, texts) => {
  const kept = boxes.slice(0, -1).map((box, i) => (box.value = texts[i] ?? ""));
  const last = boxes[kept.length];
  last.focus();
  last.value = texts.slice(kept.length).join(" ");
  last.dispatchEvent(new Event("input", { bubbles: true }));
  document.activeElement.blur();
}"""


class Link:
    """Stands between the tablets and the station. `mode` says what becomes of a request.

    "error": 500. "portal": a captive portal's page, with 200. Only for syncs, "unsynced":
    500, and "deaf": the station carries it out, and its answer is lost.

    Packs take a while, so they are served only on request. Nothing gets through from a
    tablet whose "signal" cookie says "lost".
    """

    def __init__(self):
        self.mode, self.serves_packs, self.spoiled = "", False, 0
        self.url, self._station, self._busy = "", None, set()

    def __call__(self, environ, start_response):
        mode, path = self.mode, environ["PATH_INFO"]
        has_signal = parse_cookie(environ.get("HTTP_COOKIE", "")).get("signal") != "lost"
        if not has_signal or (path.endswith("/pack/") and not self.serves_packs):
            mode = "error"
        elif mode in ("deaf", "unsynced") and "/sync/" not in path:
            mode = ""
        self._busy.add(threading.get_ident())
        try:
            if not mode:
                return self._station(environ, start_response)
            if mode == "deaf":
                self._station(environ, lambda status, headers: None).close()
        finally:
            self._busy.discard(threading.get_ident())
        self.spoiled += "/sync/" in path
        status = "200 OK" if mode == "portal" else "500 Error"
        start_response(status, [("Content-Type", "text/html")])
        return [b"<h1>Welcome to the guest network</h1>"]

    @contextmanager
    def serving(self):
        def wrap(station):
            self._station = station
            return self

        thread = LiveServerThread("127.0.0.1", wrap)
        thread.daemon = True
        thread.start()
        thread.is_ready.wait()
        self.url = f"http://127.0.0.1:{thread.port}"
        try:
            yield self
        finally:
            self.mode = "error"
            wait_for(lambda: not self._busy)
            thread.terminate()


class Tablet:
    """Does what an inspector does, on the main machine of one application."""

    def __init__(self, page, link, application):
        self.page, self.link, self.application = page, link, application

    def log_in(self, user):
        if "/login/" not in self.page.url:
            self.page.goto(self.link.url + reverse("accounts:login"))
        self.page.fill("[name=username]", user.username)
        self.page.fill("[name=password]", people.PASSWORD)
        self.page.press("[name=password]", "Enter")
        self.page.wait_for_url(lambda url: "/login/" not in url)
        return self

    def go(self, name, *arguments):
        self.page.goto(self.link.url + reverse(f"fieldtests:{name}", args=arguments))

    def open(self, procedure):
        self.go("procedure", self.application.pk, self.application.main.pk, procedure)
        return self.ready()

    def ready(self):
        self.page.wait_for_selector("#readings[data-ready]")
        return self

    def take_offline(self):
        self.link.serves_packs = True
        self.go("home")
        self.page.get_by_role("button", name="Take offline").click()
        expect(self.page.locator("#assignments")).to_contain_text("Ready for offline work")
        return self

    def set_offline(self, is_offline=True):
        """Chromium's emulation lets a request slip out of a page that is being left.

        The cookie has the link stop those too.
        """
        signal = "lost" if is_offline else "good"
        self.page.context.add_cookies([{"name": "signal", "value": signal, "url": self.link.url}])
        self.page.context.set_offline(is_offline)
        return self

    @contextmanager
    def slow_disk(self):
        """No write to the device's store ends until the block does."""
        self.page.evaluate(HOLD_THE_STORE)
        yield
        self.page.evaluate("window.isHeld = false")

    def box(self, path):
        return self.page.locator(f'[name="{path}"]')

    def cell(self, path):
        return self.page.locator(f'.cell[data-path="{path}"]')

    def readings(self, path):
        """The numbered boxes of a series."""
        return self.cell(path).locator(".readings input")

    def type(self, path, text, reason=None):
        """Type a value and leave its field. A correction needs its `reason`."""
        if self.readings(path).count():
            self.readings(path).evaluate_all(RETYPE, text.split())
        else:
            self.box(path).fill(text)
            self.box(path).blur()
        if reason:
            self.page.fill("#correction-reason", reason)
            self.page.get_by_role("button", name="Correct it").click()
        return self

    def leave_series(self):
        """Enter in the empty box, at a hand's pace: a gauge's second line end is ignored."""
        self.page.wait_for_timeout(60)
        self.page.keyboard.press("Enter")
        return self

    def enter(self, slots, stored):
        """Enter the stored values of these slots, with whichever controls each has."""
        values = {}
        for slot in slots:
            typed = as_typed(slot.kind, stored[slot.path])
            values |= _by_cell(slot.path, typed) if slot.kind.name == "rows" else {slot.path: typed}
        type_in(self.page, values)

    def save(self):
        self.page.click("#save")
        expect(self.page.locator("#told")).to_contain_text(
            re.compile("are saved|Saved on|held apart")
        )
        return self

    def waits(self, count):
        """Until the status line says that so many values and photos are waiting."""
        expect(self.page.locator("#field-status")).to_have_attribute("data-waiting", str(count))
        return self

    def sync(self):
        self.page.click("#sync-now")
        return self.waits(0)

    def is_linked(self, how):
        expect(self.page.locator("#field-status")).to_have_attribute("data-link", how)
        return self

    def alert(self, name):
        return self.page.locator(f'[data-alert="{name}"]')


def _by_cell(path, rows):
    cells = {
        f"{path}.{number}.{column}": text or ""
        for number, row in enumerate(rows)
        for column, text in row.items()
    }
    return cells or {f"{path}.none": True}
