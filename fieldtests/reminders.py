"""Held values on the home page of those who can decide on them."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.notifications.alerts import alert

from .models import Held

MOST = 20


@alert
def reminders(user: User) -> Iterator[tuple[str, str]]:
    if not user.is_staff:
        return
    held = Held.objects.open()
    if user.is_inspector:
        held = held.filter(application__inspectors=user, application__stage="testing")
    found = held.values_list("application_id", "application__number").order_by("application_id")
    for pk, number in found.distinct()[:MOST]:
        sentence = _("%(number)s: values from a tablet wait for a decision.") % {"number": number}
        yield sentence, reverse("fieldtests:held", args=[pk])
