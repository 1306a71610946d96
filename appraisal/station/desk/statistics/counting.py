"""The figures themselves. Import this module where it is used: it loads pandas."""

from collections import Counter
from dataclasses import dataclass
from itertools import islice
from typing import Any

import pandas as pd
from django.db.models import Count, Q, QuerySet
from django.db.models.functions import TruncMonth
from django.utils import timezone

from appraisal.accounts.workdays import Calendar
from appraisal.applications.models import Stage
from appraisal.audit.models import Event
from appraisal.station.desk.statistics.findings import indicators
from appraisal.station.desk.statistics.scope import Scope
from appraisal.station.desk.statistics.spread import COLUMNS, Spread
from outlines import registry
from outlines.rules.outline import Outline

BATCH = 500
COUNTS = ["applications", "reports", "passed"]


@dataclass(frozen=True)
class Tally:
    outline: Outline
    month: str  # such as 2025-09; empty for the whole period
    applications: int
    reports: int
    passed: int

    @property
    def pass_rate(self) -> float | None:
        return 100 * self.passed / self.reports if self.reports else None


@dataclass(frozen=True)
class StageTime:
    """Working days of the stays that have ended. Coming back to a stage is another stay."""

    stage: Stage
    stays: int
    median: float
    mean: float
    longest: int


@dataclass(frozen=True)
class Failure:
    outline: Outline
    label: str
    count: int
    share: float  # of the outline's reports, in percent


@dataclass(frozen=True)
class Statistics:
    months: list[Tally]
    totals: list[Tally]
    stages: list[StageTime]
    failures: list[Failure]
    spreads: list[Spread]

    @classmethod
    def of(cls, scope: Scope) -> "Statistics":
        months, totals = _tallies(scope)
        return cls(months, totals, _stage_times(scope), _failures(scope, totals), _spreads(scope))


def _tallies(scope: Scope) -> tuple[list[Tally], list[Tally]]:
    outlines = {outline.key: outline for outline in scope.outlines}
    months = pd.period_range(scope.since, scope.until, freq="M").astype(str)
    every_month = pd.MultiIndex.from_product([list(outlines), months], names=["outline", "month"])
    applied = _by_month(scope.applications(), "outline_key", "submitted_at", applications=Q())
    issued = _by_month(
        scope.reports(),
        "application__outline_key",
        "issued_at",
        reports=Q(),
        passed=Q(conclusion="pass"),
    )
    frame = applied.reindex(every_month).join(issued.reindex(every_month)).fillna(0).astype(int)
    totals = frame.groupby("outline", sort=False).sum()
    return (
        [Tally(outlines[key], month, *row) for (key, month), *row in frame[COUNTS].itertuples()],
        [Tally(outlines[key], "", *row) for key, *row in totals[COUNTS].itertuples()],
    )


def _by_month(rows: QuerySet[Any], outline: str, moment: str, **counted: Q) -> pd.DataFrame:
    counts = {f"n_{name}": Count("pk", filter=test or None) for name, test in counted.items()}
    grouped = rows.order_by().values_list(outline, TruncMonth(moment)).annotate(**counts)
    records = [(key, f"{month:%Y-%m}", *numbers) for key, month, *numbers in grouped]
    frame = pd.DataFrame(records, columns=["outline", "month", *counted])
    return frame.set_index(["outline", "month"])


def _stage_times(scope: Scope) -> list[StageTime]:
    """From the audit log, a batch of applications at a time."""
    calendar, stays = Calendar.load(), Counter[tuple[str, int]]()
    ids = scope.applications().values_list("pk", flat=True).iterator()
    while batch := list(islice(ids, BATCH)):
        moves = Event.objects.filter(application_id__in=batch, code="application.moved")
        rows = list(moves.values_list("application_id", "data__target", "at"))
        if not rows:
            continue
        frame = pd.DataFrame(rows, columns=["application", "stage", "at"])
        days = frame["at"].dt.tz_convert(timezone.get_current_timezone()).dt.date
        frame["day"] = days.map({day: calendar.between(scope.since, day) for day in set(days)})
        frame["length"] = frame.groupby("application")["day"].shift(-1) - frame["day"]
        stays.update(frame.value_counts(["stage", "length"]).to_dict())

    times = []
    for stage in Stage:
        counts = pd.Series({days: n for (name, days), n in stays.items() if name == stage})
        if not counts.empty:
            lengths = counts.index.repeat(counts).to_series()
            figures = float(lengths.median()), float(lengths.mean()), int(lengths.max())
            times.append(StageTime(stage, len(lengths), *figures))
    return times


def _failures(scope: Scope, totals: list[Tally]) -> list[Failure]:
    of_outline = {total.outline.key: total for total in totals}
    failed = scope.findings().filter(failed=True).values_list("outline_key", "rule")
    counted = failed.annotate(count=Count("pk")).order_by("-count", "outline_key", "rule")
    return [
        # A report may be issued between the two queries.
        Failure(
            of_outline[key].outline, _label(key, rule), n, 100 * n / max(of_outline[key].reports, n)
        )
        for key, rule, n in counted
    ]


def _label(outline_key: str, rule: str) -> str:
    editions = [registry.get(outline_key), *registry.editions(outline_key)]
    return next((str(e.rules[rule].full_label) for e in editions if rule in e.rules), rule)


def _spreads(scope: Scope) -> list[Spread]:
    spreads = []
    for outline in scope.outlines:
        measured = scope.findings().filter(outline_key=outline.key, value__isnull=False)
        for key, rule in indicators(outline).items():
            if rows := list(measured.filter(rule=key).values_list(*COLUMNS)):
                spreads.append(Spread.of(outline, rule, rows))
    return spreads
