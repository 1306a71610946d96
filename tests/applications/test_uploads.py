"""What is accepted as a document or a photo, decided by content."""

import io
import struct

import pikepdf
import pytest
from django.core.files.base import ContentFile
from django.utils import translation
from PIL import Image

from appraisal.applications import samples, uploads
from appraisal.errors import Refused
from tests.support import heavy

PDF, JPEG = samples.pdf("a").read(), samples.photo("a").read()


@pytest.fixture(autouse=True)
def _in_english():
    translation.activate("en")


def picture(format, mode="RGB", size=(40, 20), **options):
    content = io.BytesIO()
    Image.new(mode, size).save(content, format, **options)
    return content.getvalue()


def locked_pdf(password):
    content = io.BytesIO()
    with pikepdf.open(io.BytesIO(PDF)) as pdf:
        pdf.save(content, encryption=pikepdf.Encryption(user=password, owner="owner"))
    return content.getvalue()


ACCEPTED = {
    "a PDF": (PDF, "application/pdf"),
    "a PDF that only forbids editing": (locked_pdf(""), "application/pdf"),
    "a JPEG": (JPEG, "image/jpeg"),
    "a print shop's JPEG": (picture("JPEG", "CMYK"), "image/jpeg"),
    "a transparent PNG": (picture("PNG", "RGBA"), "image/png"),
    "a 16-bit scan": (picture("PNG", "I;16"), "image/png"),
    "a 50-megapixel phone's photo": (heavy.jpeg((8192, 6144)), "image/jpeg"),
    "a 600 dpi A4 scan": (heavy.png(4961, 7016, channels=3), "image/png"),
    "a scanned manual": (heavy.manual(400, JPEG), "application/pdf"),
    "a PDF with its objects packed twice": (heavy.pdf(objects=1, twice=True), "application/pdf"),
}


@pytest.mark.parametrize(("content", "content_type"), ACCEPTED.values(), ids=ACCEPTED)
def test_the_content_decides_the_type(content, content_type):
    upload = uploads.check(ContentFile(content, "scan.txt"))
    assert (upload.content_type, upload.content) == (content_type, content)


REFUSED = {
    "nothing": (b"", "empty"),
    "a web page": (b"<html></html>", "not a PDF, JPEG or PNG"),
    "a GIF": (picture("GIF"), "not a PDF, JPEG or PNG"),
    "a phone's HEIC": (b"\0\0\0\x18ftypheic" + bytes(40), "Export it as JPEG"),
    "half a PDF": (PDF[: len(PDF) // 2], "damaged"),
    "a PDF's first line": (b"%PDF-1.7\n%%EOF", "damaged"),
    "half a JPEG": (JPEG[: len(JPEG) // 2], "damaged"),
    "half a PNG": (picture("PNG", size=(400, 400))[:200], "damaged"),
    "a password": (locked_pdf("secret"), "needs a password"),
    "too many pixels": (picture("PNG", "1", (8000, 6376)), "more than 51 megapixels"),
    "a swollen object stream": (heavy.pdf(objects=300), "PDF unpacks to more"),
    "swollen cross-references": (heavy.pdf(references=300, twice=True), "PDF unpacks to more"),
    "a PNG that is all rows": (heavy.png(1, 40_000_000, channels=1), "picture unpacks to more"),
    "a PNG's one long text": (heavy.png_of_text(100), "picture unpacks to more"),
    "a PNG's many texts": (heavy.png_of_text(1, chunks=100), "picture unpacks to more"),
    "a progressive giant": (heavy.progressive_jpeg(7000, 7000), "picture unpacks to more"),
}


@pytest.mark.parametrize(("content", "reason"), REFUSED.values(), ids=REFUSED)
def test_a_bad_file_is_refused_with_its_reason(content, reason):
    with pytest.raises(Refused, match=reason):
        uploads.check(ContentFile(content, "scan.pdf"))


def test_twenty_megabytes_is_the_limit():
    full = JPEG.ljust(20 * 2**20, b"\0")
    assert len(uploads.check(ContentFile(full, "a.jpg")).content) == 20 * 2**20
    with pytest.raises(Refused, match="larger than 20 MB"):
        uploads.check(ContentFile(full + b"\0", "a.jpg"))


def test_a_photo_must_be_a_picture():
    with pytest.raises(Refused, match="not a JPEG or PNG"):
        uploads.check(ContentFile(PDF, "front.jpg"), photo=True)


def test_the_preview_stands_upright():
    exif = Image.Exif()
    exif[0x0112] = 6  # taken with the phone on its side
    upload = uploads.check(ContentFile(picture("JPEG", exif=exif), "a.jpg"))
    assert Image.open(io.BytesIO(upload.preview)).size == (20, 40)


def preview_of(content):
    return Image.open(io.BytesIO(uploads.check(ContentFile(content, "a")).preview))


def test_an_odd_tag_beside_the_orientation_does_no_harm():
    tags = struct.pack("<HHIHH", 0x0112, 3, 1, 6, 0) + struct.pack("<HHI4s", 0x011A, 2, 4, b"abc")
    exif = b"Exif\0\0II*\0\x08\0\0\0\x02\0" + tags + bytes(4)
    assert preview_of(picture("JPEG", exif=exif)).size == (20, 40)


@pytest.mark.parametrize(
    ("mode", "ink", "shown"),
    [("I;16", 128 * 257, 128), ("RGBA", (0, 0, 0, 0), 255), ("L", 64, 64), ("1", 1, 255)],
)
def test_a_large_picture_keeps_its_shades_in_their_places(mode, ink, shown):
    large, content = Image.new(mode, (301, 2601), "black"), io.BytesIO()
    large.paste(Image.new(mode, (301, 1301), ink), (0, 1300))
    large.save(content, "PNG")
    small = preview_of(content.getvalue()).convert("L")
    assert small.size == (74, 640)
    shades = [small.getpixel((37, row)) for row in (0, 300, 340, 639)]
    assert shades == pytest.approx([0, 0, shown, shown], abs=2)


@pytest.mark.parametrize(
    ("sent", "kept"),
    [
        ("铭牌.JPEG", "铭牌.JPEG"),
        ("C:\\照片\\左前.jpg", "左前.jpg"),
        ("photo.png", "photo.jpg"),
        ("page.html", "page.html.jpg"),
        ("a\r\nb\u202e.jpg", "ab.jpg"),
        ("...", "file.jpg"),
        ("长" * 300 + ".jpg", "长" * 120 + ".jpg"),
    ],
)
def test_the_name_is_made_safe(sent, kept):
    assert uploads.safe_name(sent, "image/jpeg") == kept
