import io
from datetime import date

import pytest
from django.utils import timezone
from openpyxl import load_workbook

from appraisal.applications import stages
from appraisal.station.desk.statistics import charts
from appraisal.station.desk.statistics.spread import Spread
from outlines import registry
from tests.desk.rows import filed, june, noon, reported
from tests.support import people

pytestmark = pytest.mark.usefixtures("today")
MAY = date(2025, 5, 30)


def page(**query):
    return people.client_for(people.inspector()).get(
        "/statistics/", {"outline": "mulberry"} | query
    )


@pytest.fixture
def _year():
    reported(MAY, 2), reported(june(2), 5), reported(june(3), 3)
    reported(june(4), 9).findings.create(
        outline_key="mulberry", rule="safety.step_width", failed=True
    )
    reported(june(5), 6)
    reported(june(6), 50, status="withdrawn")
    reported(date(2024, 6, 30), 50)  # a day before the twelve months
    filed("draft")


@pytest.mark.usefixtures("_year")
def test_applications_pass_rates_failures_and_indicators():
    figures = page().context["figures"]
    months = [(t.month, t.applications, t.reports, t.pass_rate) for t in figures.months]
    assert (len(months), months[0]) == (12, ("2024-07", 0, 0, None))
    assert months[-2:] == [("2025-05", 1, 1, 100), ("2025-06", 5, 4, 50)]
    assert [(t.applications, t.pass_rate) for t in figures.totals] == [(6, 60)]
    assert [(f.count, f.share) for f in figures.failures] == [(2, 40), (1, 20)]
    assert "missed-cut" in figures.failures[0].label.lower()
    (spread,) = figures.spreads
    assert (spread.count, spread.failed, spread.median, spread.limits) == (5, 2, 5, [5])


@pytest.mark.usefixtures("_year")
def test_the_export_holds_the_same_figures_for_the_chosen_period():
    client = people.client_for(people.inspector())
    file = client.post("/exports/statistics.xlsx?outline=mulberry&since=2025-06-03").getvalue()
    book = load_workbook(io.BytesIO(file))
    assert [row[1:] for row in book["By month"].values][1:] == [("2025-06", 4, 3, 1, 33.333)]
    assert list(book["Indicators against limits"].values)[1][-5:] == (3, 2, 3, 6, 9)


def test_time_in_a_stage_is_in_working_days_and_only_for_finished_stays(monkeypatch):
    def move(application, day, target, actor):
        with monkeypatch.context() as patch:
            patch.setattr(timezone, "now", lambda: noon(june(day)))
            stages.move(application, target, actor)

    for answered in (6, 9, 17, None):  # Friday the 6th: after 0, 1 and 7 working days
        application = filed("draft")
        move(application, 6, "submitted", people.manufacturer())
        if answered:
            move(application, answered, "accepted", people.administrator())
    (time,) = page().context["figures"].stages
    assert (time.stage, time.stays, time.median, time.longest) == ("submitted", 3, 1, 7)
    assert time.mean == pytest.approx(8 / 3)


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ({}, "Nothing was submitted"),
        ({"since": "2025-07-01"}, "before the first"),
        ({"since": "2001-01-01"}, "at most 10 years"),
        ({"until": "June"}, "valid date"),
    ],
)
def test_an_empty_or_impossible_period_says_so(query, words):
    assert words in page(**query).text


def spread_of(values, high):
    outline = registry.get("mulberry")
    rows = [(value, value > high, None, high) for value in values]
    return Spread.of(outline, outline.rules["missed_cut_rate"], rows)


@pytest.mark.parametrize(
    ("values", "high"),
    [([0], 0), ([5, 5], 5), ([0.1, 0.3, 0.7], 0.3), ([-3, 1e9], 5), ([89.8], 93), ([1e-9], 5)],
)
def test_a_histogram_holds_every_machine_and_the_limit(values, high):
    bins = spread_of(values, high).bins
    assert sum(each.passed for each in bins) == sum(value <= high for value in values)
    assert sum(each.failed for each in bins) == sum(value > high for value in values)
    assert bins[0].start <= min(*values, high) <= max(*values, high) < bins[-1].end
    assert len(bins) < 20


def test_a_chart_is_drawn_to_scale_and_its_words_stay_text():
    drawn = str(charts.stacked_columns(["<m>"], {"a": [1], "<b>": [3]}))
    assert 'class="series-0" height="25.00%" width="83.33%" x="8.33%" y="75.00%"' in drawn
    assert 'class="series-1" height="75.00%" width="83.33%" x="8.33%" y="0.00%"' in drawn
    assert "<title>&lt;m&gt; &lt;b&gt;: 3</title>" in drawn
