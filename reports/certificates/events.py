from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext_lazy as _

from appraisal.audit import wording

from .models import Status


def _ended(data: Mapping[str, Any]) -> str:
    status = dict(Status.choices).get(data["status"], "")
    words = {"number": data["number"], "status": status, "reason": data["reason"]}
    return (_("Certificate %(number)s: %(status)s. %(reason)s") % words).strip()


EVENTS: dict[str, wording.Sentence] = {
    "certificate.reserved": _("Reserved certificate number %(number)s"),
    "certificate.sealed": _("Issued certificate %(number)s, valid until %(valid_until)s"),
    "certificate.renewal_asked": _("Asked for certificate %(number)s to be renewed: %(statement)s"),
    "certificate.renewed": _("Approved the renewal of certificate %(number)s: %(grounds)s"),
    "certificate.ended": _ended,
    "certificate.settings_changed": _("Changed the certificate settings"),
}
STAFF_ONLY = {"certificate.reserved"}
wording.add(EVENTS, staff=STAFF_ONLY)
