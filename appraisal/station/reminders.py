from collections.abc import Iterator

from django.urls import reverse

from appraisal.accounts.models import User
from appraisal.notifications.alerts import alert
from appraisal.station.doctor import subjects


@alert(order=10)
def troubles(user: User) -> Iterator[tuple[str, str]]:
    if user.is_administrator:
        for finding in subjects.troubles_for_the_desk():
            yield finding.sentence, reverse("station:doctor")
