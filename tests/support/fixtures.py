"""Servers and filled installations, for the tests that run real processes."""

import pytest

from tests.support import services
from tests.support.folders import built_once
from tests.support.installations import QUICK
from tests.support.servers import manage


def _started(kind, *arguments):
    try:
        server = kind(*arguments)
    except services.NotInstalled as missing:
        pytest.skip(str(missing))
    with server:
        yield server


@pytest.fixture(scope="module")
def postgresql():
    yield from _started(services.PostgreSQL, False)


@pytest.fixture(scope="module")
def redis_server(tmp_path_factory):
    yield from _started(services.Redis, tmp_path_factory.mktemp("redis"))


@pytest.fixture(scope="session")
def demo_folder(tmp_path_factory):
    """What `manage.py demo` leaves. Copy it before changing it."""
    return built_once(tmp_path_factory, "demo", lambda folder: manage(folder, "demo", **QUICK))
