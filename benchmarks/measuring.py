"""What the rows share: a figure, and the ways to take one."""

import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass

from django.db import connection
from django.test.utils import CaptureQueriesContext

Work = Callable[[], object]


@dataclass(frozen=True)
class Figure:
    """One line of the table."""

    work: str
    measured: str
    baseline: str
    target: str
    holds: bool


def milliseconds(*works: Work, rounds: int = 30) -> list[float]:
    """Each one's median, after a round to warm up. They take turns, so noise hits them alike."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(rounds + 1):
        for work, taken in zip(works, times, strict=True):
            started = time.perf_counter()
            work()
            taken.append((time.perf_counter() - started) * 1000)
    return [statistics.median(taken[1:]) for taken in times]


def queries(work: Work) -> int:
    """Every statement, those that begin and end transactions too."""
    with CaptureQueriesContext(connection) as captured:
        work()
    return len(captured)


def percentile(values: list[float], percent: int) -> float:
    return statistics.quantiles(values, n=100, method="inclusive")[percent - 1]
