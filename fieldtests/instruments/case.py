"""Where instruments join the inspector's record and an application's pages."""

from appraisal.accounts.models import User
from appraisal.applications import frame
from appraisal.applications.models import Application, Machine, Stage
from outlines.rules import Procedure
from outlines.rules.instruments import QUANTITIES

from .. import extensions
from ..book import Book
from . import dating, naming, offline, uses

extensions.extra_slots.add(naming.slots)
extensions.record_part.add(dating.with_instruments)
extensions.instruments.add(dating.instruments)
extensions.hand_in_check.add(naming.unnamed)
extensions.mirrored_check.add(naming.unnamed)
extensions.snapshot_part.add(offline.snapshot_part)


@extensions.procedure_panel
def help_with_naming(
    book: Book, machine: Machine, procedure: Procedure, user: User
) -> frame.Panel | None:
    """The accuracies that the outline asks of this procedure's instruments."""
    quantities = naming.quantities_of(procedure)
    rows = [row for row in book.outline.accuracy if row.quantity in quantities]
    if not rows or book.application.stage != Stage.TESTING:
        return None
    accuracies = [(row, QUANTITIES[row.quantity]) for row in rows]
    context = {"procedure": procedure, "accuracies": accuracies}
    return frame.Panel("instruments/naming.html", context)


@frame.panel(order=6)
def contradicted(application: Application, user: User) -> frame.Panel | None:
    if not user.is_staff or application.stage not in (Stage.ISSUED, Stage.ARCHIVED):
        return None
    found = uses.contradicted(application)
    return frame.Panel("instruments/contradicted.html", {"uses": found}) if found else None
