"""A section's results: design value, requirement, result and judgement."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import count, groupby
from typing import Any

from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _
from reportlab.platypus import Flowable

from outlines.rules.fields import Slot, Table
from outlines.rules.kinds import Text
from outlines.rules.labels import SEMICOLON
from outlines.rules.outline import Outline, Section
from outlines.rules.procedures import Procedure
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
        text.prose(judged, page.WIDTH, page.BODY.but(bold=True), after=7),
        *tables(outline, results),
        *_outside_reports(sources, section),
        *particulars_of(outline, sources.record.values, results),
        *charts.story(outline, results),
    ]


def tables(outline: Outline, results: list[Result]) -> list[Flowable]:
    """Each kind of result in the table that suits it. Test conditions come before their tests."""
    kinds: dict[Callable[[Outline, list[Result]], Flowable], list[Result]] = {
        draw: [] for draw in (_checklist, _statements, _comparison, _tests)
    }
    for result in results:
        rule, root = outline.rules[result.key], outline.procedures[result.procedure].root
        if root == "observed":
            kinds[_comparison].append(result)
        elif root == "safety":
            kinds[_checklist].append(result)
        elif root != "innovation" and (rule.is_judged or rule.value is not None):
            kinds[_tests].append(result)
        elif rule.is_judged or result.status is not Status.NOT_APPLICABLE:
            kinds[_statements].append(result)
    drawn = [draw(outline, own) for draw, own in kinds.items() if own]
    return [each for one in drawn for each in (page.gap(), one)][1:]


def _comparison(outline: Outline, results: list[Result]) -> Flowable:
    columns = [
        Column(6, pgettext("report", "No.")),
        Column(24, pgettext("report", "Item"), "LEFT"),
        Column(7.5, _("Unit")),
        Column(19, _("Design value")),
        Column(15.5, pgettext("report", "Limit")),
        Column(19, pgettext("report", "Result")),
        _judgement_column(),
    ]
    rows: list[Row] = []
    for result in results:
        asked = [result.declared or "/", result.limit or "/"]
        middle = asked if result.number or result.declared else [Cell(result.limit, span=2)]
        start = [result.number or "/", result.full_label, _unit(result)]
        rows += _rows(result, start, [*middle, _found(result)], width=3)
    return table(columns, rows, padding=2.5)


def _checklist(outline: Outline, results: list[Result]) -> Flowable:
    columns = [
        Column(6, pgettext("report", "No.")),
        Column(24, pgettext("report", "Item"), "LEFT"),
        Column(37, pgettext("report", "Requirement"), "LEFT"),
        Column(24, pgettext("report", "Result")),
        _judgement_column(),
    ]
    rows: list[Row] = []
    numbers = count(1)
    for key, run in groupby(results, lambda result: result.procedure):
        rows.append(Band(f"{outline.procedures[key].clause}  {outline.procedures[key].label}"))
        for result in run:
            middle = [result.limit or "/", _found(result, with_unit=True)]
            rows += _rows(result, [next(numbers), result.full_label], middle, width=2)
    return table(columns, rows, padding=2.5)


def _tests(outline: Outline, results: list[Result]) -> Flowable:
    columns = [
        Column(11, pgettext("report", "Clause")),
        Column(26, pgettext("report", "Item"), "LEFT"),
        Column(9, _("Unit")),
        Column(25, pgettext("report", "Requirement")),
        Column(20, pgettext("report", "Result")),
        _judgement_column(),
    ]
    rows: list[Row] = []
    for result in results:
        start = [_clause(result), result.full_label, _unit(result)]
        rows += _rows(result, start, [result.limit or "/", _found(result)], width=2)
    return table(columns, rows)


def _statements(outline: Outline, results: list[Result]) -> Flowable:
    """Conditions and evaluations, which are sentences and need the page's width."""
    columns = [
        Column(11, pgettext("report", "Clause")),
        Column(15, pgettext("report", "Item"), "LEFT"),
        Column(65, _("What is required, and what was recorded"), "LEFT"),
        _judgement_column(),
    ]
    rows: list[Row] = []
    for result in results:
        lines = [
            _("Required: %(words)s") % {"words": result.limit} if result.limit else "",
            _("Recorded: %(words)s") % {"words": result.shown} if result.shown else "",
        ]
        middle = ["\n".join(filter(None, lines)) or "/"]
        rows += _rows(result, [_clause(result), result.full_label], middle, width=1)
    return table(columns, rows)


def _judgement_column() -> Column:
    return Column(9 if get_language() == "zh-hans" else 13, pgettext("report", "Judgement"))


def _rows(
    result: Result, start: Sequence[object], middle: Sequence[object], *, width: int
) -> list[Row]:
    """`middle` takes `width` columns. The reason why a result does not apply takes its place."""
    if result.status is Status.NOT_APPLICABLE:
        middle = [Cell(result.reason, span=width, color=text.GREY)]
    rows: list[Row] = [[*start, *middle, _judgement(result)]]
    if result.reason and result.status in (Status.FAIL, Status.INVALID):
        span = len(start) + width
        rows.append(["", Cell(result.reason, span=span, align="LEFT", color=text.RED)])
    return rows


def _clause(result: Result) -> str:
    """Without the title that tells two clauses of one number apart: the item says it."""
    return re.sub(r"^([\d.]+) [^\x00-\x7f]+$", r"\1", result.clause)


def _unit(result: Result) -> str:
    return suffix(result.unit).strip() or "/"


def _found(result: Result, *, with_unit: bool = False) -> Cell:
    shown = str(result.shown)
    if isinstance(result.value, Fraction):
        shown += suffix(result.unit) if with_unit else ""
    elif not result.declared:
        shown = shown.replace(str(SEMICOLON), "\n")
    mark = f" {EXTERNAL_MARK}" if result.external else ""
    return Cell((shown or "/") + mark, bold=result.status is Status.FAIL)


def _worded(words: object) -> Cell:
    return Cell(words, align="LEFT" if len(str(words)) > LONGEST_CENTRED else None)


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
    own = (r for r in results if r.status is not Status.NOT_APPLICABLE and not r.external)
    pages = [outline.procedures[key] for key in dict.fromkeys(r.procedure for r in own)]
    slots = [
        slot
        for procedure in pages
        for slot in procedure.slots
        if values.get(slot.path) and _stands_apart(slot, procedure)
    ]
    if not slots:
        return []
    read = outline.read(values)
    flow: list[Flowable] = []
    for slot in slots:
        if read.of(slot.field.applies) is True:
            value = values[slot.path]
            content = _listed(slot, value) if isinstance(value, list) else page.paragraph(value)
            flow += [*page.subheading(slot.full_label), content]
    return flow


def _stands_apart(slot: Slot, procedure: Procedure) -> bool:
    if isinstance(slot.kind, Text):
        return slot.kind.multiline or procedure.root == "innovation"
    return isinstance(slot.field, Table)


def _listed(slot: Slot, rows: list[dict[str, Any]]) -> Flowable:
    used = [field for field in slot.field.columns if any(field.key in row for row in rows)]
    columns = [
        Column(8, pgettext("report", "No.")),
        *(Column(92 / len(used), str(f.label)) for f in used),
    ]
    cells = [
        [number, *(_worded(field.kind.describe(row.get(field.key)) or "/") for field in used)]
        for number, row in enumerate(rows, 1)
    ]
    return table(columns, cells)
