"""A re-test names its tests, and cannot be handed in until each has been made afresh."""

from collections.abc import Iterable, Iterator
from datetime import date

from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications.models import Application, Machine, Stage
from appraisal.applications.services import intake
from appraisal.errors import Refused
from fieldtests import progress
from fieldtests.book import Book
from fieldtests.extensions import Obstacle
from outlines.rules import Procedure
from reports.models import Report

from .models import Outcome, Response


def choices(book: Book) -> dict[str, str]:
    """Each procedure that applies to one of the machines, with how it came out."""
    return {
        _key(part.machine, row.procedure): (
            f"{_name(book, part.machine, row.procedure)} · {row.status.label}"
        )
        for part in progress.of(book)
        for row in part.rows
        if row.applies
    }


def plan(application: Application, tests: Iterable[str]) -> dict[str, int]:
    book, wanted = Book(application), set(tests)
    if not wanted or not wanted <= set(choices(book)):
        raise Refused(_("Tick the tests that are to be made again."))
    return {
        key: book.attempt_number(machine, procedure) + _has_readings(book, machine, procedure)
        for key, machine, procedure in _all(book)
        if key in wanted
    }


def schedule(application: Application, actor: User, day: date | None) -> None:
    """With the same inspectors, who can be changed afterwards. If all have left, with none."""
    if day is None or day < timezone.localdate():
        raise Refused(_("Give the day of the re-test, today or later."))
    if inspectors := list(User.objects.inspectors().filter(assignments=application)):
        intake.assign(application, actor, inspectors, day, application.test_place)
    else:
        application.test_date = day
        application.save(update_fields=["test_date"])


def names(book: Book, objection: Response) -> list[str]:
    """Of the tests that its answer asks for."""
    return [
        _name(book, machine, test) for key, machine, test in _all(book) if key in objection.retests
    ]


def notices(book: Book) -> Iterator[Obstacle]:
    if _may_be_under_way(book):
        yield from outstanding(book)


def snapshot_part(book: Book) -> dict[str, dict[str, int]]:
    return {"retests": _attempts_asked(book) if _may_be_under_way(book) else {}}


def outstanding(book: Book) -> Iterator[Obstacle]:
    asked = _attempts_asked(book)
    for key, machine, procedure in _all(book) if asked else ():
        is_old = book.attempt_number(machine, procedure) < asked.get(key, 0)
        if key in asked and (is_old or not _has_readings(book, machine, procedure)):
            sentence = _("%(test)s: the re-test asks for it to be repeated, with new readings.")
            name = _name(book, machine, procedure)
            yield Obstacle(sentence % {"test": name}, book.url(machine, procedure))


def _may_be_under_way(book: Book) -> bool:
    """Only a move with a comment can have begun a re-test, which spares most pages a query."""
    return book.application.stage == Stage.TESTING and bool(book.application.stage_comment)


def _attempts_asked(book: Book) -> dict[str, int]:
    """For each test of the re-test, the least attempt that counts."""
    if "retests" not in book.memo:
        retest = book.application.responses.filter(outcome=Outcome.RETEST).first()
        book.memo["retests"] = (
            retest.retests if retest and not _was_superseded(retest.report) else {}
        )
    return book.memo["retests"]


def _was_superseded(report: Report) -> bool:
    return report.application.reports.issued().last() != report


def _all(book: Book) -> Iterator[tuple[str, Machine, Procedure]]:
    for machine in book.machines.values():
        for procedure in book.procedures(machine):
            yield _key(machine, procedure), machine, procedure


def _key(machine: Machine, procedure: Procedure) -> str:
    return f"{machine.pk}:{procedure.key}"


def _name(book: Book, machine: Machine, procedure: Procedure) -> str:
    return f"{machine} · {procedure.label}" if book.further else str(procedure.label)


def _has_readings(book: Book, machine: Machine, procedure: Procedure) -> bool:
    values = book.values(machine)
    return any(slot.path in values for slot in procedure.slots)
