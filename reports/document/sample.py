"""The sample machine: its photographs, and what was declared of it."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.platypus import Flowable

from appraisal.applications.models import Machine
from outlines.rules.kinds import SLASH, YesNo
from outlines.rules.outline import Outline
from outlines.rules.results import Result, Status
from reports.document.sources import Sources
from reports.pdf import page, photos
from reports.pdf.tables import Column, particulars, table

MOST_PHOTOS = 8


def story(sources: Sources) -> list[Flowable]:
    outline, values = sources.outline, sources.record.values
    return [
        *identity(outline, values),
        *gallery(outline, sources.machines[0]),
        *declared(outline, values, sources.judgement.results),
    ]


def identity(outline: Outline, values: Mapping[str, Any]) -> list[Flowable]:
    sample = outline.procedures.get("sample")
    slots = [
        slot
        for slot in (sample.slots if sample else ())
        if slot.path in values and not isinstance(slot.kind, YesNo)
    ]
    pairs: list[tuple[object, object]] = [
        (_("Product name"), values.get(outline.spec.name_path)),
        (_("Product model"), values.get(outline.spec.model_path)),
        *((slot.label, slot.kind.describe(values[slot.path])) for slot in slots),
    ]
    return [particulars(pairs)]


def gallery(outline: Outline, machine: Machine) -> list[Flowable]:
    files = list(machine.attachments.declared())
    chosen = [
        (document, file)
        for document in outline.documents
        for file in files
        if document.photo and file.kind == document.key and file.is_image
    ]
    captioned = []
    for document, file in chosen[:MOST_PHOTOS]:
        with file.file.open("rb") as opened:
            captioned.append((str(document.label), photos.photo(opened)))
    if not captioned:
        return []
    return [
        *page.subheading(pgettext("report", "Photographs"), room=photos.BOX[1] + 60),
        *photos.gallery(captioned),
    ]


def declared(
    outline: Outline, values: Mapping[str, Any], results: Mapping[str, Result]
) -> list[Flowable]:
    """The spec table's rows, but for those that a consistency check will show."""
    read = outline.read(values)
    shown = {
        outline.rules[key].declared
        for key, result in results.items()
        if result.status is not Status.NOT_APPLICABLE
        and outline.rules[key].procedure == "consistency"
    }
    rows = [
        [item.row or "/", slot.full_label, item.kind.describe(values[item.path])]
        for item, slot in zip(outline.spec.items, outline.spec.slots, strict=True)
        if values.get(item.path, SLASH) != SLASH
        and item not in shown
        and read.of(item.applies) is True
    ]
    if not rows:
        return []
    columns = [
        Column(8, pgettext("report", "No.")),
        Column(50, pgettext("report", "Item"), "LEFT"),
        Column(42, _("Design value")),
    ]
    title = (
        _("Declared, and not compared with the sample") if shown else _("Declared specification")
    )
    return [*page.subheading(title), table(columns, rows)]
