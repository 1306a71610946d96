"""Numbers that stay unique when several are taken at once, and that leave no gaps."""

from collections.abc import Callable

from django.db import transaction
from django.utils import timezone

from reports.models import NumberSeries


@transaction.atomic(savepoint=False)
def take(kind: str, number_format: str, *, is_taken: Callable[[str], bool]) -> str:
    """The next number of a series, which stays locked until the caller's transaction ends.

    Call it before that transaction's first audit event, so that locks are taken in one order.
    """
    pattern = number_format.replace("{year}", str(timezone.localdate().year))
    series, _new = NumberSeries.objects.select_for_update().get_or_create(
        kind=kind, pattern=pattern
    )
    while True:
        series.last += 1
        number = pattern.replace("{serial}", f"{series.last:04d}")
        # An earlier format can have made the same text.
        if not is_taken(number):
            series.save()
            return number
