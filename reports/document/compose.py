"""Put a draft's two documents together."""

import hashlib
import json
from collections.abc import Iterator
from typing import Any

from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.platypus import Flowable, PageBreak

from reports import manifest
from reports.document import annex, front, models, raw_record, remarks, results, sample, summary
from reports.document.sources import Sources
from reports.models import Draft
from reports.pdf import archival, page
from reports.pki import fields, pades

Part = tuple[object, list[Flowable]]


def documents(draft: Draft, audit_head: tuple[int, str]) -> tuple[bytes, bytes]:
    """The report, with its empty signature fields, and the raw record. Both are PDF/A-3b."""
    sources = Sources(draft, audit_head)
    with translation.override(draft.language):
        running = sources.running(_("Raw record"), has_cover=False)
        raw = archival.convert(page.build(running, lambda: raw_record.story(sources)).content, {})
        raw_sha256 = hashlib.sha256(raw).hexdigest()
        drawn = draw(sources, raw_sha256)
    attached = {
        manifest.RECORD_NAME: _json(sources.record.to_json()),
        manifest.NAME: _json(manifest.build(draft, audit_head, raw_sha256)),
    }
    places = sorted(drawn.places, key=lambda place: fields.ALL.index(place.name))
    return pades.add_fields(archival.convert(drawn.content, attached), places), raw


def draw(sources: Sources, raw_record_sha256: str) -> page.Drawn:
    """The report's pages, in the active language."""

    def story() -> list[Flowable]:
        flow = [*front.cover(sources), PageBreak(), *front.notes(sources, raw_record_sha256)]
        flow.append(PageBreak())
        parts = (part for part in _parts(sources) if part[1])
        for number, (title, content) in enumerate(parts, 1):
            flow += [*page.heading(f"{number}  {title}"), *content]
        return [*flow, *annex.story(sources), page.end_mark(_("End of report"))]

    return page.build(sources.running(str(sources.outline.words.report)), story)


def _parts(sources: Sources) -> Iterator[Part]:
    """A part with no content is left out."""
    yield _("Summary and conclusion"), summary.story(sources)
    yield _("The sample machine"), sample.story(sources)
    for section in sources.outline.sections.values():
        yield section.label, results.of_section(sources, section)
    yield _("Covered models and variants"), models.story(sources)
    yield pgettext("report", "Instruments"), remarks.instruments(sources)
    yield _("Deviations and remarks"), remarks.story(sources)


def _json(data: Any) -> bytes:
    return json.dumps(data, ensure_ascii=False, indent=1).encode()
