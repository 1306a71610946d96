from collections.abc import Iterator
from datetime import timedelta

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.accounts.models import CalendarDay, User
from appraisal.notifications.alerts import alert

# Periods that start in December end in January, and next year's holidays are announced by then.
NOTICE = timedelta(days=21)


@alert
def reminders(user: User) -> Iterator[tuple[str, str]]:
    if not user.is_administrator:
        return
    if not User.objects.inspectors().exists():
        yield _("The station has no inspector yet. Add one."), reverse("accounts:add_staff")
    year = (timezone.localdate() + NOTICE).year
    if not CalendarDay.objects.filter(date__year=year).exists():
        sentence = _("Enter the holidays of %(year)s, so that deadlines skip them.")
        yield sentence % {"year": year}, reverse("accounts:periods")
