from datetime import UTC, date, datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from appraisal.accounts.models import CalendarDay, Station
from appraisal.accounts.workdays import Calendar
from tests.accounts.doing import post
from tests.support import people

MONDAY = date(2025, 9, 29)


def mark(first, last="", kind="off"):
    days = {"first": first, "last": last, "is_working": kind}
    return post(people.administrator(), "periods", mark="1", name="国庆节", **days)


def test_the_default_periods():
    station = Station()
    assert (station.days_to_accept, station.days_to_report, station.days_to_object) == (10, 15, 15)


def test_a_period_skips_holidays_and_counts_weekend_days_worked():
    assert Calendar.load().add(MONDAY, 5) == date(2025, 10, 6)
    mark("2025-10-01", "2025-10-08")
    mark("2025-10-11", kind="work")
    # 30 September, then 9, 10, 11 (a Saturday) and 13 October.
    assert Calendar.load().add(MONDAY, 5) == date(2025, 10, 13)
    post(people.administrator(), "unmark_days", first="2025-10-11")
    assert Calendar.load().add(MONDAY, 5) == date(2025, 10, 14)


def test_a_period_starts_on_the_station_s_own_day():
    past_midnight_in_china = datetime(2025, 9, 29, 16, 30, tzinfo=UTC)
    assert Calendar({}).add(past_midnight_in_china, 1) == date(2025, 10, 1)


days = st.dates(MONDAY, MONDAY + timedelta(days=60))


@settings(derandomize=True, deadline=None, max_examples=50)
@given(days, st.integers(1, 30), st.dictionaries(days, st.booleans()))
def test_counting_working_days_undoes_adding_them(start, count, exceptions):
    calendar = Calendar(exceptions)
    end = calendar.add(start, count)
    assert (calendar.between(start, end), calendar.between(end, start)) == (count, -count)


@pytest.mark.parametrize(
    ("last", "message"),
    [("2025-09-30", "before the first"), ("2026-10-08", "1 to 31 days"), ("soon", "valid date")],
)
def test_a_slip_in_the_dates_marks_nothing(last, message):
    assert message in mark("2025-10-01", last).text
    assert not CalendarDay.objects.exists()


@pytest.mark.parametrize(("typed", "kept"), [("7", 7), ("0", 10), ("251", 10), ("ten", 10)])
def test_an_administrator_sets_a_period_within_limits(typed, kept):
    periods = {name: value for name, value in vars(people.station()).items() if "days_to" in name}
    post(people.administrator(), "periods", **periods | {"days_to_accept": typed})
    assert Station.current().days_to_accept == kept
