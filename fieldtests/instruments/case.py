"""Where instruments join the inspector's record and an application's pages."""

from django.conf import settings
from django.db.models import QuerySet

from appraisal.accounts.models import User
from appraisal.applications import frame
from appraisal.applications.models import Application, Machine, Stage
from appraisal.audit.models import Entry
from appraisal.prepared import prepared
from outlines.rules import Procedure
from outlines.rules.instruments import QUANTITIES

from .. import extensions
from ..book import Book
from . import dating, naming, uses

extensions.extra_slots.add(naming.slots)
extensions.record_part.add(dating.with_instruments)
extensions.instruments.add(dating.instruments)
extensions.hand_in_check.add(naming.unnamed)


@prepared
def _last_named(user: int, *, path: str) -> QuerySet[Entry]:
    return Entry.objects.filter(actor=user, path=path, new__isnull=False).reverse()[:1]


@extensions.procedure_panel
def help_with_naming(
    book: Book, machine: Machine, procedure: Procedure, user: User
) -> frame.Panel | None:
    """The outline's accuracies, and what static/field/instruments.js needs offline."""
    if not procedure.measured or book.application.stage != Stage.TESTING:
        return None
    path, quantities = naming.path_for(procedure), naming.quantities_of(procedure)
    periods = {
        key: [[c.valid_from, c.valid_until] for c in each.standing_calibrations]
        for key, each in naming.register_of(book).items()
        if each.quantity in quantities
    }
    last = next((entry.new for entry in _last_named(user.pk, path=path)), None)
    rows = [row for row in book.outline.accuracy if row.quantity in quantities]
    context = {
        "script": {
            "path": path,
            "last": last if isinstance(last, list) else [],
            "periods": periods,
            "zone": settings.TIME_ZONE,
        },
        "procedure": procedure,
        "accuracies": [(row, QUANTITIES[row.quantity]) for row in rows],
    }
    return frame.Panel("instruments/naming.html", context)


@frame.panel(order=6)
def contradicted(application: Application, user: User) -> frame.Panel | None:
    if not user.is_staff or application.stage not in (Stage.ISSUED, Stage.ARCHIVED):
        return None
    found = uses.contradicted(application)
    return frame.Panel("instruments/contradicted.html", {"uses": found}) if found else None
