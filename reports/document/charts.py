"""Each measured result as a point on a scale, against the span that its limit allows."""

from django.utils.translation import gettext as _
from reportlab.platypus import Flowable

from outlines.rules.outline import Outline
from outlines.rules.results import Result, Status
from outlines.rules.units import suffix
from reports.pdf import page
from reports.pdf.drawings import Gauge


def story(outline: Outline, results: list[Result]) -> list[Flowable]:
    gauges = [_gauge(result) for result in results if _is_charted(outline, result)]
    if not gauges:
        return []
    title = _("Results against their limits (the shaded span is allowed)")
    return [*page.subheading(title, room=Gauge.HEIGHT * min(len(gauges), 6) + 40), *gauges]


def _is_charted(outline: Outline, result: Result) -> bool:
    """A checklist's many dimensions would bury the tests."""
    is_test = outline.procedures[result.procedure].root.startswith("readings.")
    has_limit = result.low is not None or result.high is not None
    is_number = result.value is not None and not isinstance(result.value, str)
    return is_test and has_limit and is_number and result.status in (Status.PASS, Status.FAIL)


def _gauge(result: Result) -> Gauge:
    assert result.value is not None
    return Gauge(
        title=str(result.full_label),
        value=float(result.value),
        shown=f"{result.shown}{suffix(result.unit)}",
        low=None if result.low is None else float(result.low),
        high=None if result.high is None else float(result.high),
        is_share=result.unit == "%",
        fails=result.status is Status.FAIL,
    )
