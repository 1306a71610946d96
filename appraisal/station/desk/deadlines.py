"""When the work of each stage falls due."""

from dataclasses import dataclass
from datetime import date

from django.db.models import IntegerField, OuterRef, QuerySet, Subquery
from django.db.models.fields.json import KeyTextTransform, KeyTransform
from django.db.models.functions import Cast
from django.utils import timezone

from appraisal.accounts.models import Station, User
from appraisal.accounts.workdays import Calendar, local_date
from appraisal.applications.models import Application, Stage
from appraisal.audit.models import Event
from reports.models import Report
from reports.objections.models import Response

SOON = 2  # working days


@dataclass(frozen=True)
class Deadline:
    day: date
    days_left: int  # working days; negative once it has passed
    is_overdue: bool
    is_today: bool

    @property
    def days_late(self) -> int:
        return -self.days_left

    @property
    def is_soon(self) -> bool:
        return self.days_left <= SOON


def with_periods(applications: QuerySet[Application]) -> QuerySet[Application]:
    """Review and signing share one period, which starts at hand-in or when a report is reopened.

    An issued report keeps the days to object that it prints, and an objection starts its own.
    """
    reports = Report.objects.issued().filter(application=OuterRef("pk")).order_by("-issued_at")
    station = KeyTransform("station", "draft__particulars")
    printed = Cast(KeyTextTransform("days_to_object", station), IntegerField())
    objections = Response.objects.unanswered().filter(application=OuterRef("pk"))
    moves = Event.objects.filter(
        application_id=OuterRef("pk"),
        code="application.moved",
        data__source__in=[Stage.TESTING.value, Stage.ISSUED.value],
    )
    return applications.annotate(
        handed_in_at=Subquery(moves.order_by("-sequence").values("at")[:1]),
        days_to_object=Subquery(reports.values(days=printed)[:1]),
        objected_at=Subquery(objections.values("at")[:1]),
    )


class Deadlines:
    """Reads the calendar once. Takes applications that have been through `with_periods`."""

    def __init__(self, station: Station) -> None:
        self.station, self.calendar, self.today = station, Calendar.load(), timezone.localdate()

    def of(self, application: Application) -> Deadline | None:
        """The end of the current stage's period. After issue, that is to answer or archive."""
        station, start = self.station, local_date(application.stage_since)
        match application.stage:
            case Stage.SUBMITTED:
                return self._after(start, station.days_to_accept)
            case Stage.RETURNED:
                return self._after(start, station.days_to_resubmit)
            case Stage.ACCEPTED:
                return self._after(start, station.days_to_assign)
            case Stage.TESTING:
                return self._after(max(start, application.test_date or start), station.days_to_test)
            case Stage.IN_REVIEW | Stage.SIGNING:
                handed_in = getattr(application, "handed_in_at", None) or start
                return self._after(local_date(handed_in), station.days_to_report)
            case Stage.ISSUED:
                if objected_at := getattr(application, "objected_at", None):
                    return self._after(local_date(objected_at), station.days_to_answer)
                to_object = getattr(application, "days_to_object", None) or station.days_to_object
                return self._after(start, to_object + station.days_to_archive)
        return None

    def shown_to(self, user: User, application: Application) -> Deadline | None:
        """Archiving is the station's own business."""
        hidden = user.is_manufacturer and application.stage == Stage.ISSUED
        return None if hidden else self.of(application)

    def on(self, day: date) -> Deadline:
        left = self.calendar.between(self.today, day)
        return Deadline(day, left, is_overdue=day < self.today, is_today=day == self.today)

    def _after(self, start: date, days: int) -> Deadline:
        return self.on(self.calendar.add(start, days))
