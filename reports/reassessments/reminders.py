from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.notifications.alerts import alert

from .models import Reassessment


@alert
def reminders(user: User) -> Iterator[tuple[str, str]]:
    if user.is_administrator and (count := Reassessment.objects.undecided().count()):
        sentence = _(
            "Issued reports that today's rules judge differently: %(count)s. Decide on each."
        )
        yield sentence % {"count": count}, reverse("reassessments:index")
