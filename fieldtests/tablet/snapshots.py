"""An assignment as a tablet stores it: its values, and the list of its pages and files."""

import hashlib
from functools import cache
from pathlib import Path
from typing import Any

from django.apps import apps
from django.conf import settings
from django.templatetags.static import static
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import get_language

from appraisal.applications.models import Machine
from appraisal.audit.hashing import digest
from outlines.rules import Procedure
from outlines.rules.outline import Outline

from .. import extensions, merge_lines, route
from ..book import Book
from .batches import FORMAT

STATIC_FOLDERS = ("field", "outlines", "site", "applications")
LIBRARIES = ("bootstrap/css/bootstrap.min.css", "bootstrap/js/bootstrap.bundle.min.js")


def snapshot(book: Book, *, is_open: bool) -> dict[str, Any]:
    """`serial` rises with every change to a value, so that a tablet can tell which is newer."""
    application = book.application
    machines = {machine.pk: _machine(book, machine) for machine in book.machines.values()}
    return {
        "format": FORMAT,
        "application": application.pk,
        "number": application.number,
        "title": application.title,
        "url": reverse("fieldtests:index", args=[application.pk]),
        "open": is_open,
        "serial": sum(
            sheet.revision
            for m in book.machines.values()
            for sheet in (m.spec, m.safety, m.formulas)
        ),
        "main": book.main.pk,
        "machines": machines,
        "extra": {key: _extra(book, key) for key in book.extra_slots},
        "external": [report.section for report in book.record.external],
        "held": [
            {"machine": held.machine_id, "path": held.path, "why": held.explanation}
            for held in book.held
        ],
        "merges": merge_lines.for_tablets(book),
        "owes_reasons": book.owes_reasons,
        "hides_results": book.hides_results,
        **_stamps(book),
        "at": timezone.now().isoformat(),
        "unmirrored": extensions.unmirrored_obstacles(book),
        **{key: facts for part in extensions.snapshot_part for key, facts in part(book).items()},
    }


def _machine(book: Book, machine: Machine) -> dict[str, Any]:
    return {
        "name": str(machine),
        "values": book.values(machine),
        "revisions": {"safety": machine.safety.revision, "formulas": machine.formulas.revision},
        "attempts": book.attempt_numbers(machine),
        "procedures": [procedure.key for procedure in book.procedures(machine)],
        "rules": None if machine.is_main else [rule.key for rule in book.rules(machine)],
        "circumstances": book.circumstances(machine),
    }


def _extra(book: Book, key: str) -> dict[str, list[str]]:
    """A procedure's extra slots, and the readings that make them compulsory."""
    paths = [slot.path for slot in book.extra_slots[key]]
    return {"paths": paths, "needed_by": list(_measured(book.outline.procedures[key]))}


@cache
def _measured(procedure: Procedure) -> tuple[str, ...]:
    return tuple(
        slot.path
        for slot in procedure.slots
        if any(field.measured for field in (slot.field, *slot.field.columns))
    )


def pack(book: Book) -> dict[str, list[str]]:
    """Everything that has to be stored for the assignment to work with no network."""
    pk = book.application.pk
    pages = [reverse("fieldtests:home"), reverse("instruments:day", args=[pk])]
    names = ("index", "hand_in", "sign_off", "declared")
    pages += [reverse(f"fieldtests:{name}", args=[pk]) for name in names]
    pages += [book.url(m, each) for m in book.machines.values() for each in book.procedures(m)]
    pages += [plot.url for m in book.machines.values() for plot in route.plots(book, m)]
    files = [outline_url(book.outline), *map(static, (*LIBRARIES, *_static_files()))]
    return {"pages": pages, "files": files}


def outline_url(outline: Outline) -> str:
    query = {"edition": outline.edition, "language": get_language(), "release": release()}
    return reverse("fieldtests:outline", args=[outline.key], query=query)


def _stamps(book: Book) -> dict[str, str]:
    """The manufacturer's files change only before a submission, and so only between stages."""
    pages = _stamp(book)
    return {"pages_stamp": pages, "stamp": f"{pages}-{book.application.stage_since.timestamp()}"}


def _stamp(book: Book) -> str:
    """Changes whenever a stored page would. Stored pages hold no readings."""
    machines = [
        [m.pk, m.spec.revision, m.tests, [each.key for each in book.procedures(m)]]
        for m in book.machines.values()
    ]
    language = get_language()
    extras = [
        [slot.path, [[k, v.text(language)] for k, v in getattr(slot.kind, "options", {}).items()]]
        for slots in book.extra_slots.values()
        for slot in slots
    ]
    return digest([release(), language, machines, extras, book.hides_results])[:16]


@cache
def release() -> str:
    """A digest of all that goes into a stored page, as this server runs it."""
    base, found = Path(settings.BASE_DIR), hashlib.sha256()
    sources = [*(base / "templates").rglob("*.*"), *(base / "locale").rglob("*.mo")]
    for app in apps.get_app_configs():
        if app.name in ("fieldtests", "outlines", *settings.OUTLINE_APPS):
            sources += Path(app.path).rglob("*.py")
    for path in sorted([*sources, *(base / "static" / name for name in _static_files())]):
        found.update(path.read_bytes())
    return found.hexdigest()[:16]


@cache
def _static_files() -> list[str]:
    root = Path(settings.BASE_DIR) / "static"
    paths = (path for folder in STATIC_FOLDERS for path in (root / folder).rglob("*.*"))
    return sorted(path.relative_to(root).as_posix() for path in paths)
