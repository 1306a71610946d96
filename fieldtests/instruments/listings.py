"""The register as a list, for its page and for export."""

from decimal import Decimal

from django.http import QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from appraisal.accounts.models import User
from appraisal.accounts.navigation import STAFF
from appraisal.exports.tables import Table, listing
from outlines.rules.instruments import QUANTITIES
from outlines.rules.typed import fold

from . import register
from .models import Instrument, Standing

URGENCY = [Standing.EXPIRED, Standing.DUE, Standing.VALID, Standing.RETIRED]
NEEDS_WORK = URGENCY[:2]


def matching(query: QueryDict) -> list[Instrument]:
    """What needs calibrating comes first. `q` searches, and `due` leaves out the rest."""
    wanted = fold(query.get("q", "")[:100])
    found = [
        each
        for each in register.current().values()
        if wanted in fold(f"{each} {each.model} {each.quantity_label}")
        and (not query.get("due") or each.standing in NEEDS_WORK)
    ]
    return sorted(found, key=lambda each: (URGENCY.index(each.standing), each.number))


@listing("instruments", gettext_lazy("Instruments"), roles=STAFF)
def instruments(user: User, query: QueryDict) -> list[Table]:
    headings = [
        *(_("Instrument number"), pgettext("instrument", "Name"), _("Make and model")),
        *(_("What it measures"), _("Range, from"), _("Range, to"), _("Unit of the range")),
        *(pgettext("report", "Accuracy"), _("Certificate number"), _("Calibrated by")),
        *(_("Calibrated on"), _("Valid until"), pgettext("instrument", "Status")),
    ]
    rows = [_row(each) for each in matching(query)]
    return [Table(headings, rows, len(rows))]


def _row(each: Instrument) -> list[object]:
    newest = each.calibration_on(each.valid_until)
    return [
        *(each.number, each.name, each.model, str(each.quantity_label)),
        *(Decimal(each.low), Decimal(each.high), QUANTITIES[each.quantity].unit),
        *(str(each.accuracy_label), newest.certificate, newest.issuer),
        *(newest.valid_from, newest.valid_until, str(each.standing.label)),
    ]
