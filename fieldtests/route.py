"""One machine's pages of readings, in the order of the day. static/field/route.js follows it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache

from django.urls import reverse

from appraisal.applications.models import Machine
from outlines.rules import Label, Procedure
from outlines.rules.expressions import Expr, Values
from outlines.rules.fields import fields_of

from . import walks
from .book import Book
from .walks import Walk


@dataclass(frozen=True)
class Stop:
    """A procedure's page, or the page of plot `number` of a `walk`.

    `is_aside`: the plots' pages hold all of its cells, so the day does not lead through it.
    """

    application: int
    machine: int
    procedures: tuple[Procedure, ...]
    applies: bool
    is_aside: bool = False
    walk: Walk | None = None
    number: int = 0

    @property
    def key(self) -> str:
        return f"{self.walk.key}/{self.number}" if self.walk else self.procedures[0].key

    @property
    def label(self) -> Label:
        return self.walk.labels[self.number - 1] if self.walk else self.procedures[0].label

    @property
    def url(self) -> str:
        whose = [self.application, self.machine]
        if self.walk:
            return reverse("fieldtests:plot", args=[*whose, self.walk.key, self.number])
        return reverse("fieldtests:procedure", args=[*whose, self.key])


def of(book: Book, machine: Machine) -> tuple[Stop, ...]:
    """The outline's order, but that procedures which share plots follow those plots' pages."""
    values, pages = book.judge_of(machine).values, book.procedures(machine)
    shared = plots(book, machine)
    walked = {each for stop in shared for each in stop.procedures}
    places = {
        stop.walk: _place(book, pages, stop.procedures) for stop in shared if stop.number == 1
    }
    placed = [((places[stop.walk], 0), stop) for stop in shared]
    for place, page in enumerate(pages):
        stop = Stop(book.application.pk, machine.pk, (page,), applies(page, values), page in walked)
        own = [at for walk, at in places.items() if stop.is_aside and walk and page in walk.repeats]
        placed.append(((own[0], 1) if own else (place, 2), stop))
    return tuple(stop for _at, stop in sorted(placed, key=lambda pair: pair[0]))


def _place(book: Book, pages: list[Procedure], sharing: Sequence[Procedure]) -> int:
    """Where the first procedure stands, or else after the conditions that lie between them.

    A broken condition is then found before the plots are measured, as in the outline's order.
    """
    first, last = pages.index(sharing[0]), pages.index(sharing[-1])
    conditions = walks.conditions_of(book.outline, sharing).difference(sharing)
    return max((at + 1 for at in range(first, last) if pages[at] in conditions), default=first)


def plots(book: Book, machine: Machine) -> list[Stop]:
    """Of each walk that this machine may take with several procedures.

    No reading changes which those are, so a stored page stays good.
    """
    found = []
    for walk in walks.of(book.outline):
        values, taken = book.judge_of(machine).values, book.procedures(machine)
        sharing = tuple(p for p in taken if p in walk.repeats and _may_apply(p, values))
        if len(sharing) > 1:
            is_asked = any(applies(each, values) for each in sharing)
            found += [
                Stop(book.application.pk, machine.pk, sharing, is_asked, walk=walk, number=i + 1)
                for i in range(len(walk.labels))
            ]
    return found


def plot(book: Book, machine: Machine, key: object) -> Stop | None:
    return next((stop for stop in plots(book, machine) if stop.key == key), None)


def following(stops: Sequence[Stop], here: Stop) -> Stop | None:
    """Whoever has turned aside to one procedure of the plots is led on through the others."""
    later = stops[stops.index(here) + 1 :]
    return next((s for s in later if s.applies and (here.is_aside or not s.is_aside)), None)


def applies(procedure: Procedure, values: Values) -> bool:
    """Unless each of its results is known not to."""
    return _any_in_scope(_scopes(procedure), values)


def _may_apply(procedure: Procedure, values: Values) -> bool:
    declared = (filter(goes_by_declaration, tests) for tests in _scopes(procedure))
    return _any_in_scope(declared, values)


def _any_in_scope(scopes: Iterable[Iterable[Expr]], values: Values) -> bool:
    return any(all(values.of(test) is not False for test in tests) for tests in scopes)


@cache
def _scopes(procedure: Procedure) -> list[list[Expr]]:
    return [[scope.test for scope in rule.scopes] for rule in procedure.rules]


@cache
def goes_by_declaration(test: Expr) -> bool:
    """Whether it reads only the spec table, which no inspector changes."""
    return all(each.path.startswith("spec.") for each in fields_of(test))
