"""Hold a real worker at the end of a slow step, before it stores the outcome, or make it fail."""

import os
import shutil
import time
from contextlib import contextmanager
from functools import wraps
from importlib import import_module

from django.apps import AppConfig
from django.conf import settings

from tests.support.servers import wait_for

STEPS = {
    "judging": ("fieldtests.verdicts", "judge"),
    "rendering": ("reports.services.files", "sha256"),  # The file is written, the row is not.
    "sealing": ("reports.verification", "examine"),
}


class GatesConfig(AppConfig):
    name = "tests.faults"

    def ready(self):
        for step, (module_name, name) in STEPS.items():
            module = import_module(module_name)
            setattr(module, name, _gated(step, getattr(module, name)))


def _gated(step, function):
    @wraps(function)
    def gated(*args, **options):
        outcome, gate = function(*args, **options), settings.DATA_DIR / f"gate-{step}"
        if (gate / "fail").exists():
            raise RuntimeError("made to fail")
        try:
            (gate / f"held-{os.getpid()}").touch()
        except FileNotFoundError:
            return outcome
        while gate.exists():
            time.sleep(0.02)
        return outcome

    return gated


@contextmanager
def closed(installation, step, failing=False):
    """Yields a function that waits until so many processes stand at the gate."""
    gate = installation.folder / f"gate-{step}"
    gate.mkdir()
    if failing:
        (gate / "fail").touch()
    try:
        yield lambda count=1: wait_for(lambda: len(list(gate.glob("held-*"))) >= count)
    finally:
        shutil.rmtree(gate.rename(gate.with_name("opened")))
