"""What an application still lacks before it can be submitted."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _

from outlines.common.documents import SPEC_SHEET
from outlines.rules.labels import SEMICOLON

from . import coverage, declaration
from .models import Application, Machine

MOST_NAMED = 8


@dataclass(frozen=True)
class Item:
    """`key` is a value's path or a document's key."""

    key: str
    text: str
    url: str


@dataclass(frozen=True)
class Part:
    """A machine's "spec", "documents" or "coverage". It is complete when it has no items."""

    machine: Machine
    name: str
    title: str
    url: str
    items: list[Item]


def of(application: Application) -> list[Part]:
    parts = []
    for machine in application.machines.select_related("spec"):
        parts += [_spec(machine), _documents(machine)]
        if machine.role == Machine.Role.COVERED:
            parts.append(_coverage(machine))
    return parts


def summary(parts: list[Part]) -> str:
    """The first few lacking items in one line; empty if nothing is lacking."""
    texts = [
        item.text if part.machine.is_main else f"{part.machine} · {item.text}"
        for part in parts
        for item in part.items
    ]
    if len(texts) > MOST_NAMED:
        texts[MOST_NAMED:] = [_("and %(count)d more") % {"count": len(texts) - MOST_NAMED}]
    return str(SEMICOLON).join(texts)


def warnings(application: Application) -> list[str]:
    """What looks like a slip. It never stops a submission."""
    return [
        str(warning) if machine.is_main else f"{machine} · {warning}"
        for machine in application.machines.select_related("spec")
        for warning in (*application.outline.spec.warnings(machine.spec.values), *_stale(machine))
    ]


def _stale(machine: Machine) -> Iterator[str]:
    sealed = machine.attachments.declared().filter(kind=SPEC_SHEET.key).last()
    if sealed and machine.spec.entries.filter(at__gt=sealed.uploaded_at).exists():
        yield _(
            "The spec table was changed after its sealed copy was uploaded. Check that they agree."
        )


def _spec(machine: Machine) -> Part:
    url = machine.url("spec")
    spec, values = machine.application.outline.spec, machine.spec.values
    found = [(slot.path, slot.full_label) for slot in spec.lacking(values)]
    found += [(each.items[0].path, each.reason) for each in spec.contradictions(values)]
    items = [Item(path, str(text), f"{url}#row-{path}") for path, text in found]
    return Part(machine, "spec", _("Spec table"), url, items)


def _documents(machine: Machine) -> Part:
    url = machine.url("documents")
    lacking = [need for need in declaration.needs(machine) if need.is_lacking]
    items = [Item(need.key, str(need.label), f"{url}#document-{need.key}") for need in lacking]
    return Part(machine, "documents", _("Documents and photos"), url, items)


def _coverage(machine: Machine) -> Part:
    url = machine.url("spec")
    items = [Item("", reason, url) for reason in coverage.answer(machine).reasons]
    return Part(machine, "coverage", _("Relation to the main model"), url, items)
