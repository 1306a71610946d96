"""Writes a sheet that is filled in on screen or printed on A4. Every cell is text."""

import io
import math
import re
import unicodedata
from collections.abc import Sequence
from itertools import pairwise

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.utils.indexed_list import IndexedList
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.pagebreak import Break

from ..rules.expressions import NEVER
from ..rules.fields import Field
from ..rules.kinds import SLASH, Choices
from ..rules.labels import Label
from .choices import options_of

CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
#: In points. A4 less the margins is 750; the rest allows for printers and fonts that differ.
PAGE_HEIGHT = 715

_FONT = "宋体"
_LINE = Side(style="thin", color="FF777777")
_RULED = Border(left=_LINE, right=_LINE, top=_LINE, bottom=_LINE)
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Size, bold, fill, alignment, ruled.
_STYLES = {
    "banner": (15, True, "", "center", False),
    "plain": (9, False, "", "left", False),
    "header": (10, True, "FFDDE6DC", "center", True),
    "section": (11, True, "FFDDE6DC", "left", True),
    "group": (9, True, "FFF1F3F0", "left", True),
    "name": (9, False, "", "left", True),
    "small": (9, False, "", "center", True),
    "entry": (10, False, "FFFFFDF2", "center", True),
}
_NOT_LISTED = Label("请从下拉列表中选择。", "Choose from the list.")


class Paper:
    """Rows are written from the top. A row grows to fit its longest text."""

    def __init__(self, title: Label, widths: Sequence[float]) -> None:
        self.book = Workbook()
        self.book.properties.creator = None
        # A column's width counts the digits of the workbook's first font.
        self.book._fonts = IndexedList([Font(name=_FONT, size=10)])
        self.book._named_styles["Normal"].font = Font(name=_FONT, size=10)
        for name in _STYLES:
            self.book.add_named_style(_style(name))
        self.sheet = self.book.worksheets[0]
        self.sheet.print_options.horizontalCentered = True
        self.sheet.title, self.widths = str(title), widths
        self.row = 0
        self._heights: list[float] = []
        self._lists: dict[tuple[tuple[str, ...], bool], DataValidation] = {}
        for i, width in enumerate(widths, 1):
            column = self.sheet.column_dimensions[get_column_letter(i)]
            column.width, column.hidden = width or 10, not width
        self.sheet.sheet_view.showGridLines = False
        setup, margins = self.sheet.page_setup, self.sheet.page_margins
        setup.paperSize, setup.orientation, setup.fitToHeight = 9, "portrait", 0
        self.sheet.sheet_properties.pageSetUpPr.fitToPage = True
        margins.left = margins.right = margins.top = 0.5
        margins.bottom, margins.footer = 0.75, 0.35
        self.sheet.oddFooter.right.text = "&P / &N"

    def next_row(self, height: float = 18) -> None:
        self.row += 1
        self._heights.append(height)
        self.sheet.row_dimensions[self.row].height = height or None
        self.sheet.row_dimensions[self.row].hidden = not height

    def put(self, first: int, text: Label | str, style: str, last: int | None = None) -> None:
        """Writes across the columns `first` to `last`, which count from 0."""
        size, last = _STYLES[style][0], first if last is None else last
        for column in range(first, last + 1):
            self.sheet.cell(self.row, column + 1).style = style
        cell = self.sheet.cell(self.row, first + 1)
        if words := _UNWRITABLE.sub("", str(text)):
            cell.value, cell.data_type = words, "s"  # Even if it begins with =.
        if last > first:
            # Not `merge_cells`, which takes most of the time to redo the borders.
            area = CellRange(None, first + 1, self.row, last + 1, self.row)
            self.sheet.merged_cells.ranges.add(area)
        room = sum(self.widths[first : last + 1]) * 10 / size
        if room and self._heights[-1]:
            lines = sum(math.ceil(_width(line) / room) or 1 for line in words.split("\n"))
            self._heights[-1] = min(max(self._heights[-1], lines * size * 1.35 + 5), 409)
            self.sheet.row_dimensions[self.row].height = self._heights[-1]

    def offer_choices(self, column: int, field: Field) -> None:
        """A drop-down. Where several may be chosen, a typed list is let through."""
        options = [str(label) for label in options_of(field).values()]
        options += [] if field.optional is NEVER else [SLASH]
        self.offer(column, options, strict=not isinstance(field.kind, Choices))

    def offer(self, column: int, options: Sequence[str], *, strict: bool = True) -> None:
        key = (tuple(options), strict)
        if not options:
            return
        if key not in self._lists:
            # On a sheet of their own, since a list within the rule cannot hold a comma.
            if len(self.book.worksheets) == 1:
                self.book.create_sheet("lists").sheet_state = "veryHidden"
            letter = get_column_letter(len(self._lists) + 1)
            for number, option in enumerate(options, 1):
                cell = self.book["lists"][f"{letter}{number}"]
                cell.value, cell.data_type = _UNWRITABLE.sub("", option), "s"
            self._lists[key] = DataValidation(
                type="list",
                formula1=f"lists!${letter}$1:${letter}${len(options)}",
                allow_blank=True,
                showErrorMessage=strict,
                error=str(_NOT_LISTED),
            )
            self.sheet.add_data_validation(self._lists[key])
        self._lists[key].add(f"{get_column_letter(column + 1)}{self.row}")

    def repeat_on_each_page(self, first: int, last: int) -> None:
        self.sheet.print_title_rows = f"{first}:{last}"
        self.sheet.freeze_panes = f"A{last + 1}"

    def break_pages(self, parts: Sequence[int], pieces: Sequence[int], repeated: int) -> None:
        """Keeps each part on one page if it fits on one, and never breaks within a piece.

        Both are given by their first rows. The first `repeated` rows head every page.
        """
        room = PAGE_HEIGHT - sum(self._heights[:repeated])
        starts = sorted({repeated + 1, *parts, *pieces, self.row + 1})
        used = 0.0
        for start, end in pairwise(starts):
            height = needed = sum(self._heights[start - 1 : end - 1])
            if start in parts:
                following = min((row for row in parts if row > start), default=self.row + 1)
                whole = sum(self._heights[start - 1 : following - 1])
                needed = whole if whole <= room else max(height, room / 4)
            if used and used + needed > room:
                self.sheet.row_breaks.append(Break(id=start - 1))
                used = 0
            used += height

    def content(self) -> bytes:
        file = io.BytesIO()
        self.book.save(file)
        return file.getvalue()


def _style(name: str) -> NamedStyle:
    size, bold, fill, alignment, ruled = _STYLES[name]
    return NamedStyle(
        name,
        font=Font(name=_FONT, size=size, bold=bold),
        fill=PatternFill("solid", fgColor=fill) if fill else None,
        border=_RULED if ruled else Border(),
        alignment=Alignment(horizontal=alignment, vertical="center", wrap_text=True),
        number_format="@",  # So that 2-6 does not become a date.
    )


def _width(text: str) -> float:
    # A little over 1 for Latin letters, whose lines end early at a word.
    return sum(2 if unicodedata.east_asian_width(c) in "WFA" else 1.08 for c in text)
