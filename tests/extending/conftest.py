import sys
from copy import copy
from importlib import import_module

import pytest
from django.dispatch import Signal
from django.test import modify_settings

from appraisal.applications import stages
from appraisal.audit import wording
from appraisal.hooks import Hook, NamedHook
from tests.interface.offered import PROGRAMS, defined, sources


@pytest.fixture(scope="session")
def hooks():
    """Each of the product's hooks and signals, with every dotted name that it has."""
    found = {}
    for path, tree in sources().items():
        for name in () if path in PROGRAMS else defined(tree.body):
            thing = getattr(import_module(path), name)
            if isinstance(thing, Hook | NamedHook | Signal):
                found.setdefault(id(thing), (thing, set()))[1].add(f"{path}.{name}")
    return list(found.values())


@pytest.fixture
def install(hooks):
    """Installs an app of this folder, and afterwards takes out all that it added."""
    filled = [each.receivers if isinstance(each, Signal) else each for each, _names in hooks]
    before = [(each, copy(each)) for each in [*filled, stages.MOVES, wording.staff_only]]
    installed = []

    def add(name):
        installed.append(modify_settings(INSTALLED_APPS={"append": f"{__package__}.{name}"}))
        installed[-1].enable()

    modules = set(sys.modules)
    yield add
    for each in reversed(installed):
        each.disable()
    for name in set(sys.modules) - modules:
        if name.startswith(f"{__package__}."):
            del sys.modules[name]
    for each, was in before:
        each.clear()
        (each.extend if isinstance(each, list) else each.update)(was)
