"""Periods in calendar years and months."""

from calendar import monthrange
from datetime import date, timedelta

DAY = timedelta(days=1)


def months_after(day: date, months: int) -> date:
    """The same day of a later month, or that month's last."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def last_day_of(first: date, years: int) -> date:
    """The day before the anniversary. A period from 29 February ends on the 28th."""
    anniversary = months_after(first, 12 * years)
    return anniversary - DAY if anniversary.day == first.day else anniversary
