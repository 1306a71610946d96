"""Fixtures and rules for the whole suite."""

import os
import shutil

import pytest
from django.conf import settings
from django.core.cache import cache
from django.utils import translation

from tests.support.audit import flush_past_the_guards  # noqa: F401
from tests.support.browser import browser, chromium_path, new_page, page, playwright  # noqa: F401
from tests.support.corrections import correct, uninstall  # noqa: F401
from tests.support.fixtures import demo_folder, postgresql, redis_server  # noqa: F401

DATABASE_FIXTURES = {"db", "transactional_db", "django_db_setup", "live_server"}


@pytest.hookimpl(tryfirst=True)  # Before `-m` chooses.
def pytest_collection_modifyitems(items):
    for item in items:
        if "playwright" in item.fixturenames:
            item.add_marker(pytest.mark.browser)
        if item.get_closest_marker("django_db") or DATABASE_FIXTURES & set(item.fixturenames):
            item.add_marker(pytest.mark.database)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    """With CI=true a skip is a failure, so that a missing tool cannot hide a test."""
    report = yield
    if report.skipped and os.environ.get("CI") == "true" and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"CI=true allows no skipped test. {report.longrepr[2]}"
    return report


@pytest.fixture(scope="module", autouse=True)
def _a_new_station():
    """Files, keys and the cache outlive a rollback, after which SQLite gives the same ids again.

    Which modules share a process differs from run to run, so none may see what another left.
    """
    for path in settings.DATA_DIR.iterdir():
        if path.is_dir():
            shutil.rmtree(path)
    cache.clear()


@pytest.fixture(autouse=True)
def _forget_the_language():
    """A request leaves its language active in the thread that made it."""
    yield
    translation.deactivate()
