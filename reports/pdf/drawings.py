"""Small figures drawn straight on the canvas."""

from dataclasses import dataclass

import segno
from reportlab.lib import colors
from reportlab.platypus import Flowable

from reports.pdf import text
from reports.pdf.page import WIDTH, write
from reports.pdf.text import Style

ALLOWED = colors.HexColor("#cfe3d3")
TRACK = colors.HexColor("#999999")
GREEN = colors.HexColor("#1d5c3a")


class QrCode(Flowable):
    def __init__(self, address: str, side: float) -> None:
        super().__init__()
        self.address, self.width, self.height = address, side, side

    def draw(self) -> None:
        matrix = segno.make_qr(self.address, error="m").matrix
        module = self.width / len(matrix)
        path = self.canv.beginPath()
        for y, row in enumerate(reversed(matrix)):
            for x, is_dark in enumerate(row):
                if is_dark:
                    path.rect(x * module, y * module, module, module)
        self.canv.drawPath(path, stroke=0, fill=1)
        self.canv.linkURL(self.address, (0, 0, self.width, self.height), relative=1, F=4)


@dataclass(eq=False)
class Gauge(Flowable):
    """One value on a scale of its own. A failure is a cross, so it shows in black and white."""

    HEIGHT = 31
    START, END, AXIS = WIDTH * 0.34, WIDTH - 14, 14

    title: str
    value: float
    shown: str
    low: float | None
    high: float | None
    is_share: bool
    fails: bool

    def __post_init__(self) -> None:
        Flowable.__init__(self)
        self.width, self.height = WIDTH, self.HEIGHT

    def scale(self) -> tuple[float, float]:
        """From zero, unless that would leave no visible gap between the value and its limit."""
        points = [each for each in (self.value, self.low, self.high) if each is not None]
        least, most = min(points), max(points)
        if self.is_share and least >= 50 and most <= 100:
            return max(0, least - max(100 - least, 1)) // 5 * 5, 100
        if least >= 20 and least > most * 0.85:
            return least * 0.8 // 5 * 5, most * 1.1
        return min(0, least), most * 1.25 or 1

    def draw(self) -> None:
        canvas, (first, last) = self.canv, self.scale()

        def x_of(value: float) -> float:
            return self.START + (self.END - self.START) * (value - first) / (last - first)

        small = Style(size=7.5, align="CENTER", color=text.GREY)
        write(canvas, self.title, 0, self.AXIS - 3, Style(size=9), self.START - 12)
        left = x_of(first if self.low is None else self.low)
        right = x_of(last if self.high is None else self.high)
        canvas.setFillColor(ALLOWED)
        canvas.rect(left, self.AXIS - 3.5, right - left, 7, stroke=0, fill=1)
        canvas.setStrokeColor(TRACK)
        canvas.setLineWidth(0.4)
        canvas.rect(self.START, self.AXIS - 3.5, self.END - self.START, 7)
        limits = [each for each in (self.low, self.high) if each is not None]
        if x_of(min(limits)) - self.START > 20:
            write(canvas, f"{first:g}", self.START, self.AXIS - 12, small)
        canvas.setStrokeColor(text.INK)
        canvas.setLineWidth(0.9)
        for limit in limits:
            canvas.line(x_of(limit), self.AXIS - 5, x_of(limit), self.AXIS + 3.5)
            write(canvas, f"{limit:g}", x_of(limit), self.AXIS - 12, small.but(color=text.INK))
        self._mark(x_of(self.value))

    def _mark(self, x: float) -> None:
        canvas, y, ink = self.canv, self.AXIS, text.RED if self.fails else GREEN
        canvas.setFillColor(ink)
        canvas.setStrokeColor(ink)
        if self.fails:
            canvas.setLineWidth(1.6)
            canvas.lines([(x - 3, y - 3, x + 3, y + 3), (x - 3, y + 3, x + 3, y - 3)])
        else:
            canvas.circle(x, y, 2.8, stroke=0, fill=1)
        write(canvas, self.shown, x, y + 6, Style(size=8, align="CENTER", color=ink, bold=True))
