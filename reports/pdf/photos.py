"""Photographs, upright and no larger than print needs."""

import io
from collections.abc import Sequence
from typing import IO

from PIL import Image as Pillow
from PIL import ImageOps
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, Image

from reports.pdf.tables import Cell, Column, Row, table

BOX = (78 * mm, 58 * mm)
DOTS_PER_POINT = 240 / 72


def photo(file: IO[bytes]) -> Flowable:
    pixels = (round(BOX[0] * DOTS_PER_POINT), round(BOX[1] * DOTS_PER_POINT))
    with Pillow.open(file) as stored:
        stored.draft("RGB", (max(pixels), max(pixels)))
        picture = ImageOps.exif_transpose(stored)
    if picture.has_transparency_data:
        paper = Pillow.new("RGBA", picture.size, "white")
        picture = Pillow.alpha_composite(paper, picture.convert("RGBA"))
    picture = picture.convert("RGB")
    picture.thumbnail(pixels)
    encoded = io.BytesIO()
    picture.save(encoded, "JPEG", quality=85)
    encoded.seek(0)
    scale = min(BOX[0] / picture.width, BOX[1] / picture.height)
    return Image(encoded, picture.width * scale, picture.height * scale)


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
