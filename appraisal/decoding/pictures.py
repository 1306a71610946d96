"""What a decoder does with a JPEG or a PNG."""

from __future__ import annotations

import io
import struct
import warnings
from typing import TYPE_CHECKING, Any

from .faults import Damaged, TooManyPixels

if TYPE_CHECKING:
    from PIL.Image import Image

Size = tuple[int, int]

ORIENTATION = 0x0112
PIXELS_A_STRIP = 250_000
# libjpeg holds all of a progressive picture, and reports a lack of memory as broken data.
SAMPLES_SURE_TO_FIT = 80_000_000


def preview(content: bytes, box: Size, most_pixels: int) -> bytes:
    """A small upright JPEG. It decodes the whole picture, which proves that a report can."""
    with _opened(content) as stored:
        if stored.width * stored.height > most_pixels:
            raise TooManyPixels
        return _as_jpeg(_fitted(stored, box), quality=80)


def for_print(content: bytes, box: Size) -> tuple[bytes, Size]:
    """An upright JPEG that carries nothing but the picture, and its size."""
    with _opened(content) as stored:
        if _is_ready(stored, box):
            return content, stored.size
        picture = _fitted(stored, box)
    return _as_jpeg(picture, quality=85), picture.size


def _opened(content: bytes) -> Image:
    from PIL import Image as Pillow

    warnings.filterwarnings("ignore", module="PIL")  # Of sizes and odd tags, both dealt with here.
    try:
        return Pillow.open(io.BytesIO(content), formats=["JPEG", "PNG"])
    except Pillow.DecompressionBombError:
        raise TooManyPixels from None
    except (OSError, SyntaxError, ValueError) as error:
        raise _fault(error) from None


def _fault(error: Exception) -> Exception:
    """Pillow has limits of its own on the text and the colour profile of a PNG."""
    return MemoryError() if "MAX_TEXT" in str(error) else Damaged()


def _is_ready(stored: Any, box: Size) -> bool:
    """A small JPEG with no orientation and no location."""
    is_plain = stored.format == "JPEG" and stored.mode == "RGB" and len(stored.applist) == 1
    is_small = stored.width <= box[0] * 1.25 and stored.height <= box[1] * 1.25
    return is_plain and is_small and "jfif" in stored.info


def _fitted(stored: Image, box: Size) -> Image:
    samples = stored.width * stored.height * len(stored.getbands())
    stored.draft("RGB", (max(box), max(box)))
    try:
        stored.load()
    except (OSError, SyntaxError, ValueError) as error:
        if stored.info.get("progressive") and samples > SAMPLES_SURE_TO_FIT:
            raise MemoryError from None
        raise _fault(error) from None
    picture = _upright(_reduced(stored, max(stored.size) // (2 * max(box)) or 1), stored)
    picture.thumbnail(box)
    return picture


def _reduced(stored: Image, factor: int) -> Image:
    """Strip by strip, since converting a large picture whole would copy it several times."""
    from PIL import Image as Pillow

    width, height = stored.size
    reduced = Pillow.new("RGB", (-(-width // factor), -(-height // factor)))
    step = factor * (PIXELS_A_STRIP // (width * factor) or 1)
    for top in range(0, height, step):
        strip = stored.crop((0, top, width, min(top + step, height)))
        reduced.paste(_on_paper(strip).reduce(factor), (0, top // factor))
    return reduced


def _on_paper(picture: Image) -> Image:
    from PIL import Image as Pillow

    if picture.mode == "I;16":  # `convert` would clip it to white.
        return picture.point(lambda level: level / 257).convert("RGB")
    if picture.has_transparency_data:
        paper = Pillow.new("RGBA", picture.size, "white")
        picture = Pillow.alpha_composite(paper, picture.convert("RGBA"))
    return picture.convert("RGB")


def _upright(picture: Image, stored: Image) -> Image:
    from PIL import ImageOps

    try:
        orientation = stored.getexif().get(ORIENTATION)
    except (OSError, SyntaxError, TypeError, ValueError, struct.error):
        return picture
    if orientation in range(2, 9):
        picture.getexif()[ORIENTATION] = orientation  # This tag alone: odd ones make it raise.
        ImageOps.exif_transpose(picture, in_place=True)
    return picture


def _as_jpeg(picture: Image, quality: int) -> bytes:
    encoded = io.BytesIO()
    picture.save(encoded, "JPEG", quality=quality)
    return encoded.getvalue()
