"""Events are stored as a code and data, and worded when they are shown.

An app words its own codes in its `events.py`:

    EVENTS = {
        "application.returned": _("Returned to the manufacturer: %(comment)s"),
        "application.assigned": lambda data: ...,   # where a template string is not enough
    }
    STAFF_ONLY = {"application.assigned"}           # optional: hidden from the manufacturer
"""

from collections import defaultdict
from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any

from django.apps import apps
from django.utils.module_loading import module_has_submodule

_sentences: dict[str, Any | Callable[[Mapping[str, Any]], str]] = {}
staff_only: set[str] = set()


def discover() -> None:
    for app in apps.get_app_configs():
        if module_has_submodule(app.module, "events"):
            module = import_module(f"{app.name}.events")
            _sentences.update(getattr(module, "EVENTS", {}))
            staff_only.update(getattr(module, "STAFF_ONLY", ()))


def is_worded(code: str) -> bool:
    return code in _sentences


def sentence(code: str, data: Mapping[str, Any]) -> str:
    """Word an event as plain text. Events outlive their wording, so nothing here may fail."""
    template = _sentences.get(code)
    if template is None:
        return code
    known: Mapping[str, Any] = defaultdict(str, data)
    return str(template(known)) if callable(template) else str(template) % known
