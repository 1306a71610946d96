"""Lists, search and home pages, on two databases that answer in turn."""

from collections.abc import Iterator
from datetime import timedelta

from django.db import connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.utils import timezone

from appraisal.accounts.models import User
from appraisal.applications.models import Application
from benchmarks import crowd
from benchmarks.measuring import Figure, Work, milliseconds, queries
from tests.support.people import client_for

FEW, MANY = 1_000, 100_000


def measure() -> Iterator[Figure]:
    first = connections["default"]
    second = first.copy()
    second.settings_dict["NAME"] += "_many"
    with first.cursor() as cursor:
        names = (each.settings_dict["NAME"] for each in (second, first))
        cursor.execute('CREATE DATABASE "{}" TEMPLATE "{}"'.format(*names))
    few, many = _pages(first, FEW), _pages(second, MANY)

    for kind, pages in few.items():
        pairs = list(zip(pages, many[kind], strict=True))
        times = [milliseconds(*pair, rounds=15) for pair in pairs]
        small, large = max(times, key=lambda pair: pair[1] / pair[0])
        counts = [[_queries(page) for page in pair] for pair in pairs]
        most = [max(column) for column in zip(*counts, strict=True)]
        yield Figure(
            f"{kind} at {MANY:,} applications, the worst of {len(pairs)} (PostgreSQL)",
            f"{large:.0f} ms ({large / small:.1f} ×), at most {most[1]} queries",
            f"{small:.0f} ms, at most {most[0]} queries at {FEW:,}",
            "≤ 2 ×, the same queries",
            large <= 2 * small and all(before == after for before, after in counts),
        )


def _pages(database: BaseDatabaseWrapper, count: int) -> dict[str, list[Work]]:
    connections["default"] = database
    crowd.fill(count)
    administrator, inspector, maker = (
        User.objects.get(username=f"crowd-{name}")
        for name in ("administrator", "inspector-1", "maker-1")
    )

    def page(user: User, path: str) -> Work:
        client = client_for(user, "zh-hans")

        def fetch() -> None:
            connections["default"] = database
            assert client.get(path).status_code == 200

        return fetch

    def listed(*queries: str) -> list[Work]:
        return [page(administrator, f"/applications/?{query}") for query in queries]

    old, today = Application.objects.filter(stage="archived").last(), timezone.localdate()
    year = f"since={today - timedelta(days=1500)}&until={today - timedelta(days=1135)}"
    words = [old.number, old.number[-6:], old.model_name, "4Q", "示例0007", "潍坊", "无此"]
    filters = ["stage=submitted", "stage=archived", f"outline={old.outline_key}"]
    filters += [f"inspector={inspector.pk}", year, f"date=test&{year}", "page=10"]
    sorts = ["number", "company", "-model", "test_date", "-changed"]
    everybody = (administrator, inspector, maker)
    return {
        "Home pages": [page(user, "/") for user in everybody],
        "Lists": [page(user, "/applications/") for user in everybody]
        + listed(*filters, *(f"sort={sort}" for sort in sorts)),
        "Search": listed(*(f"q={word}" for word in words)),
    }


def _queries(page: Work) -> int:
    page()  # makes its database the one that is counted
    return queries(page)
