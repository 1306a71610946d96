"""Imports, once at start-up, the modules in which apps add to hooks and connect to signals."""

from importlib import import_module
from types import ModuleType
from typing import Any

from django.apps import apps
from django.utils.module_loading import module_has_submodule

from appraisal.accounts import navigation
from appraisal.audit import verifying, wording
from appraisal.hooks import Hook
from appraisal.notifications import alerts

#: The first would do for all. The others let a large app keep each subject in a file of its own.
MODULES = (
    "receivers",
    "case",
    "events",
    "integrity",
    "listings",
    "navigation",
    "reminders",
    "tasks",
)


def discover() -> None:
    """In the order of INSTALLED_APPS."""
    for app in apps.get_app_configs():
        for name in MODULES:
            if module_has_submodule(app.module, name):
                _take_by_name(name, import_module(f"{app.name}.{name}"))


def _take_by_name(name: str, module: ModuleType) -> None:
    """An app written for 0.1.0 names no hook in these modules: it only defines these names."""
    defined = vars(module).get
    if name == "events":
        wording.add(defined("EVENTS", {}), staff=defined("STAFF_ONLY", ()))
    elif name == "integrity":
        _add_once(verifying.stored_files, defined("stored_files"))
        _add_once(verifying.breaks, defined("breaks"))
    elif name == "navigation":
        for link in defined("LINKS", ()):
            _add_once(navigation.links, link)
    elif name == "reminders":
        _add_once(alerts.alert, defined("reminders"))


def _add_once(hook: Hook[Any], part: object) -> None:
    """The name may also be the hook's own, imported."""
    if not any(part is each for each in (None, hook, *hook)):
        hook.add(part)
