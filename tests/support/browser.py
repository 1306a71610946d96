"""Chromium, driven by Playwright. The fixtures are available to every test."""

import os
import shutil

import pytest

PATIENCE_MS = 120_000  # It only ends a hang; it measures nothing.
DESK = {"width": 1280, "height": 900}
# Playwright waits out each smooth scroll and fade before it clicks.
USUAL = {"locale": "en", "viewport": DESK, "reduced_motion": "reduce"}
NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
SHELL = "chromium-headless-shell"


def _find(*names):
    for name in filter(None, (os.environ.get("CHROMIUM"), *names)):
        if found := shutil.which(name):
            return found
    pytest.skip("No Chromium: run `apt-get install chromium`, or set CHROMIUM to a browser's path.")


@pytest.fixture(scope="session")
def chromium_path():
    return _find(*NAMES)


@pytest.fixture(scope="session")
def shell_path():
    """Chromium's headless shell, if it is installed: the same engine at half the cost."""
    return _find(SHELL, *NAMES)


@pytest.fixture(scope="module")
def playwright(chromium_path):
    """For one module only: it keeps an event loop in this thread."""
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=PATIENCE_MS)
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as driver:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")  # Django takes the loop for async code.
        yield driver


@pytest.fixture(scope="module")
def browser(playwright, shell_path):
    with playwright.chromium.launch(executable_path=shell_path) as launched:
        yield launched


@pytest.fixture
def whole_browser(playwright, chromium_path):
    """Has `new_page` use all of Chromium, for what the shell lacks, such as installing an app."""
    with playwright.chromium.launch(executable_path=chromium_path) as launched:
        yield launched


@pytest.fixture
def new_page(request, browser):
    """Open a page with cookies and storage of its own; takes `new_context`'s options.

    An uncaught script error or a breach of the Content-Security-Policy fails the test.
    """
    if "whole_browser" in request.fixturenames:
        browser = request.getfixturevalue("whole_browser")
    contexts, problems = [], []

    def note_breach(message):
        if "Content Security Policy" in message.text:
            problems.append(message.text)

    def open_page(**options):
        context = browser.new_context(**USUAL | options)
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
