"""Enter a made-up record's outside reports and panel sheet. For the demo and the tests."""

from appraisal.accounts.models import User
from appraisal.applications import samples
from appraisal.applications.models import Application
from outlines.rules.records import Record

from ..book import Book
from . import accepting, panels
from .outside import LABORATORY, cells_of


def enter(application: Application, inspector: User, example: Record) -> None:
    for report in example.external:
        cells = cells_of(application.outline)[report.section]
        typed = {slot.path: getattr(report, key) for key, slot in cells.facts.items()}
        typed |= {cells.results[path].path: value for path, value in report.results.items()}
        if cells.trial:
            typed[cells.use["kind"].path] = LABORATORY
        file = samples.pdf("outside-report")
        accepting.accept(application, report.section, inspector, typed, file)
    if panels.votes(Book(application)):
        panels.attach(application, inspector, samples.pdf("panel-sheet"))
