"""Periods in calendar years and months."""

from datetime import date, timedelta

from outlines.rules.arithmetic import months_after as months_after

DAY = timedelta(days=1)


def last_day_of(first: date, years: int) -> date:
    """The day before the anniversary. A period from 29 February ends on the 28th."""
    anniversary = months_after(first, 12 * years)
    return anniversary - DAY if anniversary.day == first.day else anniversary
