"""RFC 3161 tokens: asking for one, and reading what one proves."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any

from asn1crypto import cms
from django.utils import timezone
from django.utils.translation import gettext as _
from pyhanko.sign import timestamps
from pyhanko.sign.general import extract_certificate_info
from pyhanko.sign.validation.generic_cms import validate_tst_signed_data
from pyhanko.sign.validation.status import TimestampSignatureStatus
from pyhanko_certvalidator import ValidationContext

from appraisal.errors import Refused
from reports.pki import certificates, loop
from reports.pki.certificates import Credential

MOST_APART = timedelta(minutes=5)


class TimeStampError(Exception):
    """The time-stamp service did not answer, or not with a time stamp."""


class TimesDiffer(TimeStampError, Refused):
    """The service and the server's clock disagree, so one of them is wrong."""

    def __str__(self) -> str:
        """Worded late, since it is raised in a thread that has no language."""
        stamped, clock = (f"{timezone.localtime(at):%Y-%m-%d %H:%M:%S}" for at in self.args)
        return _(
            "Nothing was signed: the time-stamp service says %(stamped)s and the server's clock"
            " %(clock)s, which is more than %(minutes)s minutes apart. Have the clock set, or the"
            " service changed, and try again."
        ) % {"stamped": stamped, "clock": clock, "minutes": MOST_APART // timedelta(minutes=1)}


@dataclass(frozen=True)
class Stamp:
    at: datetime
    service: str


def of_signature(signer_info: cms.SignerInfo) -> Stamp | None:
    """None unless it has a token that is valid, and is for this very signature."""
    signature = signer_info["signature"].native
    for token in _tokens(signer_info):
        return loop.run(_read(token, lambda name: hashlib.new(name, signature).digest()))
    return None


def stampers(signer_info: cms.SignerInfo) -> list[Any]:
    """The certificate of the service that a signature's token names, if it has one."""
    return [extract_certificate_info(each["content"]).signer_cert for each in _tokens(signer_info)]


def _tokens(signer_info: cms.SignerInfo) -> list[cms.ContentInfo]:
    """The station writes one at most, so any further one counts for nothing."""
    return [
        attribute["values"][0]
        for attribute in signer_info["unsigned_attrs"]
        if attribute["type"].native == "signature_time_stamp_token"
    ][:1]


async def _read(token: cms.ContentInfo, imprint: Callable[[str], bytes]) -> Stamp | None:
    """Nobody vouches for the service, so its certificate is its own root."""
    try:
        signed_data = token["content"]
        stamper = extract_certificate_info(signed_data).signer_cert
        at = signed_data["encap_content_info"]["content"].parsed["gen_time"].native
        context = ValidationContext(trust_roots=[stamper], moment=at)
        status = TimestampSignatureStatus(
            **await validate_tst_signed_data(signed_data, context, imprint)
        )
        in_date = stamper.not_valid_before <= at <= stamper.not_valid_after
        purposes = stamper.extended_key_usage_value
        if status.trusted and in_date and purposes and "time_stamping" in purposes.native:
            return Stamp(at, stamper.subject.native.get("common_name", "?"))
    except Exception:  # ASN.1 from outside fails in many ways, and each means the same.
        return None
    return None


class Service(timestamps.HTTPTimeStamper):
    """Accepts only a token that a later check will accept too."""

    def __init__(self, url: str, timeout: int, credential: Credential) -> None:
        super().__init__(url, timeout=timeout)
        self.certificate = credential.certificate

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> cms.ContentInfo:
        try:
            token = await super().async_timestamp(message_digest, md_algorithm)
        except (OSError, ValueError, TypeError, KeyError) as error:
            raise TimeStampError(str(error)) from error
        stamp = await _read(token, lambda name: message_digest if name == md_algorithm else b"")
        if stamp is None:
            raise TimeStampError("The service's answer is not a valid time stamp.")
        now = datetime.now(UTC)
        if abs(stamp.at - now) > MOST_APART:
            raise TimesDiffer(stamp.at, now)
        if not certificates.valid_at(self.certificate, stamp.at):
            raise TimeStampError("By the time stamp, the signer's certificate is not valid.")
        return token
