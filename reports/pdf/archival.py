"""PDF/A-3b, with data files attached. Done before signing, which only ever appends."""

import io
from collections.abc import Mapping
from contextlib import suppress

import pikepdf
from django.utils import timezone
from pikepdf import pdfa
from pikepdf.models.metadata import encode_pdf_date

ATTEMPTS = 3


def convert(content: bytes, attachments: Mapping[str, bytes]) -> bytes:
    """Raises `pikepdf.pdfa.PdfaError` unless what it wrote validates. Attachments are JSON."""
    # The validator takes any Python warning for a fault of the page that it is reading, even
    # one from another thread or the garbage collector. A true fault comes back each time.
    for _attempt in range(ATTEMPTS - 1):
        with suppress(pdfa.PdfaError):
            return _convert(content, attachments)
    return _convert(content, attachments)


def _convert(content: bytes, attachments: Mapping[str, bytes]) -> bytes:
    with pikepdf.open(io.BytesIO(content)) as pdf:
        for page in pdf.pages:
            if "/Trans" in page.obj:
                del page.obj["/Trans"]
        now = encode_pdf_date(timezone.localtime())
        associated = []
        for name, data in attachments.items():
            pdf.attachments[name] = pikepdf.AttachedFileSpec(
                pdf,
                data,
                description=name,
                filename=name,
                mime_type="application/json",
                creation_date=now,
                mod_date=now,
                relationship=pikepdf.Name.Data,
            )
            associated.append(pdf.attachments[name].obj)
        if associated:
            pdf.Root.AF = pikepdf.Array(associated)
        output = io.BytesIO()
        pdfa.save(pdf, output, "3b")
        return output.getvalue()
