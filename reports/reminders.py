"""This app's lines on a person's home page."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.notifications.alerts import alert
from reports.models import Signatory


@alert
def reminders(user: User) -> Iterator[tuple[str, str]]:
    if not user.is_staff:
        return
    if not user.signing_keys.usable().exists():
        yield _("Make your signing key, so that you can sign reports."), reverse("reports:my_key")
    if user.is_administrator and not Signatory.objects.exists():
        yield (
            _("Name the authorised signatories who approve reports."),
            reverse("reports:signatories"),
        )
