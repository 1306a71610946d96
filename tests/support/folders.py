"""The data folder of the tests' own process, and folders that all processes share."""

import gc
import os
import shutil

from django.conf import settings
from filelock import FileLock

from tests.support.servers import WINDOWS


def stored():
    """The station's files and keys. Its database lies beside these folders."""
    return [path for path in settings.DATA_DIR.iterdir() if path.is_dir()]


def clear():
    if WINDOWS:
        gc.collect()  # A file that a test left open cannot be deleted.
    for path in stored():
        shutil.rmtree(path)


def built_once(tmp_path_factory, name, build):
    """A folder that `build(folder)` fills once for the whole run, however many processes it has."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    with FileLock(shared / f"{name}.lock"):
        if not (shared / f"{name}.built").exists():
            shutil.rmtree(shared / name, ignore_errors=True)  # What a failed build left.
            build(shared / name)
            (shared / f"{name}.built").touch()
    return shared / name
