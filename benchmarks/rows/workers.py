"""The same verdicts and reports on a real Celery worker with one process, and with two."""

import os
import time
from collections.abc import Iterator

import psycopg
from celery import Celery
from django.conf import settings
from django.db import connection, transaction

from appraisal.jobs.models import Job
from benchmarks.measuring import Figure
from benchmarks.serving import SETTINGS
from tests.support import stock
from tests.support.installations import Province
from tests.support.servers import wait_for
from tests.support.services import Redis

EACH = 8
WARM_UP = 2  # Reports, so that each process has read the fonts.


def measure() -> Iterator[Figure]:
    with transaction.atomic():
        reports = [stock.journey("hand_in") for _ in range(WARM_UP + EACH)]
        verdicts = [stock.journey("test") for _ in range(EACH)]
        for journey in reports:
            journey.approve()
        for journey in verdicts:
            journey.hand_in()
    jobs = list(Job.objects.due().order_by("pk").values_list("pk", flat=True))
    assert len(jobs) == WARM_UP + 2 * EACH
    connection.close()
    one, two = (_seconds(processes, jobs) for processes in (1, 2))
    yield Figure(
        f"{EACH} verdict and {EACH} report jobs with two worker processes",
        f"{two:.1f} s ({one / two:.2f} ×)",
        f"{one:.1f} s with one",
        "≥ 1.6 ×",
        one / two >= 1.6,
    )
    yield Figure(
        "Worked out for 30 provinces: 3,000 verdicts and drafts on the busiest day",
        f"{3000 * one / EACH / 60:.0f} minutes of one worker process",
        f"{one / EACH:.1f} s for a verdict and a draft",
        "",
        True,
    )


def _seconds(processes: int, jobs: list[int]) -> float:
    """On a copy of the database, so that both runs do the very same work."""
    database = copy_of(os.environ["DATABASE_URL"], f"workers_{processes}")
    with (
        Redis(settings.DATA_DIR.parent) as redis,
        psycopg.connect(database, autocommit=True) as link,
    ):
        worker = Province(settings.DATA_DIR, database, redis.url, **SETTINGS).worker
        worker.command[worker.command.index("--concurrency") + 1] = str(processes)
        sender = Celery(broker=redis.url, set_as_current=False, fixups=[])

        def run(ids: list[int]) -> float:
            started = time.perf_counter()
            for pk in ids:
                sender.send_task("jobs.run", (pk,))
            unfinished = "SELECT 1 FROM jobs_job WHERE id = ANY(%s) AND status != 'done'"
            wait_for(
                lambda: not link.execute(unfinished, [ids]).fetchone(), 300, lambda: worker.output
            )
            return time.perf_counter() - started

        with worker:
            run(jobs[:WARM_UP])
            return run(jobs[WARM_UP:])


def copy_of(url: str, name: str) -> str:
    server, _, original = url.rpartition("/")
    with psycopg.connect(f"{server}/postgres", autocommit=True) as link:
        link.execute(f"CREATE DATABASE {name} TEMPLATE {original}")
    return f"{server}/{name}"
