"""The page on which an inspector chooses the day's instruments. The choice stays on the tablet."""

from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.utils import timezone
from django.views.decorators.http import require_safe

from appraisal.accounts.access import UserRequest, inspector_required
from appraisal.accounts.models import User
from appraisal.audit.models import Entry
from outlines.rules.instruments import QUANTITIES

from ..views.pages import book_or_404, field_page
from . import naming

#: More than one inspector names in a day.
LATEST_NAMINGS = 100


@inspector_required
@require_safe
def page(request: UserRequest, pk: int) -> HttpResponse:
    book, today = book_or_404(request, pk), timezone.localdate()
    if not book.application.is_assigned_to(request.user):
        raise PermissionDenied
    measured = {each for page in book.outline.pages for each in naming.quantities_of(page)}
    in_service = [e for e in naming.register_of(book).values() if not e.is_retired_on(today)]
    quantities = [
        (key, quantity, [(e.key, naming.offer(e)) for e in in_service if e.quantity == key])
        for key, quantity in QUANTITIES.items()
        if key in measured
    ]
    first = book.outline.pages[0]
    start = {"key": first.key, "url": book.url(book.main, first)}
    context = {"quantities": quantities, "last": _last_named(request.user), "start": start}
    return field_page(request, "instruments", book, **context)


def _last_named(user: User) -> dict[str, object] | None:
    """What the person named on their last day of naming any, for a tablet that is new to them."""
    named = Entry.objects.filter(actor=user, path__startswith=naming.ROOT, new__isnull=False)
    latest = [each for each in named.reverse()[:LATEST_NAMINGS] if isinstance(each.new, list)]
    if not latest:
        return None
    day = timezone.localdate(latest[0].taken_at)
    keys = {key for each in latest if timezone.localdate(each.taken_at) == day for key in each.new}
    return {"day": day.isoformat(), "keys": sorted(keys)}
