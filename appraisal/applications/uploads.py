"""Decide from its content, never from its name, whether an uploaded file is fit to keep."""

import hashlib
import io
import unicodedata
from dataclasses import dataclass
from pathlib import PurePosixPath

from django.core.files import File
from django.utils.translation import gettext as _

from appraisal.errors import Refused

MAX_MEGABYTES = 20
MAX_MEGAPIXELS = 50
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
    """Read a JPEG, a PNG or (unless a photo is wanted) a PDF, or raise Refused."""
    if file.size > MAX_MEGABYTES * 1024 * 1024:
        raise Refused(_("The file is larger than %(limit)s MB.") % {"limit": MAX_MEGABYTES})
    file.seek(0)
    content = file.read()
    if not content:
        raise Refused(_("The file is empty."))
    content_type = _content_type(content, photo)
    preview = None
    if content_type == PDF:
        _check_pdf(content)
    else:
        preview = _preview(content)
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


def _check_pdf(content: bytes) -> None:
    import pikepdf

    try:
        with pikepdf.open(io.BytesIO(content)) as pdf:
            pages = len(pdf.pages)
    except pikepdf.PasswordError:
        raise Refused(_("This PDF needs a password. Upload a copy without one.")) from None
    except (pikepdf.PdfError, RuntimeError, ValueError):
        pages = 0
    # A reader can often rebuild a PDF whose end was cut off, but pages may be missing from it.
    if not pages or b"%%EOF" not in content[-4096:]:
        raise Refused(_("The file is damaged or incomplete, and cannot be opened."))


def _preview(content: bytes) -> bytes:
    """Decode the whole picture, which proves that a report can show it."""
    from PIL import Image, ImageOps

    too_large = Refused(
        _("The picture has more than %(limit)s megapixels.") % {"limit": MAX_MEGAPIXELS}
    )
    try:
        with Image.open(io.BytesIO(content), formats=["JPEG", "PNG"]) as image:
            if image.width * image.height > MAX_MEGAPIXELS * 1_000_000:
                raise too_large
            image.draft("RGB", PREVIEW_SIZE)
            small = ImageOps.exif_transpose(image).convert("RGBA")
            small.thumbnail(PREVIEW_SIZE)
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise too_large from None
    except (OSError, SyntaxError, ValueError):
        raise Refused(_("The file is damaged or incomplete, and cannot be opened.")) from None
    paper = Image.new("RGB", small.size, "white")
    paper.paste(small, mask=small)
    result = io.BytesIO()
    paper.save(result, "JPEG", quality=80)
    return result.getvalue()
