"""How far each procedure of each machine has come."""

from dataclasses import dataclass
from functools import cached_property

from appraisal.applications.models import Machine
from outlines.rules import Label, Procedure
from outlines.rules.results import Result, Status

from .book import Book

#: A procedure has the first of these that any of its results has.
PRECEDENCE = (Status.INVALID, Status.FAIL, Status.MISSING, Status.PASS, Status.INFO)
MOST_MISSING_LISTED = 5


@dataclass(frozen=True)
class Row:
    procedure: Procedure
    section: Label
    url: str
    results: list[Result]

    @property
    def status(self) -> Status:
        found = {result.status for result in self.results}
        return next((each for each in PRECEDENCE if each in found), Status.NOT_APPLICABLE)

    @property
    def applies(self) -> bool:
        return self.status is not Status.NOT_APPLICABLE

    @property
    def is_done(self) -> bool:
        return not any(result.status.is_open for result in self.results)

    @property
    def remarks(self) -> list[Result]:
        """The results that deserve another look while the machine is still there."""
        found = [
            r for r in self.results if r.status.is_open or r.status is Status.FAIL or r.warnings
        ]
        return [result for result in found if result not in self.many_missing]

    @cached_property
    def many_missing(self) -> list[Result]:
        """Where so many are missing that they are counted, not listed."""
        missing = [r for r in self.results if r.status is Status.MISSING and not r.warnings]
        return missing if len(missing) > MOST_MISSING_LISTED else []


@dataclass(frozen=True)
class Part:
    machine: Machine
    rows: list[Row]


def of(book: Book) -> list[Part]:
    return [
        Part(machine, [_row(book, machine, procedure) for procedure in book.procedures(machine)])
        for machine in book.machines.values()
    ]


def _row(book: Book, machine: Machine, procedure: Procedure) -> Row:
    return Row(
        procedure,
        book.outline.sections[procedure.section].label,
        book.url(machine, procedure),
        book.results(machine, procedure),
    )
