"""What a manufacturer declares: each machine's spec table and files, read against the outline."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from appraisal.accounts.validators import validate_printable
from appraisal.errors import Refused
from outlines import forms, registry
from outlines.rules.fields import Slot
from outlines.rules.labels import Label
from outlines.rules.outline import Document, Outline

from .models import Application, Attachment, Machine

SNAPSHOT_FORMAT = 1


class BadValues(Refused):
    """`problems` says by path what is wrong with each value."""

    def __init__(self, problems: dict[str, str]) -> None:
        super().__init__(" ".join(f"{path}: {problem}" for path, problem in problems.items()))
        self.problems = problems


def clean(outline: Outline, typed: Mapping[str, Any]) -> dict[str, Any]:
    """Typed values by path as they are stored, or BadValues naming every bad one."""
    slots = {slot.path: slot for slot in outline.spec.slots}
    values, problems = {}, {}
    for path, raw in typed.items():
        if path not in slots:
            problems[path] = _("The spec table has no such item.")
            continue
        try:
            values[path] = clean_value(slots[path], raw)
        except ValidationError as error:
            problems[path] = " ".join(error.messages)
    if problems:
        raise BadValues(problems)
    return values


def clean_value(slot: Slot, raw: Any) -> Any:
    """A design value must be readable, possible, and printable in the report."""
    stored = forms.clean_value(slot.field, raw)
    for text in forms.texts_in(slot.kind, stored):
        validate_printable(text)
    return stored


def names(outline: Outline, values: Mapping[str, Any]) -> tuple[str, str]:
    """The product's name and its model."""
    spec = outline.spec
    return values.get(spec.name_path, ""), values.get(spec.model_path, "")


def in_force(outline: Outline, values: Mapping[str, Any]) -> dict[str, Any]:
    """The values of the rows that apply. The others are kept, in case they apply again."""
    read = outline.read(values)
    asked = (slot.path for slot in outline.spec.slots if slot.field.asked(read))
    return {path: values[path] for path in asked if path in values}


def documents_for(machine: Machine) -> list[Document]:
    documents = machine.application.outline.documents
    return [document for document in documents if machine.is_main or document.for_covered]


@dataclass(frozen=True)
class Need:
    """One of the outline's documents, and the files that stand for it."""

    key: str
    label: Label
    hint: Label
    photo: bool
    required: bool
    files: list[Attachment]

    @property
    def is_lacking(self) -> bool:
        return self.required and not self.files


def needs(machine: Machine) -> list[Need]:
    values = machine.application.outline.read(machine.spec.values)
    files = list(machine.attachments.declared())
    return [
        Need(
            document.key,
            document.label,
            document.hint,
            document.photo,
            document.needed(values),
            [file for file in files if file.kind == document.key],
        )
        for document in documents_for(machine)
    ]


def snapshot(application: Application) -> dict[str, Any]:
    """The declaration as JSON, kept with each submission, and the rules that it was checked by."""
    files = list(application.attachments.declared().values("machine", "kind", "name", "sha256"))
    machines = [
        {
            "id": machine.pk,
            "role": machine.role,
            "model": machine.model_name,
            "spec": in_force(application.outline, machine.spec.values),
            "files": [file for file in files if file["machine"] == machine.pk],
        }
        for machine in application.machines.select_related("spec")
    ]
    rules = registry.digest(application.outline)
    return {"format": SNAPSHOT_FORMAT, "machines": machines, "rules": rules}
