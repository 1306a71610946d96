"""Ruled tables that repeat their heading and can break inside a row longer than a page."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from reportlab.lib import colors
from reportlab.platypus import Flowable, LongTable

from reports.pdf import text
from reports.pdf.page import WIDTH
from reports.pdf.text import Align, Style

CELL = Style(size=9, align="CENTER", spacing=1.35)
SHADE = colors.HexColor("#f0f0f0")
PADDING = 4
MIN_SPLIT = 40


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
    """A row across the table that heads the rows below it."""

    title: object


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
        ("INNERGRID", (0, 0), (-1, -1), 0.4, text.GREY),
        ("BOX", (0, 0), (-1, -1), 0.9, text.INK),
        ("LEFTPADDING", (0, 0), (-1, -1), PADDING),
        ("RIGHTPADDING", (0, 0), (-1, -1), PADDING),
        ("TOPPADDING", (0, 0), (-1, -1), padding - 0.5),
        ("BOTTOMPADDING", (0, 0), (-1, -1), padding + 0.5),
        *(("ALIGN", (x, 0), (x, -1), column.align) for x, column in enumerate(columns)),
    ]
    data = []
    for y, row in enumerate([heading, *rows] if headed else rows):
        if isinstance(row, Band):
            commands.append(("NOSPLIT", (0, y), (-1, y + 1)))
            row = [Cell(row.title, span=len(columns), align="LEFT", bold=True, shaded=True)]
        line: list[object] = []
        for item in row:
            cell, x = item if isinstance(item, Cell) else Cell(item), len(line)
            usual = style.but(align=columns[x].align)
            own = _style_of(cell, usual)
            commands += _commands(cell, own, usual, (x, y))
            room = sum(widths[x : x + cell.span]) - 2 * PADDING
            line += [_content(cell.content, room, own), *[""] * (cell.span - 1)]
        data.append(line)
    if whole:
        return _Table(data, widths, style=[*commands, ("NOSPLIT", (0, 0), (-1, -1))])
    return _Table(data, widths, style=commands, repeatRows=int(headed), splitInRow=MIN_SPLIT)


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


def _content(content: object, room: float, style: Style) -> object:
    if isinstance(content, Flowable | list):
        return content
    lines = text.wrap(content, room, style)
    plain = "\n".join(lines)
    # A table draws plain strings several times faster than paragraphs.
    return text.typeset(lines, style) if text.SHIFTED.search(plain) else plain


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
