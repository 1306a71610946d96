"""A module's tests share their servers. Each takes applications that no other has touched."""

import shutil

import pytest

from tests.faults.office import Office
from tests.support.folders import built_once
from tests.support.installations import QUICK, Embedded, Province
from tests.support.servers import manage


@pytest.fixture(scope="module")
def gated(request):
    """The variables for an installation with gates, and the module's own `SWEEP_SECONDS`."""
    return {
        "DJANGO_SETTINGS_MODULE": "tests.faults.settings",
        "CELERY_SKIP_CHECKS": "true",  # The web process has run them.
        "APPRAISAL_JOB_SWEEP_SECONDS": str(getattr(request.module, "SWEEP_SECONDS", 0.3)),
    }


@pytest.fixture(scope="session")
def stock(tmp_path_factory):
    def build(folder):
        manage(folder, "shell", "-c", "from tests.faults.stocking import fill; fill()", **QUICK)
        manage(folder, "backup", folder / "backup", **QUICK)

    return built_once(tmp_path_factory, "stock", build)


@pytest.fixture(scope="module")
def province(tmp_path_factory, stock, gated, postgresql, redis_server):
    folder = tmp_path_factory.mktemp("province") / "data"
    site = Province(folder, postgresql.new_database(), redis_server.url, **gated)
    site.manage("restore", "--none-since", stock / "backup")
    with site:
        yield Office(site, stock)


@pytest.fixture(scope="module")
def station(tmp_path_factory, stock, gated):
    folder = shutil.copytree(stock, tmp_path_factory.mktemp("station") / "data")
    with Embedded(folder, **gated) as site:
        yield Office(site, stock)
