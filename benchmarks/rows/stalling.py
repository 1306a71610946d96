"""A page, while other clients of the embedded server stall or crawl."""

import statistics
import time
from collections.abc import Iterator
from functools import partial

from django.conf import settings

from benchmarks import serving
from benchmarks.measuring import Figure
from tests.support.servers import Station
from tests.support.stalling import Clients, answer, head

HELD, PAGES = 200, 50
DOWNLOAD = "/static/bootstrap/css/bootstrap.css.map"  # The largest file that anyone may fetch.


def measure() -> Iterator[Figure]:
    for name, options in [("HTTP", []), ("HTTPS", ["--https", "--host", "localhost"])]:
        with Station(settings.DATA_DIR, *options, **serving.SETTINGS) as station:
            authority = (settings.DATA_DIR / "tls" / "server.pem").read_text() if options else None
            with Clients(station.port, authority) as clients:
                page = partial(_milliseconds_for_a_page, clients)
                alone = statistics.median(page() for _ in range(PAGES))
                clients.crawl(HELD // 2, "/verify/")
                clients.stall(HELD // 2, DOWNLOAD)
                times = [page() for _ in range(PAGES)]
        yield Figure(
            f"A page on a new connection, while {HELD} others stall or crawl ({name})",
            f"p50 {statistics.median(times):.0f} ms, at worst {max(times):.0f} ms",
            f"p50 {alone:.0f} ms with no others",
            "at worst < 1,000 ms",
            max(times) < 1000,
        )


def _milliseconds_for_a_page(clients: Clients) -> float:
    started = time.perf_counter()
    with clients.send(head("GET", "/verify/")) as connection:
        response = answer(connection)
        assert response.status == 200 and response.read()
    return (time.perf_counter() - started) * 1000
