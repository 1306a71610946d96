"""Ruled tables that repeat their heading and can break inside a row longer than a page."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from reportlab.lib import colors
from reportlab.platypus import Flowable, LongTable

from reports.pdf import text
from reports.pdf.page import WIDTH
from reports.pdf.text import Align, Style

CELL = Style(size=9, align="CENTER", spacing=1.35)
SHADE = colors.HexColor("#f0f0f0")
PADDING = 4
# A row of more lines than this is cut into rows of a few, between which a page can break.
MOST_LINES_WHOLE, LINES_A_PIECE = 14, 3


@dataclass(frozen=True)
class Cell:
    """Text or a flowable. What is left as None comes from the cell's column."""

    content: object
    span: int = 1
    align: Align | None = None
    bold: bool = False
    color: Any = None
    shaded: bool = False
    size: float | None = None


@dataclass(frozen=True)
class Column:
    share: float
    title: str = ""
    align: Align = "CENTER"


@dataclass(frozen=True)
class Band:
    """A row across the table that heads the rows below it, and `keeps` so many on its page."""

    title: object
    keeps: int = 1


Row = Sequence[object] | Band


def widths_of(columns: Sequence[Column]) -> list[float]:
    whole = sum(column.share for column in columns)
    return [WIDTH * column.share / whole for column in columns]


def table(
    columns: Sequence[Column],
    rows: Iterable[Row],
    *,
    style: Style = CELL,
    padding: float = 3,
    whole: bool = False,
) -> Flowable:
    """A table as wide as the page. One that is to stay `whole` must be shorter than a page."""
    widths = widths_of(columns)
    heading = [Cell(column.title, align="CENTER", bold=True, shaded=True) for column in columns]
    headed = any(column.title for column in columns)
    commands: list[tuple[Any, ...]] = [
        ("FONT", (0, 0), (-1, -1), style.font, style.size, style.leading),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        ("LINEBEFORE", (1, 0), (-1, -1), 0.4, text.GREY),
        ("BOX", (0, 0), (-1, -1), 0.9, text.INK),
        ("LEFTPADDING", (0, 0), (-1, -1), PADDING),
        ("RIGHTPADDING", (0, 0), (-1, -1), PADDING),
        ("TOPPADDING", (0, 0), (-1, -1), padding - 0.5),
        ("BOTTOMPADDING", (0, 0), (-1, -1), padding + 0.5),
        *(("ALIGN", (x, 0), (x, -1), column.align) for x, column in enumerate(columns)),
    ]
    data: list[list[object]] = []
    usual = [style.but(align=column.align) for column in columns]
    for row in [heading, *rows] if headed else rows:
        if isinstance(row, Band):
            commands.append(("NOSPLIT", (0, len(data)), (-1, len(data) + row.keeps)))
            row = [Cell(row.title, span=len(columns), align="LEFT", bold=True, shaded=True)]
        commands.append(("LINEABOVE", (0, len(data)), (-1, len(data)), 0.4, text.GREY))
        placed = _place(row, widths, usual)
        pieces = _pieces(placed)
        for number, piece in enumerate(pieces):
            y = len(data)
            data.append([""] * len(columns))
            for each, content in zip(placed, piece, strict=True):
                commands += _commands(each.cell, each.style, usual[each.x], (each.x, y))
                data[y][each.x] = _content(content, each.style)
            if len(pieces) > 1:
                commands += _joined(y, is_first=number == 0, is_last=number == len(pieces) - 1)
    if headed:
        commands.append(("LINEBELOW", (0, 0), (-1, 0), 0.4, text.GREY))
    if whole:
        commands.append(("NOSPLIT", (0, 0), (-1, -1)))
    return _Table(data, widths, style=commands, repeatRows=int(headed and not whole))


class _Placed(NamedTuple):
    """A cell in its column. `lines` is None for a flowable."""

    cell: Cell
    x: int
    style: Style
    lines: list[str] | None


def _place(row: Sequence[object], widths: list[float], usual: list[Style]) -> list[_Placed]:
    placed, x = [], 0
    for item in row:
        cell = item if isinstance(item, Cell) else Cell(item)
        style, room = _style_of(cell, usual[x]), sum(widths[x : x + cell.span]) - 2 * PADDING
        is_drawn = isinstance(cell.content, Flowable | list)
        placed.append(
            _Placed(cell, x, style, None if is_drawn else text.wrap(cell.content, room, style))
        )
        x += cell.span
    return placed


def _pieces(placed: list[_Placed]) -> list[list[Any]]:
    """ReportLab can split inside a row itself, but then misplaces text in the two halves."""
    tallest = max(len(each.lines or ()) for each in placed)
    if tallest <= MOST_LINES_WHOLE or any(each.lines is None for each in placed):
        return [[each.cell.content if each.lines is None else tuple(each.lines) for each in placed]]
    return [
        [tuple((each.lines or [])[start : start + LINES_A_PIECE]) for each in placed]
        for start in range(0, tallest, LINES_A_PIECE)
    ]


def _joined(y: int, *, is_first: bool, is_last: bool) -> list[tuple[Any, ...]]:
    """Makes the pieces of one row look like one."""
    row = ((0, y), (-1, y))
    return [
        ("VALIGN", *row, "TOP"),
        *([] if is_first else [("TOPPADDING", *row, 0)]),
        *([] if is_last else [("BOTTOMPADDING", *row, 0)]),
    ]


class _Table(LongTable):
    def onSplit(self, T: Any, byRow: int = 1) -> None:
        """Closes the frame on each page."""
        T.setStyle([("BOX", (0, 0), (-1, -1), 0.9, text.INK)])


def _style_of(cell: Cell, usual: Style) -> Style:
    if not (cell.align or cell.bold or cell.color or cell.size):
        return usual
    return usual.but(
        align=cell.align or usual.align,
        bold=cell.bold,
        color=cell.color or usual.color,
        size=cell.size or usual.size,
    )


def _commands(cell: Cell, own: Style, usual: Style, at: tuple[int, int]) -> list[tuple[Any, ...]]:
    end = (at[0] + cell.span - 1, at[1])
    commands: list[tuple[Any, ...]] = []
    if own != usual:
        commands += [
            ("FONT", at, at, own.font, own.size, own.leading),
            ("ALIGN", at, at, own.align),
            ("TEXTCOLOR", at, at, own.color),
        ]
    if cell.span > 1:
        commands.append(("SPAN", at, end))
    if cell.shaded:
        commands.append(("BACKGROUND", at, end, SHADE))
    return commands


def _content(content: object, style: Style) -> object:
    if not isinstance(content, tuple):
        return content
    plain = "\n".join(content)
    # A table draws plain strings several times faster than paragraphs.
    return text.typeset(list(content), style) if text.SHIFTED.search(plain) else plain


def label(title: object) -> Cell:
    return Cell(title, align="CENTER", shaded=True)


def particulars(pairs: Iterable[tuple[object, object]], *, across: int = 2) -> Flowable:
    """Names and values, `across` pairs to a row."""
    cells = [cell for name, value in pairs for cell in (label(name), value or "/")]
    step = 2 * across
    rows = [cells[start : start + step] for start in range(0, len(cells), step)]
    last = rows[-1]
    last[-1] = Cell(last[-1], span=step - len(last) + 1)
    return table([Column(19), Column(100 / across - 19, align="LEFT")] * across, rows)
