"""Write tables a row at a time, so that Excel and WPS show each cell as it was meant."""

import csv
import io
import re
import unicodedata
from collections.abc import Callable, Sequence
from datetime import datetime
from itertools import chain, islice
from typing import IO, Any

from django.utils import timezone
from django.utils.functional import Promise

from appraisal.exports.tables import Table

LONGEST_CELL = 32_767
ROWS_MEASURED = 50
WIDEST_COLUMN = 60
UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
# A spreadsheet would make a date of 2-4 and 9.1E+17 of a credit code, and drop a leading zero.
FIGURES = re.compile(r"\d[\d\s.,:/eE%+\-]*")
PLAIN_NUMBER = re.compile(r"(0|[1-9]\d{0,10})(\.\d{0,5}[1-9])?")


def write_csv(tables: Sequence[Table], file: IO[bytes]) -> None:
    """With a byte-order mark, without which Excel on Chinese Windows would read it as GBK."""
    text = io.TextIOWrapper(file, encoding="utf-8-sig", newline="")
    writer = csv.writer(text)
    for position, table in enumerate(tables):
        above: list[list[str]] = [[]] if position else []
        if len(tables) > 1:
            above.append([table.title])
        for row in chain(above, [table.headings], table.rows):
            writer.writerow(map(_csv_cell, row))
    text.detach()


def write_xlsx(tables: Sequence[Table], file: IO[bytes]) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def cell(value: Any, font: Font | None = None) -> Any:
        value = _plain(value)
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, value)
        text.data_type = "s"
        if font:
            text.font = font
        if FORMULA.match(value):
            text.quotePrefix = True  # so that it stays text when somebody edits the cell
        return text

    book = Workbook(write_only=True)
    for table in tables:
        sheet = book.create_sheet(re.sub(r"[\\/*?:\[\]]", " ", table.title)[:28] or None)
        rows = iter(table.rows)
        first = [list(row) for row in islice(rows, ROWS_MEASURED)]
        for number, column in enumerate(zip(table.headings, *first, strict=True), 1):
            width = min(max(map(_width, column)) + 3, WIDEST_COLUMN)
            sheet.column_dimensions[get_column_letter(number)].width = width
        sheet.freeze_panes = "A2"
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(table.headings))}{table.count + 1}"
        sheet.append([cell(heading, Font(bold=True)) for heading in table.headings])
        for row in chain(first, rows):
            sheet.append([cell(value) for value in row])
    book.save(file)


WRITERS: dict[str, Callable[[Sequence[Table], IO[bytes]], None]] = {
    "xlsx": write_xlsx,
    "csv": write_csv,
}


def _plain(value: Any) -> Any:
    if isinstance(value, datetime):
        return timezone.localtime(value).replace(tzinfo=None, microsecond=0)
    if isinstance(value, str | Promise):
        return UNWRITABLE.sub("\ufffd", str(value))[:LONGEST_CELL] or None
    return value


def _csv_cell(value: Any) -> Any:
    value = _plain(value)
    if not isinstance(value, str):
        return value
    if FORMULA.match(value):
        return "'" + value
    if FIGURES.fullmatch(value) and not PLAIN_NUMBER.fullmatch(value):
        return value + "\t"
    return value


def _width(value: Any) -> int:
    text = str(_plain(value) or "")[:WIDEST_COLUMN]
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in text)
