"""Photographs, upright and no larger than print needs."""

import io
from collections.abc import Sequence
from typing import IO, Any

from PIL import Image as Pillow
from PIL import ImageOps
from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.platypus import Flowable

from reports.pdf.tables import Cell, Column, Row, table

BOX = (78 * mm, 58 * mm)
PIXELS = (737, 548)  # the box at 240 dots an inch


def photo(file: IO[bytes]) -> Flowable:
    content = file.read()
    with Pillow.open(io.BytesIO(content)) as stored:
        if _is_ready(stored):
            return _Photo(content, stored.size)
        stored.draft("RGB", (max(PIXELS), max(PIXELS)))
        picture = ImageOps.exif_transpose(stored)
    if picture.has_transparency_data:
        paper = Pillow.new("RGBA", picture.size, "white")
        picture = Pillow.alpha_composite(paper, picture.convert("RGBA"))
    picture = picture.convert("RGB")
    picture.thumbnail(PIXELS)
    encoded = io.BytesIO()
    picture.save(encoded, "JPEG", quality=85)
    return _Photo(encoded.getvalue(), picture.size)


def _is_ready(stored: Any) -> bool:
    """A small JPEG that carries nothing but the picture: no orientation, and no location."""
    is_plain = stored.format == "JPEG" and stored.mode == "RGB" and len(stored.applist) == 1
    is_small = stored.width <= PIXELS[0] * 1.25 and stored.height <= PIXELS[1] * 1.25
    return is_plain and is_small and "jfif" in stored.info


class _Jpeg(ImageReader):
    def getRGBData(self) -> bytes:
        """ReportLab embeds a JPEG as it is, and asks for the pixels only to make up a name."""
        self._dataA = None
        return self.fp.getvalue()


class _Photo(Flowable):
    def __init__(self, jpeg: bytes, size: tuple[int, int]) -> None:
        super().__init__()
        scale = min(BOX[0] / size[0], BOX[1] / size[1])
        self.jpeg, self.width, self.height = jpeg, size[0] * scale, size[1] * scale

    def draw(self) -> None:
        self.canv.drawImage(_Jpeg(io.BytesIO(self.jpeg)), 0, 0, self.width, self.height)


def gallery(captioned: Sequence[tuple[str, Flowable]]) -> list[Flowable]:
    """Two photographs to a row, each above its caption."""
    tables = []
    for start in range(0, len(captioned), 2):
        pair = captioned[start : start + 2]
        span = 3 - len(pair)
        rows: list[Row] = [
            [Cell(picture, span=span) for _caption, picture in pair],
            [Cell(caption, span=span) for caption, _picture in pair],
        ]
        tables.append(table([Column(1), Column(1)], rows, whole=True))
    return tables
