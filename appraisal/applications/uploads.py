"""Decide from its content, never from its name, whether an uploaded file is fit to keep."""

import hashlib
import unicodedata
from dataclasses import dataclass
from pathlib import PurePosixPath

from django.core.files import File
from django.utils.translation import gettext as _

from appraisal.decoding import decoders, faults, pdfs, pictures
from appraisal.errors import Refused

MAX_MEGABYTES = 20
MAX_MEGAPIXELS = 51  # A camera that is sold as 50 has up to 50.4.
MAX_NAME_LENGTH = 120
PREVIEW_SIZE = (640, 640)

PDF = "application/pdf"
SIGNATURES = {b"%PDF-": PDF, b"\xff\xd8\xff": "image/jpeg", b"\x89PNG\r\n\x1a\n": "image/png"}
SUFFIXES = {PDF: (".pdf",), "image/jpeg": (".jpg", ".jpeg"), "image/png": (".png",)}


@dataclass(frozen=True)
class Upload:
    """A file that passed the checks. A picture has a small upright JPEG as its preview."""

    name: str
    content: bytes
    content_type: str
    sha256: str
    preview: bytes | None


def check(file: File, *, photo: bool = False) -> Upload:
    """Read a JPEG, a PNG or (unless a photo is wanted) a PDF, or raise Refused.

    `decoders.Busy` is the one refusal that says nothing against the file.
    """
    if file.size > MAX_MEGABYTES * 1024 * 1024:
        raise Refused(_("The file is larger than %(limit)s MB.") % {"limit": MAX_MEGABYTES})
    file.seek(0)
    content = file.read()
    if not content:
        raise Refused(_("The file is empty."))
    content_type = _content_type(content, photo)
    preview = _decode(content, content_type)
    name = safe_name(file.name or "", content_type)
    return Upload(name, content, content_type, hashlib.sha256(content).hexdigest(), preview)


def safe_name(name: str, content_type: str) -> str:
    """The name without folders and control characters, with the suffix that the content has."""
    printable = "".join(c for c in name if not unicodedata.category(c).startswith("C"))
    path = PurePosixPath(printable.replace("\\", "/"))
    suffixes = SUFFIXES[content_type]
    known = any(path.suffix.lower() in each for each in SUFFIXES.values())
    stem = (path.stem if known else path.name).strip(". ")[:MAX_NAME_LENGTH] or "file"
    return stem + (path.suffix if path.suffix.lower() in suffixes else suffixes[0])


def _content_type(content: bytes, photo: bool) -> str:
    found = next((kind for start, kind in SIGNATURES.items() if content.startswith(start)), None)
    if found and not (photo and found == PDF):
        return found
    if content[4:8] == b"ftyp" and content[8:12] in (b"heic", b"heix", b"mif1"):
        raise Refused(_("This is a HEIC photo. Export it as JPEG and upload that."))
    if photo:
        raise Refused(_("This file is not a JPEG or PNG picture."))
    raise Refused(_("This file is not a PDF, JPEG or PNG. Scan or export it as one of these."))


def _decode(content: bytes, content_type: str) -> bytes | None:
    """Prove that the file opens. A picture gives its preview."""
    try:
        if content_type != PDF:
            return decoders.run(pictures.preview, content, PREVIEW_SIZE, MAX_MEGAPIXELS * 10**6)
        decoders.run(pdfs.count_pages, content)
        # A reader can often rebuild a PDF whose end was cut off, but pages may be missing from it.
        if b"%%EOF" not in content[-4096:]:
            raise faults.Damaged
    except faults.Damaged:
        raise Refused(_("The file is damaged or incomplete, and cannot be opened.")) from None
    except faults.Locked:
        raise Refused(_("This PDF needs a password. Upload a copy without one.")) from None
    except faults.TooManyPixels:
        sentence = _("The picture has more than %(limit)s megapixels.")
        raise Refused(sentence % {"limit": MAX_MEGAPIXELS}) from None
    except decoders.TooHeavy:
        raise Refused(
            _("This PDF unpacks to more than the station can open. Print it to a new PDF.")
            if content_type == PDF
            else _(
                "This picture unpacks to more than the station can open. Save it as a smaller JPEG."
            )
        ) from None
    return None
