"""Tablets on the compose file's servers, each with an inspector and an application of its own."""

import math
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import count

from django.db import transaction

from benchmarks import baseline, serving
from benchmarks.measuring import Figure, milliseconds, percentile
from tests.support import people, stock
from tests.support.clients import Tablet

TABLETS, EVERY_SECONDS, SYNCS = 100, 2, 30


def measure() -> Iterator[Figure]:
    baseline.create_table()
    with transaction.atomic():
        seats = stock.seats(TABLETS, TABLETS)
    with serving.province() as site, site:
        tablets = [Tablet(site.visitor().log_in(name, people.PASSWORD), *at) for name, at in seats]
        (bare,) = milliseconds(
            lambda: tablets[0].visitor.post("/bare/").raise_for_status(), rounds=200
        )
        start, more = time.monotonic() + 1, map(str, count(SYNCS + 1))

        def work(number: int) -> list[tuple[bool, float]]:
            """A delay counts from when the sync was due, so a slow server cannot hide its queue."""
            outcomes = []
            for turn in range(SYNCS):
                due = start + (turn + number / TABLETS) * EVERY_SECONDS
                time.sleep(max(0, due - time.monotonic()))
                tablets[number].type(str(turn + 1))
                outcomes.append((tablets[number].sync(), (time.monotonic() - due) * 1000))
            return outcomes

        with ThreadPoolExecutor(TABLETS) as pool:
            outcomes = [each for own in pool.map(work, range(TABLETS)) for each in own]
        (alone,) = milliseconds(lambda: (tablets[0].type(next(more)), tablets[0].sync()), rounds=20)
        typed = [str(turn + 1) for turn in range(SYNCS)]
        lost = sum(len(set(typed) - set(site.entries(tablet))) for tablet in tablets)
    errors, times = sum(not ok for ok, _ in outcomes), [taken for _, taken in outcomes]
    yield Figure(
        f"{TABLETS} tablets each syncing every {EVERY_SECONDS} s for a minute (PostgreSQL)",
        f"{len(times)} syncs, {errors} errors, {lost} lost;"
        f" p50 {statistics.median(times):.0f} ms, p95 {percentile(times, 95):.0f} ms",
        f"B over HTTP = {bare:.1f} ms",
        "no error, nothing lost",
        errors == lost == 0,
    )
    a_second = 30 * TABLETS // EVERY_SECONDS
    yield Figure(
        f"Worked out for 30 provinces: {a_second:,} syncs a second, on cores half used",
        f"{math.ceil(2 * a_second * alone / 1000)} cores for web and database",
        f"{alone:.0f} ms for one sync alone",
        "",
        True,
    )
