"""Put a signature, with its visible stamp, on a draft."""

from datetime import datetime

from django.utils import timezone, translation
from django.utils.translation import gettext as _

from reports.models import Draft, SigningRole
from reports.pdf import stamps
from reports.pki import fields, pades
from reports.pki.certificates import Credential


def by_person(
    draft: Draft, role: str, content: bytes, credential: Credential, at: datetime, service: str
) -> bytes:
    with translation.override(draft.language):
        label = str(SigningRole(role).label)
        time = f"{timezone.localtime(at):%Y-%m-%d %H:%M:%S %z}"
        stamp = stamps.person(draft.signers[role].name, label, time)
    return pades.sign(content, role, credential, stamp=stamp, reason=label, time_stamp_url=service)


def by_station(
    draft: Draft, content: bytes, credential: Credential, at: datetime, service: str
) -> bytes:
    with translation.override(draft.language):
        issued = _("Issued on %(date)s") % {"date": timezone.localdate(at).isoformat()}
    # A seal is cut once, in Chinese, whatever the language of the paper.
    with translation.override("zh-hans"):
        purpose = _("Appraisal seal")
    stamp = stamps.seal(draft.particulars["station"]["name"], purpose, issued)
    return pades.sign(
        content, fields.SEAL, credential, stamp=stamp, reason=issued, time_stamp_url=service
    )
