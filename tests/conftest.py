"""Fixtures and rules for the whole suite."""

import os

import pytest
from django.core.cache import cache
from django.utils import translation

from tests.support import folders

pytest_plugins = [
    "tests.support.audit",
    "tests.support.browser",
    "tests.support.corrections",
    "tests.support.fixtures",
    "tests.support.kinds",
    "tests.support.snapshots",
    "tests.support.quick",
    "tests.support.reuse",
    "tests.support.workers",
]


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    """With CI=true a skip is a failure, so that a missing tool cannot hide a test."""
    report = yield
    is_strict = os.environ.get("CI") == "true" and not item.config.option.quick
    if report.skipped and is_strict and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"CI=true allows no skipped test. {report.longrepr[2]}"
    return report


@pytest.fixture(scope="module", autouse=True)
def _a_new_station():
    """Files, keys and the cache outlive a rollback, after which SQLite gives the same ids again.

    Which modules share a process differs from run to run, so none may see what another left.
    """
    folders.clear()
    cache.clear()


@pytest.fixture(autouse=True)
def _forget_the_language():
    """A request leaves its language active in the thread that made it."""
    yield
    translation.deactivate()
