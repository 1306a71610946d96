"""Real servers on the installation that a row has filled."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings

from tests.support.installations import Embedded, Province
from tests.support.services import Redis

SETTINGS = {"DJANGO_SETTINGS_MODULE": "benchmarks.settings"}


def embedded() -> Embedded:
    return Embedded(settings.DATA_DIR, **SETTINGS)


@contextmanager
def province() -> Iterator[Province]:
    """With Redis running. Its own processes are not started yet."""
    with Redis(settings.DATA_DIR.parent) as redis:
        yield Province(settings.DATA_DIR, os.environ["DATABASE_URL"], redis.url, **SETTINGS)
