"""Photographs, upright and no larger than print needs."""

import io
from collections.abc import Sequence
from typing import IO

from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.platypus import Flowable

from appraisal.decoding import decoders, pictures
from reports.pdf.tables import Cell, Column, Row, table

BOX = (78 * mm, 58 * mm)
PIXELS = (737, 548)  # the box at 240 dots an inch
# Release 0.1.0 kept pictures that would be refused today, and a report must still show them.
FOR_EARLIER_FILES = decoders.Allowance(megabytes=1500, seconds=100)


def photo(file: IO[bytes], box: tuple[float, float] = BOX) -> Flowable:
    try:
        return _Photo(*_for_print(file.read()), box)
    except decoders.Busy as busy:
        raise TimeoutError(str(busy)) from None  # A job that is refused is not tried again.


def _for_print(content: bytes) -> tuple[bytes, pictures.Size]:
    try:
        return decoders.run(pictures.for_print, content, PIXELS)
    except decoders.TooHeavy:
        return decoders.run(pictures.for_print, content, PIXELS, allowance=FOR_EARLIER_FILES)


class _Jpeg(ImageReader):
    def getRGBData(self) -> bytes:
        """ReportLab embeds a JPEG as it is, and asks for the pixels only to make up a name."""
        self._dataA = None
        return self.fp.getvalue()


class _Photo(Flowable):
    def __init__(self, jpeg: bytes, size: tuple[int, int], box: tuple[float, float]) -> None:
        super().__init__()
        scale = min(box[0] / size[0], box[1] / size[1])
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
