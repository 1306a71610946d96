"""How this app's audit events read."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext_lazy as _

from appraisal.audit import wording
from outlines.rules.labels import Label
from reports.models import Authority, SigningRole


def _signed(data: Mapping[str, Any]) -> str:
    role = dict(SigningRole.choices).get(data["role"], data["role"])
    return _("Signed report %(number)s (%(role)s)") % {"number": data["number"], "role": role}


def _rejudged(data: Mapping[str, Any]) -> str:
    changes = Label.from_json(data["changes"]) or _("No result changed.")
    return _("Judged again under corrected rules. %(changes)s") % {"changes": changes}


def _authority_changed(data: Mapping[str, Any]) -> str:
    if data["cause"] == Authority.End.LEAKED:
        return _("Changed the signing authority, whose key had leaked: %(reason)s") % data
    return _("Changed the signing authority, whose key was lost: %(reason)s") % data


def _numbers_confirmed(data: Mapping[str, Any]) -> str:
    if last := [each["through"] for each in (data["skipped"] or {}).values()]:
        return _("Had numbering go on after %(numbers)s") % {"numbers": ", ".join(last)}
    return str(_("Confirmed that no number was given out after the restored backup"))


EVENTS: dict[str, wording.Sentence] = {
    "verdict.rejudged": _rejudged,
    "report.reserved": _("Reserved the report number %(number)s"),
    "report.approved": _(
        "Approved the results, to be signed by %(inspector)s, %(reviewer)s and %(approver)s"
    ),
    "report.drafted": _("Drafted report %(number)s"),
    "report.draft_voided": _("Voided the draft of report %(number)s, and its signatures"),
    "report.number_voided": _("Listed the report number %(number)s as void"),
    "numbers.confirmed": _numbers_confirmed,
    "station.restored": _("Restored the station from the backup of %(taken_at)s"),
    "report.signed": _signed,
    "report.sealed": _("Sealed report %(number)s"),
    "report.replaced": _("Replaced report %(number)s with %(by)s"),
    "signing_key.created": _("Made a signing key"),
    "signing_key.passphrase_changed": _("Changed their signing passphrase"),
    "signing_key.revoked": _("Revoked the signing key of %(name)s: %(reason)s"),
    "signatory.authorised": _("Changed the outlines for which %(name)s may approve reports"),
    "report_settings.changed": _("Changed the report settings"),
    "seal.imported": _("Imported a certificate for the seal"),
    "seal.removed": _("Went back to the station's own certificate for the seal"),
    "certificate_name.confirmed": _(
        "Confirmed that the certificate in the name of “%(certified)s” belongs to %(name)s"
    ),
    "authority.restored": _("Took the signing keys back from a backup"),
    "authority.changed": _authority_changed,
}
STAFF_ONLY = {
    "verdict.rejudged",
    "report.reserved",
    "report.approved",
    "report.drafted",
    "report.draft_voided",
    "report.number_voided",
    "report.signed",
}
wording.add(EVENTS, staff=STAFF_ONLY)
