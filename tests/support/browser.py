"""Chromium, driven by Playwright. The fixtures are available to every test."""

import os
import shutil

import pytest

PATIENCE_MS = 120_000  # It only ends a hang; it measures nothing.
DESK = {"width": 1280, "height": 900}
NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")


@pytest.fixture(scope="session")
def chromium_path():
    for name in filter(None, (os.environ.get("CHROMIUM"), *NAMES)):
        if found := shutil.which(name):
            return found
    pytest.skip("No Chromium: run `apt-get install chromium`, or set CHROMIUM to a browser's path.")


@pytest.fixture(scope="module")
def playwright(chromium_path):
    """For one module only: its event loop keeps pyHanko from signing in this thread."""
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=PATIENCE_MS)
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as driver:
        # Playwright keeps an event loop in this thread, which Django mistakes for async code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        yield driver


@pytest.fixture(scope="module")
def browser(playwright, chromium_path):
    launched = playwright.chromium.launch(executable_path=chromium_path)
    yield launched
    launched.close()


@pytest.fixture
def new_page(browser):
    """Open a page with cookies and storage of its own; takes `new_context`'s options.

    An uncaught script error or a breach of the Content-Security-Policy fails the test.
    """
    contexts, problems = [], []

    def note_breach(message):
        if "Content Security Policy" in message.text:
            problems.append(message.text)

    def open_page(**options):
        context = browser.new_context(**{"locale": "en", "viewport": DESK, **options})
        context.set_default_timeout(PATIENCE_MS)
        context.on("weberror", lambda event: problems.append(str(event.error)))
        context.on("console", note_breach)
        contexts.append(context)
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()
    assert not problems


@pytest.fixture
def page(new_page):
    return new_page()
