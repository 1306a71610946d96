"""What differs between two declarations, such as before and after a return."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from outlines.rules.labels import COMMA
from outlines.rules.outline import Outline

from .models import Machine


@dataclass(frozen=True)
class Change:
    item: str
    before: str
    after: str
    model: str = ""  # blank for the main model


def in_spec(
    outline: Outline, before: Mapping[str, Any], after: Mapping[str, Any], model: str = ""
) -> list[Change]:
    return [
        Change(
            str(slot.full_label),
            str(slot.kind.describe(before.get(slot.path))),
            str(slot.kind.describe(after.get(slot.path))),
            model,
        )
        for slot in outline.spec.slots
        if before.get(slot.path) != after.get(slot.path)
    ]


def between(outline: Outline, before: Mapping[str, Any], after: Mapping[str, Any]) -> list[Change]:
    """Compare two of `declaration.snapshot`."""
    earlier = {machine["id"]: machine for machine in before["machines"]}
    changes = []
    for new in after["machines"]:
        old = earlier.pop(new["id"], None)
        if old is None:
            changes.append(Change(_role(new), "", new["model"]))
            continue
        model = "" if new["role"] == Machine.Role.MAIN else new["model"]
        changes += in_spec(outline, old["spec"], new["spec"], model)
        changes += _in_files(outline, old["files"], new["files"], model)
    return changes + [Change(_role(old), old["model"], "") for old in earlier.values()]


def _role(machine: Mapping[str, Any]) -> str:
    return str(Machine.Role(machine["role"]).label)


def _in_files(outline: Outline, before: list[Any], after: list[Any], model: str) -> list[Change]:
    changes = []
    for document in outline.documents:
        old, new = (
            {file["sha256"]: file["name"] for file in files if file["kind"] == document.key}
            for files in (before, after)
        )
        if old.keys() != new.keys():
            was, now = (str(COMMA).join(files.values()) for files in (old, new))
            if was == now:
                now = _("%(name)s (another file of the same name)") % {"name": now}
            changes.append(Change(str(document.label), was, now, model))
    return changes
