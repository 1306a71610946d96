"""Charts as SVG shapes. Places are percentages, so a chart stretches and its text does not."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from django.forms.utils import flatatt
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext as _

from appraisal.station.desk.statistics.spread import Spread, round_step

MOST_LABELS = 6
Series = Mapping[str, Sequence[float | None]]


@dataclass
class Chart:
    """x runs from 0 to 1, left to right, and y from 0 at the axis to 1 at the top."""

    shapes: list[tuple[str, str, str, str]] = field(default_factory=list)

    def __html__(self) -> str:
        return format_html_join("", "<{}{}>{}</{}>", self.shapes)

    __str__ = __html__

    def box(self, x: float, width: float, y: float, height: float, tone: str, hint: str) -> None:
        if height:
            gap = width / 12
            size = {"width": f"{width - 2 * gap:.2%}", "height": f"{height:.2%}"}
            self._add("rect", _hint(hint), tone, x=_across(x + gap), y=_down(y + height), **size)

    def line(self, x1: float, y1: float, x2: float, y2: float, tone: str) -> None:
        self._add("line", "", tone, x1=_across(x1), y1=_down(y1), x2=_across(x2), y2=_down(y2))

    def dot(self, x: float, y: float, tone: str, hint: str, radius: int = 5) -> None:
        self._add("circle", _hint(hint), tone, cx=_across(x), cy=_down(y), r=str(radius))

    def text(self, x: float, y: float, words: str, place: str) -> None:
        self._add("text", words, place, x=_across(x), y=_down(y))

    def scale(self, most: float, unit: str = "") -> float:
        """Rule the chart up to a round number, and return that number."""
        step = max(round_step(0, most, parts=5), 1)
        steps = max(math.ceil(most / step), 1)
        for n in range(steps + 1):
            self.line(0, n / steps, 1, n / steps, "rule")
            self.text(0, n / steps, f"{n * step:.0f}{unit}", "beside")
        return steps * step

    def name_columns(self, names: Sequence[str]) -> None:
        for n in range(len(names) - 1, -1, -math.ceil(len(names) / MOST_LABELS)):
            self.text((n + 0.5) / len(names), 0, names[n], "below")

    def _add(self, tag: str, content: str, tone: str, **attributes: str) -> None:
        self.shapes.append((tag, flatatt({"class": tone, **attributes}), content, tag))


def stacked_columns(names: Sequence[str], series: Series) -> Chart:
    chart, width = Chart(), 1 / len(names)
    columns = [[count or 0 for count in column] for column in zip(*series.values(), strict=True)]
    top = chart.scale(max(map(sum, columns)))
    chart.name_columns(names)
    for n, column in enumerate(columns):
        for tone, (label, count) in enumerate(zip(series, column, strict=True)):
            hint = f"{names[n]} {label}: {count}"
            chart.box(n * width, width, sum(column[:tone]) / top, count / top, _tone(tone), hint)
    return chart


def percentages(names: Sequence[str], series: Series) -> Chart:
    """Each series has smaller dots than the one before, so that none hides another."""
    chart = Chart()
    chart.scale(100, "%")
    chart.name_columns(names)
    for tone, (label, rates) in enumerate(series.items()):
        known = [(n, rate) for n, rate in enumerate(rates) if rate is not None]
        points = [((n + 0.5) / len(names), rate / 100) for n, rate in known]
        for start, end in pairwise(points):
            chart.line(*start, *end, _tone(tone))
        for (n, rate), point in zip(known, points, strict=True):
            chart.dot(*point, _tone(tone), f"{names[n]} {label}: {rate:.1f}%", max(9 - 2 * tone, 2))
    return chart


def histogram(spread: Spread, limits: Sequence[float], own: float | None = None) -> Chart:
    chart, bins = Chart(), spread.bins
    top = chart.scale(max(each.passed + each.failed for each in bins))
    start, span, width = bins[0].start, bins[-1].end - bins[0].start, 1 / len(bins)
    for n, each in enumerate(bins):
        name, passed = f"{each.start:g} – {each.end:g}", each.passed / top
        chart.box(n * width, width, 0, passed, "passed", f"{name}: {each.passed}")
        chart.box(n * width, width, passed, each.failed / top, "failed", f"{name}: {each.failed}")
        if n % math.ceil(len(bins) / MOST_LABELS) == 0:
            chart.text(n * width, 0, f"{each.start:g}", "below")
    for limit in limits:
        x = (limit - start) / span
        chart.line(x, 0, x, 1, "limit")
        chart.text(x, 1, f"{limit:g}", "above")
    if own is not None:
        x = (own - start) / span
        chart.line(x, 0, x, 0.85, "own")
        chart.dot(x, 0.85, "own", _("This machine"), 6)
    return chart


def _tone(position: int) -> str:
    return f"series-{position % 6}"


def _hint(words: str) -> str:
    return format_html("<title>{}</title>", words)


def _across(x: float) -> str:
    return f"{x:.2%}"


def _down(y: float) -> str:
    return f"{1 - y:.2%}"
