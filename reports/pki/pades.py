"""PAdES signatures. Each one is appended to the file, so the earlier ones stay whole."""

import io
from collections.abc import Iterable

from asn1crypto import x509 as asn1
from cryptography import x509
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import padding
from pyhanko.pdf_utils import layout
from pyhanko.pdf_utils.content import PdfContent
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers
from pyhanko.sign.general import get_pyca_cryptography_hash
from pyhanko.stamp import StaticStampStyle
from pyhanko_certvalidator.registry import SimpleCertificateStore

from reports.pki import loop, time_stamps
from reports.pki.certificates import Credential
from reports.pki.fields import Place
from reports.pki.time_stamps import TimeStampError as TimeStampError  # Released name.

TIME_STAMP_SECONDS = 10


def add_fields(content: bytes, places: Iterable[Place]) -> bytes:
    writer = IncrementalPdfFileWriter(io.BytesIO(content))
    for place in places:
        spec = fields.SigFieldSpec(place.name, on_page=place.page, box=place.box)
        fields.append_signature_field(writer, spec)
    output = io.BytesIO()
    writer.write(output)
    return output.getvalue()


def sign(
    content: bytes,
    field: str,
    credential: Credential,
    *,
    stamp: bytes,
    reason: str,
    time_stamp_url: str = "",
) -> bytes:
    """The file with `field` signed, showing the one-page PDF `stamp`."""
    metadata = signers.PdfSignatureMetadata(
        field_name=field,
        md_algorithm="sha256",
        subfilter=fields.SigSeedSubFilter.PADES,
        reason=reason,
    )
    fill = layout.SimpleBoxLayoutRule(
        layout.AxisAlignment.ALIGN_MID, layout.AxisAlignment.ALIGN_MID, layout.Margins.uniform(0)
    )
    service = (
        time_stamps.Service(time_stamp_url, TIME_STAMP_SECONDS, credential)
        if time_stamp_url
        else None
    )
    signer = signers.PdfSigner(
        metadata,
        _Signer(credential),
        timestamper=service,
        stamp_style=StaticStampStyle(
            background=_Stamp(stamp), background_layout=fill, border_width=0
        ),
    )
    writer = IncrementalPdfFileWriter(io.BytesIO(content))
    try:
        return loop.run(signer.async_sign_pdf(writer, existing_fields_only=True)).getvalue()
    except ValueError as error:  # Such as a token that outgrew the room which was kept for it.
        if service is None:
            raise
        raise TimeStampError(str(error)) from error


def to_asn1(certificate: x509.Certificate) -> asn1.Certificate:
    return asn1.Certificate.load(certificate.public_bytes(serialization.Encoding.DER))


class _Signer(signers.Signer):
    """Signs with a key that is already loaded; pyHanko's own would check it anew each time."""

    def __init__(self, credential: Credential) -> None:
        chain = SimpleCertificateStore.from_certs(to_asn1(each) for each in credential.chain)
        super().__init__(signing_cert=to_asn1(credential.certificate), cert_registry=chain)
        self.key = credential.key

    async def async_sign_raw(
        self, data: bytes, digest_algorithm: str, dry_run: bool = False
    ) -> bytes:
        digest = get_pyca_cryptography_hash(digest_algorithm)
        return self.key.sign(data, padding.PKCS1v15(), digest)


class _Stamp(PdfContent):
    def __init__(self, page: bytes) -> None:
        super().__init__()
        self.page = page

    def render(self) -> bytes:
        form = self._ensure_writer.import_page_as_xobject(PdfFileReader(io.BytesIO(self.page)))
        self.resources.xobject["/Stamp"] = form
        _left, _bottom, width, height = form.get_object()["/BBox"]
        self.box = layout.BoxConstraints(width=width, height=height)
        return b"/Stamp Do"
