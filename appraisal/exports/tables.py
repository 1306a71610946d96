"""What can be exported. An app declares each of its lists:

    @listing("instruments", _("Instruments"), roles=STAFF)
    def instruments(user: User, query: QueryDict) -> list[Table]:
        columns = {_("Name"): "name", _("Due"): lambda instrument: instrument.due_on}
        return [Table.of(Instrument.objects.all(), columns)]

`query` is the query string of the page that has the buttons:

    {% include "exports/buttons.html" with listing="instruments" %}
"""

from array import array
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

from django.db.models import QuerySet
from django.http import QueryDict

from appraisal.accounts.models import User
from appraisal.hooks import NamedHook

BATCH = 500


@dataclass(frozen=True)
class Table:
    """Cells are text, numbers, dates, times or None. `rows` is read once."""

    headings: list[str]
    rows: Iterable[Iterable[Any]]
    count: int
    title: str = ""

    @classmethod
    def of(cls, queryset: QuerySet[Any], columns: Mapping[Any, Any]) -> "Table":
        """`columns` maps each heading to an attribute's dotted name, or to a function of a row."""
        readers = [attrgetter(c) if isinstance(c, str) else c for c in columns.values()]
        keys = array("q", queryset.values_list("pk", flat=True).iterator(BATCH))
        rows = ([read(row) for read in readers] for row in _in_batches(queryset, keys))
        return cls([str(heading) for heading in columns], rows, len(keys))


def _in_batches(queryset: QuerySet[Any], keys: "array[int]") -> Iterator[Any]:
    """No cursor stays open between batches: SQLite could then refuse to record the progress."""
    for start in range(0, len(keys), BATCH):
        batch = keys[start : start + BATCH].tolist()
        found = queryset.order_by().in_bulk(batch)
        yield from (found[key] for key in batch if key in found)


Source = Callable[[User, QueryDict], list[Table]]


@dataclass(frozen=True)
class Listing:
    title: Any
    roles: Collection[str]
    tables: Source


listings: NamedHook[Listing] = NamedHook()


def listing(name: str, title: Any, *, roles: Collection[str]) -> Callable[[Source], Source]:
    """The function gives only what that user may read, and may raise Refused."""

    def register(source: Source) -> Source:
        listings[name] = Listing(title, roles, source)
        return source

    return register
