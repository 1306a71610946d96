"""This app's lines on a person's home page."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from reports.models import Draft, Signatory
from reports.services.drafts import YOUR_TURN

MOST_DRAFTS = 20


def reminders(user: User) -> Iterator[tuple[str, str]]:
    if not user.is_staff:
        return
    for draft in Draft.objects.awaiting(user).select_related("report")[:MOST_DRAFTS]:
        page = reverse("reports:report", args=[draft.report.application_id])
        yield YOUR_TURN % {"number": draft.report.number}, page
    if not user.signing_keys.usable().exists():
        yield _("Make your signing key, so that you can sign reports."), reverse("reports:my_key")
    if user.is_administrator and not Signatory.objects.exists():
        yield (
            _("Name the authorised signatories who approve reports."),
            reverse("reports:signatories"),
        )
