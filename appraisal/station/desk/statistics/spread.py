"""How one indicator's results are distributed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from outlines.rules.outline import Outline
from outlines.rules.rule import Rule

COLUMNS = ("value", "failed", "low", "high")
BINS = 14
MOST_LIMITS_DRAWN = 4


@dataclass(frozen=True)
class Bin:
    start: float
    end: float
    passed: int
    failed: int


@dataclass(frozen=True)
class Spread:
    """`limits` is empty where they differ too much between machines to be drawn."""

    outline: Outline
    rule: Rule
    count: int
    failed: int
    lowest: float
    median: float
    highest: float
    limits: list[float]
    bins: list[Bin]

    @classmethod
    def of(
        cls, outline: Outline, rule: Rule, rows: Sequence[Any], also: Sequence[float] = ()
    ) -> "Spread":
        """`rows` have COLUMNS. The bins also reach over the numbers in `also`."""
        import pandas as pd

        frame = pd.DataFrame(rows, columns=COLUMNS)
        values = frame["value"]
        limits = sorted(set(pd.concat([frame["low"], frame["high"]]).dropna()))
        if len(limits) > MOST_LIMITS_DRAWN:
            limits = []
        lowest, highest = float(values.min()), float(values.max())
        step = round_step(lowest, highest, *limits, *also, parts=BINS)
        # Rounding keeps 0.3 / 0.1 from falling short of its bin.
        reach = [math.floor(round(each / step, 9)) for each in (lowest, highest, *limits, *also)]
        frame["bin"] = (values / step).round(9) // 1
        counts = frame.value_counts(["bin", "failed"]).to_dict()
        bins = [
            Bin(n * step, (n + 1) * step, counts.get((n, False), 0), counts.get((n, True), 0))
            for n in range(min(reach) - (min(reach) != 0), max(reach) + 2)
        ]
        failed, median = int(frame["failed"].sum()), float(values.median())
        return cls(outline, rule, len(frame), failed, lowest, median, highest, limits, bins)


def round_step(*numbers: float, parts: int) -> float:
    """The least of 1, 2 or 5 times a power of ten that spans the numbers in so many parts."""
    span = max(max(numbers) - min(numbers), max(map(abs, numbers)) / 20) or 1
    power = 10.0 ** math.floor(math.log10(span / parts))
    return next(power * times for times in (1, 2, 5, 10, 20) if power * times * parts >= span)
