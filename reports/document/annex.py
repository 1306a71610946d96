"""The annex: each formula, and the same formula with this machine's numbers in it."""

from collections.abc import Iterable
from fractions import Fraction

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.platypus import Flowable

from outlines.rules.labels import LINES, SEMICOLON
from outlines.rules.outline import Outline
from outlines.rules.results import Result, Status
from outlines.rules.rule import Rule
from reports.document.sources import Sources
from reports.pdf import page, text
from reports.pdf.tables import CELL, Band, Cell, Column, Row, table

COLUMNS = [Column(10), Column(90, align="LEFT")]
SMALL = CELL.but(size=8.5)


def story(sources: Sources) -> list[Flowable]:
    flow = _working(sources.outline, sources.judgement.results.values())
    for model in sources.judgement.models:
        if working := _working(sources.outline, model.results.values()):
            flow += [*page.subheading(model.model), *working]
    return [*page.heading(_("Annex: formulas and working"), room=200), *flow] if flow else []


def _working(outline: Outline, results: Iterable[Result]) -> list[Flowable]:
    worked = [
        result
        for result in results
        if result.status in (Status.PASS, Status.FAIL, Status.INFO)
        and outline.rules[result.key].worked is not None
        and "=" in str(result.working)
        and (result.status is not Status.INFO or isinstance(result.value, Fraction))
        and not result.external
    ]
    compared = [r for r in worked if outline.procedures[r.procedure].root == "observed"]
    rows = [row for r in worked if r not in compared for row in _rows(outline.rules[r.key], r)]
    flow = [table(COLUMNS, rows, style=SMALL, padding=2)] if rows else []
    return [*flow, *_deviations(compared)]


def _rows(rule: Rule, result: Result) -> list[Row]:
    title = [result.clause, result.full_label]
    if result.formula_number:
        title.append(_("formula (%(number)s)") % {"number": result.formula_number})
    if rule.reconstructed:
        title.append(_("(reconstructed)"))
    legend = str(rule.legend).replace(str(LINES), str(SEMICOLON))
    rows: list[Row] = [
        [pgettext("report", "Formula"), result.formula],
        *([[pgettext("report", "Symbols"), Cell(legend, color=text.GREY)]] if legend else []),
        [pgettext("report", "Working"), result.working],
    ]
    return [Band("  ".join(map(str, title)), keeps=len(rows)), *rows]


def _deviations(results: list[Result]) -> list[Flowable]:
    """They share one formula, and the last line of each working holds all of its numbers."""
    if not results:
        return []
    title = _("Deviation δ of the measured value x from the design value d:  %(formula)s") % {
        "formula": str(results[0].formula).splitlines()[-1]
    }
    columns = [
        Column(6, pgettext("report", "No.")),
        Column(34, pgettext("report", "Item"), "LEFT"),
        Column(60, pgettext("report", "Working"), "LEFT"),
    ]
    rows = [[r.number, r.full_label, str(r.working).splitlines()[-1]] for r in results]
    return [*page.subheading(title), table(columns, rows, style=SMALL, padding=2)]
