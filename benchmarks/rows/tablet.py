"""The inspector's pages in Chromium, offline, with its processor slowed four times."""

import gzip
import os
import shutil
import statistics
from collections.abc import Iterator
from contextlib import contextmanager
from types import SimpleNamespace
from typing import Any

from playwright.sync_api import Page, expect, sync_playwright

from appraisal.applications.models import Application
from benchmarks import serving
from benchmarks.measuring import Figure, percentile
from tests.support import people, stock
from tests.support.browser import NAMES, PATIENCE_MS
from tests.support.tablet import PORTRAIT, Tablet

SLOWDOWN = 4
# A series with its chart, and a row of the longest page.
CELLS = {"stubble_height": ".readings input", "consistency": "input[inputmode=decimal]"}
PROBES = """
window.keystrokes = [];
addEventListener("keydown", ({timeStamp}) => (window.pressed = timeStamp), true);
addEventListener("input", () => {  // After the page's own listeners, which judge and redraw.
  document.body.offsetHeight;
  keystrokes.push(performance.now() - pressed);
});
window.readyAt = new Promise((resolve) => new MutationObserver(() => resolve(performance.now()))
  .observe(document, {subtree: true, attributeFilter: ["data-ready"]}));
"""


@contextmanager
def stored_on_a_tablet(application: Application) -> Iterator[Any]:
    """A tablet whose inspector has taken the assignment offline."""
    inspector = people.inspector()
    assert application.main  # Read now: Django refuses queries beside Playwright's event loop.
    chromium = next(filter(None, map(shutil.which, [os.environ.get("CHROMIUM", ""), *NAMES])))
    expect.set_options(timeout=PATIENCE_MS)
    with serving.embedded() as site, sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=chromium)
        page = browser.new_page(viewport=PORTRAIT, locale="en")
        page.add_init_script(PROBES)
        tablet = Tablet(page, SimpleNamespace(url=site.web.url), application)
        yield tablet.log_in(inspector).take_offline()


def measure() -> Iterator[Figure]:
    with stored_on_a_tablet(stock.journey("test").application) as tablet:
        page = tablet.open("consistency").page
        loaded = page.evaluate("performance.getEntriesByType('resource').map(each => each.name)")
        files = {url for url in loaded if url.partition("?")[0].endswith((".js", ".css"))}
        bodies = [
            page.request.get(url).body() for url in [*files, f"{tablet.link.url}/field-worker.js"]
        ]
        tablet.set_offline()
        quick, slow = (_timings(tablet, rate) for rate in (1, SLOWDOWN))

    keys, opening = percentile(slow["keys"], 95), slow["opening"][0]
    yield Figure(
        "Tablet: from a keystroke to the updated result",
        f"p50 {statistics.median(slow['keys']):.0f} ms, p95 {keys:.0f} ms",
        f"p50 {statistics.median(quick['keys']):.0f} ms unthrottled",
        "< 50 ms",
        keys < 50,
    )
    yield Figure(
        "Tablet: open the longest stored procedure",
        f"{opening:.0f} ms",
        f"{quick['opening'][0]:.0f} ms unthrottled",
        "< 1,000 ms",
        opening < 1000,
    )
    compressed = sum(len(gzip.compress(body, 6)) for body in bodies) / 1000
    yield Figure(
        f"Tablet: compressed script and style ({len(bodies)} files)",
        f"{compressed:.0f} kB",
        f"{sum(map(len, bodies)) / 1000:.0f} kB uncompressed",
        "< 300 kB",
        compressed < 300,
    )


def _timings(tablet: Any, rate: int) -> dict[str, list[float]]:
    page: Page = tablet.page
    session = page.context.new_cdp_session(page)
    session.send("Emulation.setCPUThrottlingRate", {"rate": rate})
    openings = [
        statistics.median(_reopen(tablet.open(key).page) for _ in range(9))
        for key in ("consistency", "safety_guards")
    ]
    keys = []
    for procedure, selector in CELLS.items():
        tablet.open(procedure)
        page.locator(f".cell:not([hidden]) {selector}").first.focus()
        page.keyboard.press("Control+End")
        before = page.inner_text("#readings")
        for _ in range(15):
            page.keyboard.press("7", delay=60)
            assert page.inner_text("#readings") != before, "The keystroke changed no result."
            page.keyboard.press("Backspace", delay=60)
        keys += page.evaluate("keystrokes")
    session.detach()
    return {"opening": [max(openings)], "keys": keys}


def _reopen(page: Page) -> float:
    """Without Playwright's selectors, whose script would load and poll inside the slowed page."""
    page.wait_for_timeout(700)  # The last page has settled, as it has for a person.
    page.goto(page.url, wait_until="commit")
    return page.evaluate("readyAt")
