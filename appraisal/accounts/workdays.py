"""Periods in working days, by the station's calendar and in its time zone."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from django.utils import timezone

from appraisal.accounts.models import CalendarDay

DAY = timedelta(days=1)
SATURDAY = 5


@dataclass(frozen=True)
class Calendar:
    exceptions: Mapping[date, bool]

    @classmethod
    def load(cls) -> "Calendar":
        return cls(dict(CalendarDay.objects.values_list("date", "is_working")))

    def is_working(self, day: date) -> bool:
        return self.exceptions.get(day, day.weekday() < SATURDAY)

    def add(self, start: date | datetime, days: int) -> date:
        """The last day of a period. The day on which it starts is not counted."""
        day = local_date(start)
        while days > 0:
            day += DAY
            days -= self.is_working(day)
        return day

    def between(self, start: date, end: date) -> int:
        """Working days after `start`, up to and including `end`; negative if `end` is earlier."""
        if end < start:
            return -self.between(end, start)
        weeks, rest = divmod((end - start).days, 7)
        plain = 5 * weeks + sum((end - DAY * back).weekday() < SATURDAY for back in range(rest))
        return plain + sum(
            works - (day.weekday() < SATURDAY)
            for day, works in self.exceptions.items()
            if start < day <= end
        )


def local_date(moment: date | datetime) -> date:
    return timezone.localdate(moment) if isinstance(moment, datetime) else moment


def start_of(day: date) -> datetime:
    return timezone.make_aware(datetime.combine(day, time.min))
