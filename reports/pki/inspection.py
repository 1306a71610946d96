"""Reading the signatures of a file that anyone may have made.

No PDF parser sees a file until `check_seal` has found, from its bytes alone, that the station's
seal covers all of it. So an upload cannot make the server unpack or walk anything.
"""

import enum
import hashlib
import io
import json
import logging
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from asn1crypto import cms
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.general import extract_certificate_info
from pyhanko.sign.validation import EmbeddedPdfSignature, async_validate_pdf_signature
from pyhanko.sign.validation.generic_cms import validate_sig_integrity
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import SignatureCoverageLevel
from pyhanko_certvalidator import ValidationContext

from reports.pki import certificates, loop, time_stamps
from reports.pki.certificates import Holder

logger = logging.getLogger(__name__)

BYTE_RANGE = re.compile(rb"/ByteRange ?\[ ?0 (\d{1,10}) (\d{1,10}) (\d{1,10}) ?\]")
MOST_SIGNATURES = 8
LONGEST_SIGNATURE = 256 * 1024
FOR_SIGNING = KeyUsageConstraints(key_usage={"digital_signature", "non_repudiation"})


class Seal(enum.Enum):
    WHOLE = enum.auto()
    APPENDED_TO = enum.auto()
    ALTERED = enum.auto()
    ABSENT = enum.auto()
    FOREIGN = enum.auto()
    UNSIGNED = enum.auto()


@dataclass(frozen=True)
class Signed:
    """One signature. `holder` is None unless the station vouched for its key at that time.

    `at` is the time stamp's time if `time_stamped_by` names a service, and else the signer's own.
    """

    field: str
    holder: Holder | None
    at: datetime
    issuer: str
    time_stamped_by: str
    is_sound: bool
    covers_file: bool
    # The signer's own time, where it is far from the time stamp's.
    claimed_at: datetime | None = None
    # The name in an imported certificate, where it is not the holder's.
    other_name: str = ""


def check_seal(content: bytes, authority: x509.Certificate) -> Seal:
    found = list(_raw_signatures(content, authority))
    for holder, is_intact, end in found:
        if holder and holder.unit == certificates.SEAL:
            if not is_intact:
                return Seal.ALTERED
            return Seal.WHOLE if end == len(content) else Seal.APPENDED_TO
    if not all(is_intact for _holder, is_intact, _end in found):
        return Seal.ALTERED
    if not found:
        return Seal.UNSIGNED
    return Seal.ABSENT if found[0][0] else Seal.FOREIGN


def _raw_signatures(
    content: bytes, authority: x509.Certificate
) -> Iterator[tuple[Holder | None, bool, int]]:
    """Last first: whose each signature is, whether it holds, and where what it covers ends."""
    for gap, resume, length in _byte_ranges(content):
        end = resume + length
        try:
            signed_data = _container(content[gap:resume])
            digest = hashlib.sha256(content[:gap] + content[resume:end]).digest()
            signer = extract_certificate_info(signed_data).signer_cert
            holder = _holder(_vouching(signed_data, authority))
            (signer_info,) = signed_data["signer_infos"]
            holds = all(validate_sig_integrity(signer_info, signer, "data", digest))
            holds = holds and (holder is None or _is_as_written(signed_data, authority))
        except Exception:  # ASN.1 from outside fails in many ways, and each means the same.
            holder, holds = None, False
        yield holder, holds, end


def _byte_ranges(content: bytes) -> Iterator[list[int]]:
    place = len(content)
    for _each in range(MOST_SIGNATURES):
        place = content.rfind(b"/ByteRange", 0, place)
        if place < 0:
            return
        if match := BYTE_RANGE.match(content, place):
            yield [int(number) for number in match.groups()]


def _is_as_written(signed_data: cms.SignedData, authority: x509.Certificate) -> bool:
    """Whether the parts of a container that its signature leaves out are what the station writes.

    Only a time stamp, and the chain of an imported certificate, cannot be known.
    """
    (signer_info,), found = signed_data["signer_infos"], extract_certificate_info(signed_data)
    frame = [
        signed_data["version"].native,
        signer_info["version"].native,
        signed_data["encap_content_info"]["content_type"].native,
        [each.dump() for each in signed_data["digest_algorithms"]],
    ]
    if frame != ["v1", "v1", "data", [signer_info["digest_algorithm"].dump()]]:
        return False
    if found.signer_cert.issuer.dump() != authority.subject.public_bytes():
        return True
    return all(each.dump() == authority.public_bytes(Encoding.DER) for each in found.other_certs)


def _container(gap: bytes) -> cms.SignedData:
    """The one part of a file that no signature covers. Nothing but zeros may pad it."""
    if len(gap) > LONGEST_SIGNATURE or not re.fullmatch(rb"<[0-9A-F]+>", gap):
        raise ValueError("Not a signature.")
    padded = bytes.fromhex(gap[1:-1].decode())
    container = cms.ContentInfo.load(padded)
    kind, signed_data = container["content_type"], container["content"]
    is_exact = container.contents == kind.dump() + signed_data.dump()
    if kind.native != "signed_data" or not is_exact or any(padded[len(container.dump()) :]):
        raise ValueError("Not just a signature.")
    return signed_data


def _vouching(signed_data: cms.SignedData, authority: x509.Certificate) -> x509.Certificate | None:
    """The station's certificate for the signer's key: the signer's own, or an endorsement."""
    found = extract_certificate_info(signed_data)
    for each in (found.signer_cert, *found.other_certs):
        if each.public_key.dump() == found.signer_cert.public_key.dump():
            certificate = x509.load_der_x509_certificate(each.dump())
            if certificates.issued_by(certificate, authority):
                return certificate
    return None


def _holder(certificate: x509.Certificate | None) -> Holder | None:
    return Holder.of(certificate) if certificate else None


def certificates_in(update: bytes) -> list[x509.Certificate]:
    """Those that a signature carries, from the update that the station itself appended for it."""
    for gap in re.findall(rb"/Contents ?(<[0-9A-F]+>)", update):
        with suppress(ValueError):
            carried = _container(gap)["certificates"]
            return [x509.load_der_x509_certificate(each.chosen.dump()) for each in carried]
    return []


class SealedFile:
    """A file whose seal is `Seal.WHOLE`."""

    def __init__(self, content: bytes, authority: x509.Certificate | None) -> None:
        self.reader = PdfFileReader(io.BytesIO(content))
        self.authority = authority

    def signatures(self) -> list[Signed]:
        """In the order of signing. Each is judged as of its own time, so expiry does no harm."""
        try:
            return [self._signed(signature) for signature in self.reader.embedded_signatures]
        except Exception:  # The seal's own container is covered by nothing, and may be garbled.
            logger.warning("A sealed file's signatures could not be read", exc_info=True)
            return []

    def attachment(self, name: str) -> Any:
        """An attached JSON file, or None."""
        if "/AF" not in self.reader.root:
            return None
        for spec in self.reader.root["/AF"]:
            if spec.get_object()["/UF"] == name:
                return json.loads(spec.get_object()["/EF"]["/F"].data)
        return None

    def _signed(self, signature: EmbeddedPdfSignature) -> Signed:
        claimed = signature.self_reported_timestamp
        if claimed is None:
            raise ValueError("The signature states no time.")
        stamp, own = time_stamps.of_signature(signature.signer_info), signature.signer_cert
        at = stamp.at if stamp else claimed
        # Whether the station vouches for a key is settled below, so each is its own root here.
        validation = async_validate_pdf_signature(
            signature,
            ValidationContext(trust_roots=[own], moment=at),
            ValidationContext(trust_roots=time_stamps.stampers(signature.signer_info), moment=at),
            key_usage_settings=FOR_SIGNING,
        )
        status = loop.run(validation)
        vouching = self.authority and _vouching(signature.signed_data, self.authority)
        shown = x509.load_der_x509_certificate(own.dump())
        in_date = vouching and all(certificates.valid_at(each, at) for each in (vouching, shown))
        holder, name = _holder(vouching if in_date else None), Holder.of(shown).name
        return Signed(
            field=signature.field_name,
            holder=holder,
            at=at,
            issuer=own.issuer.native.get("common_name", ""),
            time_stamped_by=stamp.service if stamp else "",
            is_sound=status.bottom_line,
            covers_file=status.coverage == SignatureCoverageLevel.ENTIRE_FILE,
            claimed_at=claimed if abs(at - claimed) > time_stamps.MOST_APART else None,
            other_name=name if holder and not certificates.same_name(name, holder.name) else "",
        )
