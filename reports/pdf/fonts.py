"""The two embedded fonts, read once for each process."""

import threading
from functools import cache
from pathlib import Path

from reportlab import rl_config
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

import appraisal

REGULAR = "NotoSerifSC-Regular"
BOLD = "NotoSerifSC-Bold"

# ReportLab builds each document's font subset through the font's one shared file cursor.
drawing = threading.RLock()

rl_config.useA85 = 0


@cache
def widths(name: str) -> dict[str, float]:
    """Registers the font. Gives the width of each of its characters, in thousandths of an em."""
    font = TTFont(name, str(Path(appraisal.__file__).parent / "fonts" / f"{name}.ttf"))
    font.face.glyphToChar.clear()  # Megabytes that only text shaping reads, which is not used.
    pdfmetrics.registerFont(font)
    return {chr(code): width for code, width in font.face.charWidths.items() if code >= ord(" ")}


def load() -> None:
    widths(REGULAR)
    widths(BOLD)
