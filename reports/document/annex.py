"""The annex: each formula, and the same formula with this machine's numbers in it."""

from collections.abc import Iterable

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.platypus import Flowable

from outlines.rules.labels import LINES, SEMICOLON
from outlines.rules.outline import Outline
from outlines.rules.results import Result, Status
from reports.document.sources import Sources
from reports.pdf import page, text
from reports.pdf.tables import CELL, Band, Cell, Column, Row, table

COLUMNS = [Column(13), Column(87, align="LEFT")]


def story(sources: Sources) -> list[Flowable]:
    flow = _working(sources.outline, sources.judgement.results.values())
    for model in sources.judgement.models:
        if working := _working(sources.outline, model.results.values()):
            flow += [*page.subheading(model.model), *working]
    return [*page.heading(_("Annex: formulas and working"), room=200), *flow] if flow else []


def _working(outline: Outline, results: Iterable[Result]) -> list[Flowable]:
    rows: list[Row] = []
    deviations: list[Row] = []
    for result in results:
        rule = outline.rules[result.key]
        is_decided = result.status in (Status.PASS, Status.FAIL, Status.INFO)
        if rule.worked is None or result.external or not (is_decided and result.working):
            continue
        if result.declared and result.number:
            deviations.append([result.number, f"{result.full_label}\n{result.working}"])
            comparison = [
                Band(_("Deviation from the design value")),
                [pgettext("report", "Formula"), result.formula],
            ]
            continue
        title = [result.clause, result.full_label]
        if result.formula_number:
            title.append(_("formula (%(number)s)") % {"number": result.formula_number})
        if rule.reconstructed:
            title.append(_("(reconstructed)"))
        rows += [Band("  ".join(map(str, title))), [pgettext("report", "Formula"), result.formula]]
        if legend := str(rule.legend):
            legend = legend.replace(str(LINES), str(SEMICOLON))
            rows.append([pgettext("report", "Symbols"), Cell(legend, color=text.GREY)])
        rows.append([pgettext("report", "Working"), result.working])
    if deviations:
        rows += comparison + deviations
    return [table(COLUMNS, rows, style=CELL.but(size=8.5))] if rows else []
