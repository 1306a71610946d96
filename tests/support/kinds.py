"""Marks each test by the fixtures that it uses."""

import pytest

from tests.support.servers import WINDOWS

FIXTURES = {
    "browser": {"playwright"},
    "database": {"db", "transactional_db", "django_db_setup", "live_server"},
    "slow": {"playwright", "postgresql", "redis_server", "demo_folder", "_draft", "_report"},
}
IMPLIED = {"django_db": "database", "faults": "slow"}


@pytest.hookimpl(tryfirst=True)  # Before `-m` chooses.
def pytest_collection_modifyitems(items):
    for item in items:
        for kind, fixtures in FIXTURES.items():
            if fixtures.intersection(item.fixturenames):
                item.add_marker(kind)
        if WINDOWS and item.get_closest_marker("posix"):
            item.add_marker(pytest.mark.skip("Needs POSIX."))
        for marker, kind in IMPLIED.items():
            if item.get_closest_marker(marker):
                item.add_marker(kind)
