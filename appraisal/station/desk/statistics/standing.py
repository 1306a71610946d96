"""Where one machine stands among those appraised before it."""

from collections import defaultdict
from dataclasses import dataclass

from appraisal.applications.models import Application
from appraisal.station.desk.models import Finding
from appraisal.station.desk.statistics.charts import Chart, histogram
from appraisal.station.desk.statistics.findings import findings_in
from appraisal.station.desk.statistics.spread import COLUMNS, Spread
from outlines.rules.results import Judgement, Result
from reports.models import Report

MOST_COMPARED = 500


@dataclass(frozen=True)
class Standing:
    result: Result
    spread: Spread
    lower: int  # how many earlier machines had a lower result
    higher: int
    chart: Chart

    @property
    def equal(self) -> int:
        return self.spread.count - self.lower - self.higher


def standings(application: Application, judgement: Judgement) -> list[Standing]:
    """Against the latest valid reports under the same outline."""
    outline, earlier = application.outline, defaultdict(list)
    reports = Report.objects.valid().filter(application__outline_key=outline.key)
    latest = reports.exclude(application=application).order_by("-pk")[:MOST_COMPARED]
    measured = Finding.objects.filter(report__in=latest, value__isnull=False)
    for rule, *row in measured.values_list("rule", *COLUMNS):
        earlier[rule].append(row)

    found = []
    for finding in findings_in(judgement, outline):
        own, rows = finding.value, earlier[finding.rule]
        if own is None or not rows:
            continue
        limits = [limit for limit in (finding.low, finding.high) if limit is not None]
        spread = Spread.of(outline, outline.rules[finding.rule], rows, also=[own, *limits])
        lower, higher = sum(row[0] < own for row in rows), sum(row[0] > own for row in rows)
        chart = histogram(spread, limits, own)
        found.append(Standing(judgement.results[finding.rule], spread, lower, higher, chart))
    return found
