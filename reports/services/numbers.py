"""Numbers that stay unique when several are taken at once. Only a restore leaves gaps."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.audit.models import Event
from appraisal.errors import Refused
from reports.models import NumberSeries

CONFIRMED = "numbers.confirmed"
IN_DOUBT = gettext_lazy(
    "The station was restored from a backup. Before a new number is given, an administrator must"
    " enter the last ones under Station → Report numbers."
)
# A row of this kind holds every series up, and its pattern is the backup's time. It stands among
# the counters because a restore writes it with the rows, into the tables of any release.
_RESTORED = "restored"


@dataclass(frozen=True)
class Gap:
    """The numbers that were given out between a backup and its restore, as someone stated."""

    after: str
    through: str
    event: Event

    def __str__(self) -> str:
        if self.after:
            return _("After %(after)s, up to and including %(through)s") % vars(self)
        return _("Up to and including %(through)s") % vars(self)


@transaction.atomic(savepoint=False)
def take(kind: str, number_format: str, *, is_taken: Callable[[str], bool]) -> str:
    """The next number of a series, which stays locked until the caller's transaction ends.

    Call it before that transaction's first audit event, so that locks are taken in one order.
    """
    if doubted_since():
        raise Refused(str(IN_DOUBT))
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


def doubt(since: datetime) -> None:
    """Give no number until `end_doubt`: some may have been given after this time."""
    if not doubted_since():  # The backup may be of a station that had not answered either.
        NumberSeries.objects.create(kind=_RESTORED, pattern=since.isoformat())


def doubted_since() -> datetime | None:
    row = NumberSeries.objects.filter(kind=_RESTORED).first()
    return datetime.fromisoformat(row.pattern) if row else None


def end_doubt() -> bool:
    """Whether there was any."""
    return bool(NumberSeries.objects.filter(kind=_RESTORED).delete()[0])


def counter(kind: str, pattern: str = "") -> int:
    series = NumberSeries.objects.filter(kind=kind, pattern=pattern).first()
    return series.last if series else 0


def advance(kind: str, last: int, pattern: str = "") -> None:
    """Move a counter on, never back."""
    series, _new = NumberSeries.objects.get_or_create(kind=kind, pattern=pattern)
    NumberSeries.objects.filter(pk=series.pk, last__lt=last).update(last=last)


def confirmations() -> list[Event]:
    events = Event.objects.filter(application_id=None, code=CONFIRMED)
    return list(events.select_related("actor"))


def gaps(*kinds: str) -> list[Gap]:
    return [
        Gap(skipped["after"], skipped["through"], event)
        for event in confirmations()
        for kind in kinds
        if (skipped := event.data["skipped"].get(kind))
    ]
