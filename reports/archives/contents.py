"""What goes into an archive. templates/archives/contents.html explains it to its reader."""

import io
import json
from collections.abc import Iterable, Iterator
from typing import Any

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

from appraisal.accounts.models import Station
from appraisal.applications.models import Application
from appraisal.audit import log
from appraisal.audit.hashing import instant
from appraisal.audit.models import Entry
from appraisal.exports.tables import Table
from appraisal.exports.writers import write_csv
from outlines.common.field_trial import declared_by
from reports import keys, trust
from reports.field_trials import services as field_trials
from reports.pki import certificates

from .models import Archive
from .packing import Member, Stored, safe

FORMAT = 1


def of(archive: Archive) -> Iterator[Member]:
    application = archive.application
    files = [*_reports(application), *_attachments(application), *_calibrations(application)]
    files += [*_field_trial(application), *_sign_offs(application), *_audit(application)]
    files.append((keys.PUBLIC_FILE, certificates.to_pem(keys.authority_certificate())))
    if len(trusted := trust.in_these(application.reports.all())) > 1:
        files.append((trust.FILE, trust.dump(trusted)))
    context = {
        "archive": archive,
        "application": application,
        "station": Station.current(),
        "format": FORMAT,
        "paths": [path for path, _source in files],
    }
    for name, language in (("index.html", "zh-hans"), ("index.en.html", "en")):
        with translation.override(language):
            page = render_to_string("archives/contents.html", context | {"language": language})
        yield name, page.encode()
    yield from files


def _reports(application: Application) -> Iterator[Member]:
    for report in application.reports.issued().select_related("draft__verdict"):
        draft, stem = report.draft, f"reports/{report.file_stem}"
        assert draft
        yield f"{stem}.pdf", Stored(str(report.file), report.sha256)
        yield f"{stem}-raw-record.pdf", Stored(str(draft.raw_record), draft.raw_record_sha256)
        yield f"{stem}-record.json", _lines([draft.verdict.record])
    for each in application.certificates.issued():
        yield f"certificates/{each.file_stem}.pdf", Stored(str(each.file), each.sha256)


def _attachments(application: Application) -> Iterator[Member]:
    for each in application.attachments.all():
        folder = "removed" if each.removed_at else each.origin
        name = f"{each.pk}-{safe(each.kind)[:30]}-{safe(each.name)}"
        yield f"attachments/{folder}/{name}", Stored(str(each.file), each.sha256)


def _calibrations(application: Application) -> Iterator[Member]:
    cited = {
        calibration
        for use in application.instrument_uses.all()
        for calibration in use.instrument.calibrations.filter(
            certificate__in=[facts["certificate"] for facts in use.facts]
        )
    }
    for each in sorted(cited, key=lambda each: each.pk):
        name = safe(f"{each.pk}-{each.instrument.number}-{each.file_name}")
        yield f"calibrations/{name}", Stored(str(each.file), each.sha256)


def _field_trial(application: Application) -> Iterator[Member]:
    declared = declared_by(application.outline)
    if declared and (values := field_trials.values_of(application)):
        from reports.field_trials import document

        yield "field-trial-form.pdf", document.render(application, declared, values)


def _sign_offs(application: Application) -> Iterator[Member]:
    """The readings that each signature was for. The audit trail holds only their hash."""
    if found := list(application.sign_offs.select_related("signature")):
        yield "audit/sign-offs.jsonl", _lines(each.facts() for each in found)


def _audit(application: Application) -> Iterator[Member]:
    """For people as a table, and for programs with all that each hash was taken of."""
    events = list(log.timeline(application.pk, staff=True))
    rows = [[e.sequence, e.at, e.actor.name if e.actor else "", e.text, e.hash] for e in events]
    headings = ["#", _("Time"), _("Recorded by"), _("What happened"), "SHA-256"]
    readable = io.BytesIO()
    write_csv([Table(headings, rows, len(rows))], readable)
    yield "audit/trail.csv", readable.getvalue()
    hashed = (
        {
            "hash": e.hash,
            "of": [
                e.previous,
                e.sequence,
                instant(e.at),
                e.code,
                e.actor_id,
                application.pk,
                e.data,
            ],
        }
        for e in events
    )
    yield "audit/events.jsonl", _lines(hashed)
    entries = Entry.objects.filter(event__application_id=application.pk)
    yield "audit/entries.jsonl", _lines({"event": e.event_id, "facts": e.facts()} for e in entries)


def _lines(values: Iterable[Any]) -> bytes:
    return "".join(json.dumps(each, ensure_ascii=False) + "\n" for each in values).encode()
