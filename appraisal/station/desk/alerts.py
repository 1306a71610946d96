"""Work that is no stage of an application, such as an instrument that falls due.

Any app may have a module `reminders.py` with a function `reminders(user)` that yields pairs of a
translated sentence and a URL. It runs on each home page, so its queries must be few and bounded.
"""

from collections.abc import Callable, Iterable
from functools import cache
from importlib import import_module

from django.apps import apps
from django.utils.module_loading import module_has_submodule

from appraisal.accounts.models import User


def alerts_for(user: User) -> list[tuple[str, str]]:
    return [alert for source in _sources() for alert in source(user)]


@cache
def _sources() -> list[Callable[[User], Iterable[tuple[str, str]]]]:
    return [
        import_module(f"{app.name}.reminders").reminders
        for app in apps.get_app_configs()
        if module_has_submodule(app.module, "reminders")
    ]
