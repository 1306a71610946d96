"""Certificates that expire soon, for their holders and for the administrators."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.notifications.alerts import alert

from .models import Certificate, Status
from .services import ASKED

MOST = 10


@alert
def reminders(user: User) -> Iterator[tuple[str, str]]:
    if user.is_manufacturer:
        own = Certificate.objects.expiring().filter(application__company=user.company_id)
        for each in own.filter(renewal_asked_at=None)[:MOST]:
            sentence = _("Certificate %(number)s expires on %(day)s. Ask for its renewal.")
            yield sentence % {"number": each.number, "day": each.valid_until}, _page(each)
    elif user.is_administrator:
        asked = Certificate.objects.filter(status=Status.VALID, renewal_asked_at__isnull=False)
        for each in asked[:MOST]:
            yield ASKED % {"number": each.number}, _page(each)
        if count := Certificate.objects.expiring().count():
            page = reverse("certificates:register", query={"standing": Status.EXPIRING.value})
            yield _("Certificates that expire soon: %(count)s.") % {"count": count}, page


def _page(certificate: Certificate) -> str:
    return reverse("applications:overview", args=[certificate.application_id])
