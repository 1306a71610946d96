from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from appraisal.accounts.access import UserRequest, staff_required
from appraisal.station.desk.statistics import charts
from appraisal.station.desk.statistics.scope import Scope, ScopeForm

MOST_FAILURES_SHOWN = 10


@staff_required
@require_safe
def statistics(request: UserRequest) -> HttpResponse:
    form = ScopeForm(request.GET)
    context = _drawn(form.scope()) if form.is_valid() else {}
    return render(request, "desk/statistics.html", {"form": form, **context})


def _drawn(scope: Scope) -> dict[str, Any]:
    from appraisal.station.desk.statistics.counting import Statistics

    figures = Statistics.of(scope)
    months = list(dict.fromkeys(tally.month for tally in figures.months))

    def series(name: str) -> charts.Series:
        return {
            str(outline.machine): [getattr(t, name) for t in figures.months if t.outline is outline]
            for outline in scope.outlines
        }

    return {
        "figures": figures,
        "is_empty": not any(total.applications or total.reports for total in figures.totals),
        "applications": charts.stacked_columns(months, series("applications")),
        "pass_rates": charts.percentages(months, series("pass_rate")),
        "slowest": max((time.median for time in figures.stages), default=0),
        "failures": figures.failures[:MOST_FAILURES_SHOWN],
        "spreads": [
            {"outline": s.outline, "spread": s, "chart": charts.histogram(s, s.limits)}
            for s in figures.spreads
        ],
    }
