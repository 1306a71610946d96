"""The A4 page: margins, running head, "page x of y", and the places kept for signatures."""

import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import get_language
from django.utils.translation import gettext as _
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    BaseDocTemplate,
    CondPageBreak,
    Flowable,
    Frame,
    PageTemplate,
    Spacer,
    Table,
)

from reports.pdf import fonts, text
from reports.pdf.text import Style
from reports.pki.fields import Place

LEFT, RIGHT, TOP, BOTTOM = 24 * mm, 20 * mm, 27 * mm, 22 * mm
WIDTH = A4[0] - LEFT - RIGHT
HEIGHT = A4[1] - TOP - BOTTOM

BODY = Style()
PROSE = Style(size=10, spacing=1.6)
SMALL = Style(size=8.5, color=text.GREY)
RUNNING = Style(size=9)


@dataclass(frozen=True)
class Running:
    """What every page says about the document that it belongs to."""

    station: str
    title: str
    number: str
    notice: str = ""
    has_cover: bool = True
    caption: str = ""  # around `%(number)s`, for a number that is not a report's


@dataclass
class Drawn:
    content: bytes = b""
    pages: int = 0
    places: list[Place] = field(default_factory=list)


def build(running: Running, story: Callable[[], list[Flowable]]) -> Drawn:
    """Lays out what `story` returns. It is called once the fonts are ready."""
    with fonts.drawing:
        fonts.load()
        output = io.BytesIO()
        document = BaseDocTemplate(
            output,
            pagesize=A4,
            title=f"{running.title} {running.number}",
            author=running.station,
            subject=running.title,
            creator=running.station,
            lang=get_language(),
            initialFontName=fonts.REGULAR,
        )
        frame = Frame(LEFT, BOTTOM, WIDTH, HEIGHT, 0, 0, 0, 0)
        margins = PageTemplate(frames=frame, onPage=lambda canvas, _doc: _margins(canvas, running))
        document.addPageTemplates(margins)
        document.build(story(), canvasmaker=_Canvas)
        return Drawn(output.getvalue(), document.page, document.canv.places)


class _Canvas(Canvas):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.places: list[Place] = []

    def save(self) -> None:
        """Each page refers to a form with its number; only now is the total known."""
        total = self.getPageNumber() - 1
        for page in range(1, total + 1):
            self.beginForm(f"folio{page}")
            folio = _("Page %(page)s of %(total)s") % {"page": page, "total": total}
            write(self, folio, LEFT + WIDTH / 2, BOTTOM - 9 * mm, RUNNING.but(align="CENTER"))
            self.endForm()
        super().save()


def _margins(canvas: Canvas, running: Running) -> None:
    canvas.saveState()
    top = A4[1] - TOP + 7 * mm
    number = (running.caption or _("No. %(number)s")) % {"number": running.number}
    if running.has_cover and canvas.getPageNumber() == 1:
        write(canvas, number, LEFT + WIDTH, top, Style(size=12, align="RIGHT"), WIDTH)
    else:
        write(canvas, number, LEFT + WIDTH, top, RUNNING.but(align="RIGHT"), WIDTH * 0.36)
        head, room = f"{running.station}  {running.title}", WIDTH * 0.62
        fits = text.width_of(head, RUNNING) < room * 1.15
        write(canvas, head if fits else running.station, LEFT, top, RUNNING, room)
        canvas.setLineWidth(0.6)
        canvas.line(LEFT, top - 2 * mm, LEFT + WIDTH, top - 2 * mm)
    if running.notice:
        warning = RUNNING.but(align="CENTER", color=text.RED)
        write(canvas, running.notice, LEFT + WIDTH / 2, top + 7 * mm, warning, WIDTH)
    canvas.doForm(f"folio{canvas.getPageNumber()}")
    canvas.restoreState()


def write(
    canvas: Canvas, words: object, x: float, y: float, style: Style, room: float = WIDTH
) -> None:
    """One line, made smaller if it is wider than `room`."""
    line = text.one_line(words)
    style = text.shrink_to_fit(line, room, style)
    canvas.setFont(style.font, style.size)
    canvas.setFillColor(style.color)
    offset = {"LEFT": 0, "CENTER": 0.5, "RIGHT": 1}[style.align] * text.width_of(line, style)
    canvas.drawString(x - offset, y, line)


class SignaturePlace(Flowable):
    """Blank space that becomes a signature field."""

    def __init__(self, name: str, width: float, height: float) -> None:
        super().__init__()
        self.name, self.width, self.height = name, width, height

    def draw(self) -> None:
        x, y = self.canv.absolutePosition(0, 0)
        box = (round(x), round(y), round(x + self.width), round(y + self.height))
        self.canv.places.append(Place(self.name, self.canv.getPageNumber() - 1, box))


class _Bookmark(Flowable):
    def __init__(self, title: str) -> None:
        super().__init__()
        self.title = title

    def draw(self) -> None:
        key = f"mark{id(self)}"
        self.canv.bookmarkHorizontal(key, 0, 0)
        self.canv.addOutlineEntry(self.title, key)


def heading(title: object, *, room: float = 60 * mm) -> list[Flowable]:
    """A part's title, on a new page unless there is `room` for its first rows."""
    words = text.prose(title, WIDTH, Style(size=13, bold=True), before=14, after=7)
    return [CondPageBreak(room), _Bookmark(str(title)), words]


def subheading(title: object, *, room: float = 30 * mm) -> list[Flowable]:
    words = text.prose(title, WIDTH, BODY.but(bold=True), before=10, after=5)
    return [CondPageBreak(room), words]


def paragraph(words: object) -> Flowable:
    return text.prose(words, WIDTH, PROSE, before=3, after=3)


def note(words: object) -> Flowable:
    return text.prose(words, WIDTH, SMALL, before=4)


def end_mark(words: str) -> Flowable:
    return text.prose(f"——  {words}  ——", WIDTH, BODY.but(align="CENTER"), before=14)


def gap() -> Flowable:
    return Spacer(0, 8)


def numbered(items: Sequence[object], style: Style = PROSE) -> Flowable:
    """A list with hanging numbers. Each item must be shorter than a page."""
    indent = 2.2 * style.size
    rows = [
        [text.prose(f"{number}.", indent, style), text.prose(item, WIDTH - indent, style)]
        for number, item in enumerate(items, 1)
    ]
    commands = [
        ("FONT", (0, 0), (-1, -1), style.font),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("LEFTPADDING", (0, 0), (-1, -1), 0),
        ("RIGHTPADDING", (0, 0), (-1, -1), 0),
        ("TOPPADDING", (0, 0), (-1, -1), 0),
    ]
    return Table(rows, [indent, WIDTH - indent], style=commands)
