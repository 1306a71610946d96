"""`--quick` leaves out the tests marked slow, and skips any other at its first slow step."""

import subprocess
import sys

import pytest

from tests.support import snapshots


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the slow tests")


def pytest_configure(config):
    if config.option.quick:
        chosen = config.option.markexpr
        config.option.markexpr = f"({chosen}) and not slow" if chosen else "not slow"


@pytest.fixture(scope="session", autouse=True)
def skip_at_slow_steps(pytestconfig):
    with pytest.MonkeyPatch.context() as patch:
        if pytestconfig.option.quick:
            from reports.document import compose

            patch.setattr(compose, "documents", _only_for_snapshots(compose.documents))
            patch.setattr(subprocess, "Popen", _AnythingButPython)
        yield


def _only_for_snapshots(draw):
    def documents(*arguments):
        if not snapshots.is_building():
            pytest.skip("Not quick: it draws a report of its own.")
        return draw(*arguments)

    return documents


class _AnythingButPython(subprocess.Popen):
    def __init__(self, args, *more, **options):
        if args[0] == sys.executable:
            pytest.skip("Not quick: it starts another Python.")
        super().__init__(args, *more, **options)
