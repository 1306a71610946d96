"""A section's results: design value, requirement, result and judgement."""

from collections.abc import Iterable, Mapping
from itertools import groupby
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.platypus import Flowable

from outlines.rules.fields import Slot, Table
from outlines.rules.kinds import Text
from outlines.rules.outline import Outline, Section
from outlines.rules.results import Result, Status
from outlines.rules.units import suffix
from reports.document import charts
from reports.document.sources import Sources
from reports.pdf import page, text
from reports.pdf.tables import Band, Cell, Column, Row, particulars, table

EXTERNAL_MARK = "△"
# Longer text reads better from the left than centred.
LONGEST_CENTRED = 24


def of_section(sources: Sources, section: Section) -> list[Flowable]:
    results = sources.judgement.of_section(section.key)
    if not results:
        return []
    outline = sources.outline
    judged = _("Judgement under clause %(clause)s: %(words)s.") % {
        "clause": section.clause,
        "words": sources.outline.words.of_section(sources.judgement.sections[section.key]),
    }
    return [
        *tables(outline, results),
        *_outside_reports(sources, section),
        *particulars_of(outline, sources.record.values, results),
        *charts.story(outline, results),
        text.prose(judged, page.WIDTH, page.BODY.but(bold=True), before=8),
    ]


def tables(outline: Outline, results: list[Result]) -> list[Flowable]:
    """One table, with a band for each procedure; a comparison with the design gets its own."""
    compared = {result.procedure for result in results if result.declared and result.number}
    flow: list[Flowable] = []
    for with_design, run in groupby(results, lambda result: result.procedure in compared):
        if flow:
            flow.append(page.gap())
        flow.append(_table(outline, list(run), with_design=with_design))
    return flow


def _table(outline: Outline, results: list[Result], *, with_design: bool) -> Flowable:
    first = [
        Column(6.5, pgettext("report", "No.")),
        Column(24 if with_design else 21, pgettext("report", "Item"), "LEFT"),
    ]
    if with_design:
        middle = [
            Column(19, _("Design value")),
            Column(13, pgettext("report", "Limit")),
            Column(19, pgettext("report", "Result")),
        ]
    else:
        middle = [
            Column(32, pgettext("report", "Requirement")),
            Column(22, pgettext("report", "Result")),
        ]
    columns = [*first, Column(8, _("Unit")), *middle, Column(11.5, pgettext("report", "Judgement"))]
    rows: list[Row] = []
    count = 0
    for key, run in groupby(results, lambda result: result.procedure):
        procedure = outline.procedures[key]
        rows.append(Band(f"{procedure.clause}  {procedure.label}"))
        for result in run:
            count += 1
            number = (result.number or "/") if with_design else count
            unit = suffix(result.unit).strip() or "/"
            rows += _rows(result, [number, result.full_label, unit], with_design=with_design)
    return table(columns, rows)


def _rows(result: Result, start: list[object], *, with_design: bool) -> list[Row]:
    width = 3 if with_design else 2
    if result.status is Status.NOT_APPLICABLE:
        return [[*start, Cell(result.reason, span=width, color=text.GREY), _judgement(result)]]
    shown = str(result.shown or "/") + (f" {EXTERNAL_MARK}" if result.external else "")
    middle = [_worded(result.limit or "/"), _worded(shown, bold=result.status is Status.FAIL)]
    design = [result.declared or "/"] if with_design else []
    rows: list[Row] = [[*start, *design, *middle, _judgement(result)]]
    if result.reason and result.status in (Status.FAIL, Status.INVALID):
        rows.append(["", Cell(result.reason, span=width + 3, align="LEFT", color=text.RED)])
    return rows


def _worded(words: object, *, bold: bool = False) -> Cell:
    return Cell(words, align="LEFT" if len(str(words)) > LONGEST_CENTRED else None, bold=bold)


def _judgement(result: Result) -> Cell:
    if result.status is Status.FAIL:
        return Cell(result.status.label, bold=True, color=text.RED)
    # Only the report of a failed machine, whose testing was stopped, has such results.
    return Cell(_("Not tested") if result.status is Status.MISSING else result.status.label)


def _outside_reports(sources: Sources, section: Section) -> list[Flowable]:
    flow: list[Flowable] = []
    for report in sources.record.external:
        if report.section == section.key:
            legend = _("%(mark)s Taken from this outside report, and not measured by the station")
            facts = [
                (_("Issued by"), report.issuer),
                (pgettext("report", "Qualification"), report.qualification),
                (_("Report number"), report.number),
            ]
            flow += page.subheading(legend % {"mark": EXTERNAL_MARK})
            flow.append(particulars(facts, across=1))
    return flow


def particulars_of(
    outline: Outline, values: Mapping[str, Any], results: Iterable[Result]
) -> list[Flowable]:
    """What is too long for a cell: a panel and its opinion, a list of faults, a remark."""
    read = outline.read(values)
    own = (r for r in results if r.status is not Status.NOT_APPLICABLE and not r.external)
    flow: list[Flowable] = []
    for key in dict.fromkeys(result.procedure for result in own):
        for slot in outline.procedures[key].slots:
            value = values.get(slot.path)
            if not value or read.of(slot.field.applies) is not True:
                continue
            title = f"{outline.procedures[key].label} · {slot.full_label}"
            if isinstance(slot.field, Table) and isinstance(value, list):
                flow += [*page.subheading(title), _listed(slot, value)]
            elif isinstance(slot.kind, Text) and slot.kind.multiline:
                flow += [*page.subheading(title), page.paragraph(value)]
    return flow


def _listed(slot: Slot, rows: list[dict[str, Any]]) -> Flowable:
    assert isinstance(slot.field, Table)
    used = [field for field in slot.field.fields if any(field.key in row for row in rows)]
    columns = [
        Column(8, pgettext("report", "No.")),
        *(Column(92 / len(used), str(f.label)) for f in used),
    ]
    cells = [
        [number, *(_worded(field.kind.describe(row.get(field.key)) or "/") for field in used)]
        for number, row in enumerate(rows, 1)
    ]
    return table(columns, cells)
