"""Puts the demo's steps on earlier days, so that stages have lengths and work can be late."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta, tzinfo
from typing import Any
from unittest import mock


@contextmanager
def days_ago(days: int) -> Iterator[None]:
    """Sets back `timezone.now()`. Nothing may be signed inside: the keys are of today."""

    class Earlier(datetime):
        @classmethod
        def now(cls, tz: tzinfo | None = None) -> Any:
            return datetime.now(tz) - timedelta(days=days)

    with mock.patch("django.utils.timezone.datetime", Earlier):
        yield
