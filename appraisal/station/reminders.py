from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.notifications.alerts import alert
from appraisal.station.doctor import subjects
from reports.services import numbers


@alert(order=0)
def ask_for_the_last_numbers(user: User) -> Iterator[tuple[str, str]]:
    if user.is_administrator and numbers.doubted_since():
        sentence = _("The station was restored from a backup. Say which numbers were given last.")
        yield sentence, reverse("station:last_numbers")


@alert(order=10)
def troubles(user: User) -> Iterator[tuple[str, str]]:
    if user.is_administrator:
        for finding in subjects.troubles_for_the_desk():
            yield finding.sentence, reverse("station:doctor")
