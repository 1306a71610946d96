"""The raw record (原始记录): every reading, correction and attempt, with who and when."""

from datetime import datetime
from itertools import groupby

from django.utils import timezone
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.platypus import Flowable

from appraisal.applications.models import Attachment
from fieldtests import history
from outlines.rules import Label
from reports.document import earlier, representative
from reports.document.sources import Sources
from reports.particulars import files
from reports.pdf import page, text
from reports.pdf.tables import CELL, Band, Cell, Column, Row, particulars, table

SMALL = CELL.but(size=8.5)
TIME = "%Y-%m-%d %H:%M:%S"


def story(sources: Sources) -> list[Flowable]:
    title = page.BODY.but(size=20, bold=True, align="CENTER")
    facts = [
        (_("Report number"), sources.report.number),
        (_("Application number"), sources.application.number),
        (_("Product name"), sources.product_name),
        (_("Product model"), sources.model_name),
        (pgettext("report", "Manufacturer"), sources.company["name"]),
        (pgettext("report", "Test date"), sources.test_days),
        (_("Basis"), sources.basis),
    ]
    flow = [text.prose(_("Raw record"), page.WIDTH, title, after=12), particulars(facts)]
    parts = [
        (_("Readings and corrections"), _readings(sources)),
        (_("Results that were lifted"), earlier.lifted(sources, TIME)),
        (pgettext("report", "Earlier attempts"), _attempts(sources)),
        (_("The representative's signature for the readings"), representative.story(sources, TIME)),
        (pgettext("report", "Files"), _files(sources)),
    ]
    for heading, content in parts:
        flow += [*page.heading(heading), *(content or [page.paragraph(_("None."))])]
    return [*flow, page.end_mark(_("End of the raw record"))]


def _time(moment: datetime) -> str:
    return f"{timezone.localtime(moment):{TIME}}"


def _readings(sources: Sources) -> list[Flowable]:
    """By machine and procedure, and within each in the order in which they were recorded."""
    order = {page.label: place for place, page in enumerate(sources.outline.pages)}
    lines = sorted(
        history.lines(sources.application),
        key=lambda line: (line.machine.pk, order.get(line.procedure, -1), line.entry.pk),
    )
    rows: list[Row] = []
    for (machine, procedure), run in groupby(lines, lambda line: (line.machine, line.procedure)):
        rows.append(Band(f"{machine}  {procedure}" if sources.record.models else procedure))
        for is_repeat, same in groupby(run, lambda line: line.is_repeat):
            if is_repeat:
                ended = _("This attempt ended here; see “Earlier attempts”.")
                rows.append([Cell(ended, span=2, color=text.RED), *_signed(next(same))])
            else:
                rows += [row for line in same for row in _rows(line)]
    columns = [
        Column(43, pgettext("report", "Item"), "LEFT"),
        Column(25, pgettext("report", "Value"), "LEFT"),
        Column(12, _("Recorded by")),
        Column(20, _("Time")),
    ]
    return [table(columns, rows, style=SMALL, padding=2)] if rows else []


def _signed(line: history.Line) -> list[str]:
    return [line.entry.actor.name if line.entry.actor else "/", _time(line.entry.taken_at)]


def _rows(line: history.Line) -> list[Row]:
    rows: list[Row] = [[line.label, line.new or _("(cleared)"), *_signed(line)]]
    if remark := _remark(line):
        rows.append([Cell(remark, span=4, color=text.RED if line.is_correction else None)])
    return rows


def _remark(line: history.Line) -> str:
    entry, parts = line.entry, []
    if line.is_correction:
        parts.append(_("Corrected from “%(old)s”.") % {"old": line.old})
    if line.readings:
        parts.append(capfirst(str(line.readings + Label("。", "."))))
    if entry.reason:
        parts.append(_("Reason: %(reason)s") % {"reason": entry.reason})
    if entry.has_wrong_clock and entry.device_at:
        times = {"device": _time(entry.device_at), "server": _time(entry.at)}
        parts.append(_("The device said %(device)s; the server received it at %(server)s.") % times)
    if entry.source:
        parts.append(_("Source: %(source)s") % {"source": entry.source})
    return "  ".join(parts)


def _attempts(sources: Sources) -> list[Flowable]:
    rows: list[Row] = []
    for attempt in sources.attempts:
        if not attempt.set_aside:
            sentence = _("%(model)s %(test)s, attempt %(number)s: not valid, and repeated")
        elif attempt.was_valid:
            sentence = _("%(model)s %(test)s, attempt %(number)s: valid, and set aside")
        else:
            sentence = _("%(model)s %(test)s, attempt %(number)s: not valid, and set aside")
        named = {"model": attempt.machine, "test": attempt.label, "number": attempt.number}
        rows += [
            Band(sentence % named),
            [_("Recorded by"), f"{attempt.actor.name}  {_time(attempt.at)}"],
            [_("Reason"), attempt.why or "/"],
            *([label, value] for label, value in attempt.readings),
            *(
                [
                    result.full_label,
                    f"{result.shown}  {result.status.label}  {result.reason}".strip(),
                ]
                for result in attempt.results
            ),
        ]
    columns = [Column(38, align="LEFT"), Column(62, align="LEFT")]
    return [table(columns, rows, style=SMALL, padding=2)] if rows else []


def _files(sources: Sources) -> list[Flowable]:
    origins = {
        Attachment.Origin.MANUFACTURER.value: pgettext("report", "Manufacturer"),
        Attachment.Origin.STATION.value: _("The station"),
    }
    rows = [
        [file.name, origins[file.origin], _time(file.uploaded_at), file.sha256]
        for file in files(sources.application)
    ]
    columns = [
        Column(26, _("File"), "LEFT"),
        Column(15, _("Supplied by")),
        Column(21, _("Time")),
        Column(38, "SHA-256", "LEFT"),
    ]
    return [table(columns, rows, style=SMALL, padding=2)] if rows else []
