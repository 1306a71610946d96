"""Where outside reports and panels join the inspector's record and an application's pages."""

from django.urls import reverse
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications import frame
from appraisal.applications.models import Application, Machine
from outlines.rules import Procedure

from .. import extensions
from ..book import Book
from . import outside, panels

extensions.record_part.add(outside.with_outside_reports)
extensions.other_slots.add(outside.headed_slots)
extensions.hand_in_check.add(outside.displaced_failures)
extensions.hand_in_check.add(panels.unfinished)
extensions.mirrored_check.add(outside.displaced_failures, panels.unfinished)
extensions.snapshot_part.add(panels.snapshot_part)


@frame.tab(order=45)
def outside_reports(application: Application, user: User) -> frame.Tab | None:
    if not user.is_staff or application.test_date is None or not application.outline.outside_forms:
        return None
    return frame.Tab(_("Outside reports"), reverse("evidence:index", args=[application.pk]))


@extensions.procedure_panel
def stands_in(book: Book, machine: Machine, procedure: Procedure, user: User) -> frame.Panel | None:
    cells = outside.cells_of(book.outline).get(procedure.section)
    report = cells.report(book) if cells and machine.is_main else None
    return frame.Panel("evidence/stands_in.html", {"report": report}) if report else None


@extensions.procedure_panel
def sheet(book: Book, machine: Machine, procedure: Procedure, user: User) -> frame.Panel | None:
    if procedure is not panels.procedure_of(book.outline):
        return None
    return frame.Panel("evidence/sheet.html", {"sheets": panels.sheets(book)})
