"""What a signature looks like on the page. Each stamp is a PDF of one small page."""

import io
import math
from collections.abc import Callable

from reportlab.lib import colors
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from reports.pdf import fonts, text
from reports.pdf.page import write
from reports.pdf.text import Style

PERSON = (50 * mm, 17 * mm)
SEAL = (52 * mm, 47 * mm)

BLUE = colors.HexColor("#17356b")
VERMILION = colors.HexColor("#d0191f")


def person(name: str, role: str, time: str) -> bytes:
    def draw(canvas: Canvas) -> None:
        width, height = PERSON
        canvas.setStrokeColor(BLUE)
        canvas.setLineWidth(0.7)
        canvas.roundRect(1, 1, width - 2, height - 2, 3)
        small = Style(size=7, align="CENTER", color=BLUE)
        write(canvas, name, width / 2, height - 19, small.but(size=14), width - 10)
        write(canvas, role, width / 2, 16, small, width - 10)
        write(canvas, time, width / 2, 6.5, small, width - 10)

    return _page(PERSON, draw)


def seal(station: str, purpose: str, date: str) -> bytes:
    """A round seal with the station's name along its rim, above the date of issue."""

    def draw(canvas: Canvas) -> None:
        width, height = SEAL
        radius = 19.5 * mm
        write(canvas, date, width / 2, 4, Style(size=9.5, align="CENTER"), width)
        canvas.translate(width / 2, height - radius - 2)
        canvas.setStrokeColor(VERMILION)
        canvas.setLineWidth(2.2)
        canvas.circle(0, 0, radius)
        ink = Style(size=9.5, align="CENTER", color=VERMILION, bold=True)
        write(canvas, purpose, 0, -radius * 0.62, ink, radius * 1.1)
        _around(canvas, text.one_line(station), radius - 4, ink.but(size=13))
        _star(canvas, radius * 0.3)

    return _page(SEAL, draw)


def _around(canvas: Canvas, words: str, rim: float, style: Style) -> None:
    """Spreads the words over the top of the circle, narrowed as on a carved seal."""
    sweep = min(250, 32 * len(words))
    baseline = rim - style.size * 0.9
    natural = text.width_of(words, style)
    narrowing = min(1, math.radians(sweep) * baseline / natural)
    passed = 0.0
    for char in words:
        share = text.width_of(char, style) / natural
        canvas.saveState()
        canvas.rotate(sweep * (0.5 - passed - share / 2))
        canvas.scale(narrowing, 1)
        write(canvas, char, 0, baseline, style)
        canvas.restoreState()
        passed += share


def _star(canvas: Canvas, radius: float) -> None:
    path = canvas.beginPath()
    for corner in range(10):
        reach = radius * (0.382 if corner % 2 else 1)
        angle = math.radians(36 * corner)
        (path.lineTo if corner else path.moveTo)(reach * math.sin(angle), reach * math.cos(angle))
    path.close()
    canvas.drawPath(path, stroke=0, fill=1)


def _page(size: tuple[float, float], draw: Callable[[Canvas], None]) -> bytes:
    with fonts.drawing:
        fonts.widths(fonts.REGULAR)
        output = io.BytesIO()
        canvas = Canvas(output, pagesize=size, initialFontName=fonts.REGULAR)
        draw(canvas)
        canvas.save()
        return output.getvalue()
