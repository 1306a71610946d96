"""`--quick` leaves out what is marked slow, samples cases, and skips a test at a slow step."""

import subprocess
import sys
from collections import defaultdict
from functools import wraps
from itertools import count

import pytest

from fieldtests import examples
from reports.document import compose
from tests.support import snapshots

ONE_CASE_IN = 4


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the slow tests")


def pytest_configure(config):
    if config.option.quick:
        chosen = config.option.markexpr
        config.option.markexpr = f"({chosen}) and not slow" if chosen else "not slow"
        config.option.reportchars = config.option.reportchars.replace("s", "")


@pytest.hookimpl(trylast=True)  # After `-k` chooses.
def pytest_collection_modifyitems(config, items):
    if config.option.quick:
        cases, kept, left = defaultdict(count), [], []
        for item in items:
            number = next(cases[item.path, item.originalname])
            (left if number % ONE_CASE_IN else kept).append(item)
        config.hook.pytest_deselected(items=left)
        items[:] = kept


@pytest.fixture(scope="session", autouse=True)
def skip_at_slow_steps(pytestconfig):
    with pytest.MonkeyPatch.context() as patch:
        if pytestconfig.option.quick:
            patch.setattr(examples, "record", _only_for_snapshots(examples.record))
            patch.setattr(compose, "documents", _never(compose.documents))
            patch.setattr(subprocess, "Popen", _AnythingButPython)
        yield


def _only_for_snapshots(type_in):
    @wraps(type_in)
    def record(*arguments):
        if not snapshots.is_building():
            pytest.skip("Not quick: it types in a whole record of its own.")
        type_in(*arguments)

    return record


def _never(draw):
    @wraps(draw)
    def documents(*arguments, **options):
        pytest.skip("Not quick: it needs a report.")

    return documents


class _AnythingButPython(subprocess.Popen):
    def __init__(self, args, *more, **options):
        if args[0] == sys.executable:
            pytest.skip("Not quick: it starts another Python.")
        super().__init__(args, *more, **options)
