"""The statistics as tables to export."""

from collections.abc import Mapping, Sequence
from operator import attrgetter
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from appraisal.exports.tables import Table
from appraisal.station.desk.statistics.scope import Scope
from outlines.rules.labels import Label


def sheets(scope: Scope) -> list[Table]:
    from appraisal.station.desk.statistics.counting import Statistics

    figures = Statistics.of(scope)
    outline = {_("Outline"): "outline.machine"}
    counts = {
        _("Applications submitted"): "applications",
        _("Reports issued"): "reports",
        pgettext("statistics", "Passed"): "passed",
        _("Pass rate") + " (%)": "pass_rate",
    }
    stages = {
        pgettext("list", "Stage"): "stage.label",
        _("Times completed"): "stays",
        _("Median"): "median",
        _("Mean"): "mean",
        _("Longest"): "longest",
    }
    failures = {
        pgettext("statistics", "Item"): "label",
        pgettext("statistics", "Failed"): "count",
        _("Share of reports") + " (%)": "share",
    }
    spreads = {
        pgettext("statistics", "Indicator"): "rule.full_label",
        _("Unit"): "rule.unit",
        _("Requirement"): "rule.requirement",
        pgettext("statistics", "Machines"): "count",
        pgettext("statistics", "Failed"): "failed",
        _("Lowest"): "lowest",
        _("Median"): "median",
        _("Highest"): "highest",
    }
    return [
        _table(_("By outline"), figures.totals, outline | counts),
        _table(_("By month"), figures.months, outline | {_("Month"): "month"} | counts),
        _table(_("Working days in each stage"), figures.stages, stages),
        _table(_("Items that fail most"), figures.failures, outline | failures),
        _table(_("Indicators against limits"), figures.spreads, outline | spreads),
    ]


def _table(title: str, rows: Sequence[Any], columns: Mapping[str, str]) -> Table:
    cells = [[_cell(attrgetter(name)(row)) for name in columns.values()] for row in rows]
    return Table(list(columns), cells, len(cells), title)


def _cell(value: Any) -> Any:
    if isinstance(value, Label):
        return str(value)
    return round(value, 3) if isinstance(value, float) else value
