"""PDF/A-3b, with data files attached. Done before signing, which only ever appends."""

import io
from collections.abc import Mapping

import pikepdf
from django.utils import timezone
from pikepdf import pdfa
from pikepdf.models.metadata import encode_pdf_date


def convert(content: bytes, attachments: Mapping[str, bytes]) -> bytes:
    """Raises `pikepdf.pdfa.PdfaError` unless what it wrote validates. Attachments are JSON."""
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
