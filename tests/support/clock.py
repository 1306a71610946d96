"""Set the station's clock."""

from datetime import datetime, time

from django.utils import timezone


def moment(day, hour=12, minute=0):
    """In the station's time zone."""
    return timezone.make_aware(datetime.combine(day, time(hour, minute)))


def set_to(monkeypatch, day, hour=12, minute=0):
    now = moment(day, hour, minute)
    monkeypatch.setattr(timezone, "now", lambda: now)
