"""The everyday requests, through Django's test client: all the middleware, and no network."""

import statistics
import uuid
from collections.abc import Iterator
from functools import partial
from typing import Any

from django.urls import reverse

from appraisal.audit.models import Entry
from benchmarks import baseline
from benchmarks.measuring import Figure, Work, milliseconds, queries
from outlines import registry
from outlines.rules.judging import judge
from outlines.rules.results import Judgement
from tests.support import people, stock

TURNS = 21
RUNS = 2 * TURNS + 1  # Each turn warms up first, and one more run counts the queries.


def measure() -> Iterator[Figure]:
    baseline.create_table()
    record = registry.examples("mulberry").passing()
    tested, draft = stock.journey("test").application, stock.journey("declare").application
    inspector = people.client_for(people.inspector(), "zh-hans")
    manufacturer = people.client_for(people.manufacturer(), "zh-hans")

    def request(method: Any, url: str, *data: Any, **options: Any) -> Any:
        response = method(url, *data, **options)
        assert response.status_code == 200, (url, response.status_code)
        return response

    def figure(name: str, work: Work, most: int, most_queries: int = 0) -> Figure:
        # They take turns, so that a machine's drift hits both. B runs in bursts, since alone
        # between two heavy requests it would be slower, and flatter them.
        bare = partial(request, inspector.post, "/bare/")
        turns = [milliseconds(bare) + milliseconds(work, rounds=1) for _ in range(TURNS)]
        b, taken = map(statistics.median, zip(*turns, strict=True))
        count = queries(work)
        return Figure(
            name,
            f"{taken:.1f} ms ({taken / b:.1f} B)" + (f", {count} queries" if most_queries else ""),
            f"B = {b:.2f} ms",
            f"≤ {most} B" + (f", ≤ {most_queries} queries" if most_queries else ""),
            taken <= most * b and count <= most_queries,
        )

    pages = {
        key: partial(
            request,
            inspector.get,
            reverse("fieldtests:procedure", args=[tested.pk, tested.main.pk, key]),
        )
        for key, procedure in record.outline.procedures.items()
        if len(procedure.slots) > 15
    }
    _, heaviest = max(zip(milliseconds(*pages.values(), rounds=9), pages, strict=True))
    yield figure(f"Open the heaviest entry page (`{heaviest}`)", pages[heaviest], 12, 15)
    spec = partial(request, manufacturer.get, reverse("applications:spec", args=[draft.pk]))
    yield figure("Open the mulberry spec form", spec, 12, 15)

    readings = [(p, v) for p, v in record.values.items() if p.startswith("readings.")]
    readings += [(p, v) for p, v in record.values.items() if p.startswith("safety.")]
    batches = [_batch(stock.journey("assign").application, readings[:100]) for _ in range(RUNS)]

    def save() -> None:
        answer = request(inspector.post, *batches.pop(), content_type="application/json")
        assert b'"results": "' in answer.content

    entries = Entry.objects.count()
    saving = figure("Save 100 readings with their entries, and return the results", save, 10, 20)
    assert Entry.objects.count() == entries + 100 * RUNS
    yield saving

    records = [registry.examples("mulberry").passing() for _ in range(2 * RUNS)]
    yield figure("Judge a complete mulberry record", lambda: judge(records.pop()).conclusion, 2)
    yield figure(
        "The same, then read all its texts and working",
        lambda: _in_chinese(judge(records.pop())),
        2,
    )


def _in_chinese(judgement: Judgement) -> list[str]:
    """A result is worded only when it is read, so read all that a report would."""
    return [
        text.zh
        for r in judgement.results.values()
        for text in (r.shown, r.declared, r.limit, r.formula, r.working, r.reason, *r.warnings)
    ]


def _batch(application: Any, readings: list[tuple[str, Any]]) -> tuple[str, dict[str, Any]]:
    """As a tablet sends them, asking for the results of the page with the most arithmetic."""
    machine = application.main.pk
    facts = {"kind": "value", "machine": machine, "attempt": 1, "revision": 0, "was": None}
    changes = [facts | {"id": str(uuid.uuid4()), "path": p, "value": v} for p, v in readings]
    batch = {"format": 1, "user": people.inspector().pk, "changes": changes}
    return reverse("fieldtests:sync", args=[application.pk]), batch | {
        "show": [machine, "leaf_loss"]
    }
