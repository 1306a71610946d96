"""An .xls workbook's sheets, and the other files that share its container."""

import io
import struct
from collections.abc import Iterator
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from ...rules.labels import Label
from ..grid import MOST_COLUMNS, MOST_ROWS, MOST_SHEETS, BadFile, Cell, Table, Tables, refusal
from .appearance import Font, NumberFormat, joined

_BEGIN, _END, _FORMULA, _PASSWORD, _OBJECT = 0x0809, 0x000A, 0x0006, 0x002F, 0x005D
_STREAMS = {"EncryptedPackage": "password", "WordDocument": "old_word"}
_NO_RESULT = (3, b"\xff\xff")
_CONTROLS = (b"\x0b\x00", b"\x0c\x00")  # a check box, an option button

FLOATING = Label(
    "工作簿使用了浮动的复选框，无法确定各属于哪一行。请删去它们，在单元格中用 ☑ 或 √ 标出选项。",
    "The workbook has floating check boxes, which belong to no row for certain. "
    "Delete them, and tick in the cells with ☑ or √.",
)


def read(content: bytes) -> list[Table]:
    try:
        return _tables(_workbook_stream(content))
    except (BadFile, MemoryError):
        raise
    except Exception:  # xlrd meets a damaged file with any error, from AssertionError on.
        named = (code for name, code in _STREAMS.items() if name.encode("utf-16-le") in content)
        raise refusal(next(named, "old_office")) from None


def _workbook_stream(content: bytes) -> bytes:
    container = CompDoc(content, logfile=io.StringIO())
    streams = {container.dirlist[i].name.lower(): i for i in container.dirlist[0].children}
    for name, code in _STREAMS.items():
        if name.lower() in streams:
            raise refusal(code)
    name = next((name for name in ("workbook", "book") if name in streams), "")
    if not name:
        raise refusal("old_office")
    entry = container.dirlist[streams[name]]
    if entry.tot_size < container.min_size_std_stream:
        # xlrd would follow a short stream's chain of sectors round a loop for ever.
        sector, seen = entry.first_SID, set()
        while sector >= 0:
            if sector in seen:
                raise refusal("damaged")
            seen.add(sector)
            sector = container.SSAT[sector]
    return bytes(container.get_named_stream(name))


def _tables(stream: bytes) -> list[Table]:
    if any(code == _PASSWORD for code, _ in _records(stream, 0)):
        raise refusal("password")
    book = xlrd.open_workbook(
        file_contents=stream,
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
    )
    if book.nsheets > MOST_SHEETS:
        raise refusal("sheets", n=MOST_SHEETS)
    tables = Tables()
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        if sum(map(sheet.row_len, range(sheet.nrows))) > 5 * MOST_ROWS * MOST_COLUMNS:
            raise refusal("rows", n=MOST_ROWS)
        table = tables.start(Table(Label(sheet.name[:40]), hidden=bool(sheet.visibility)))
        for row in range(sheet.nrows):
            for column, kind in enumerate(sheet.row_types(row)):
                if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    text, trouble = _content(book, sheet, row, column)
                    tables.put(table, Cell(text, row, column, trouble))
        for code, data in _records(stream, book._sh_abs_posn[index]):
            if code == _FORMULA and (data[6], data[12:14]) == _NO_RESULT:
                row, column = struct.unpack_from("<HH", data)
                tables.put(table, Cell("=", row, column, "formula"))
            if code == _OBJECT and data[4:6] in _CONTROLS:
                raise BadFile(FLOATING)
        for top, bottom, left, right in sheet.merged_cells:
            tables.merge(table, range(top, bottom), range(left, right))
        book.unload_sheet(index)
    return tables


def _records(stream: bytes, position: int) -> Iterator[tuple[int, bytes]]:
    """One sheet's records, for what xlrd passes over in silence."""
    code = _BEGIN
    while code != _END:
        code, length = struct.unpack_from("<HH", stream, position)
        yield code, stream[position + 4 : position + 4 + length]
        position += 4 + length


def _content(book: Any, sheet: Any, row: int, column: int) -> tuple[str, str]:
    cell = sheet.cell(row, column)
    style = book.xf_list[cell.xf_index]
    if cell.ctype == xlrd.XL_CELL_TEXT:
        starts = [(0, style.font_index), *sheet.rich_text_runlist_map.get((row, column), [])]
        ends = [start for start, _ in starts[1:]] + [None]
        runs = zip(starts, ends, strict=True)
        return joined([(cell.value[start:end], _font(book, i)) for (start, i), end in runs])
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE", ""
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#N/A"), "error"
    pattern = getattr(book.format_map.get(style.format_key), "format_str", None) or ""
    text, trouble = NumberFormat(style.format_key, pattern).shown(cell.value, book.datemode)
    return text, "struck" if _font(book, style.font_index).struck else trouble


def _font(book: Any, index: int) -> Font:
    font = book.font_list[index]
    return Font(font.name, struck=bool(font.struck_out), raised=font.escapement == 1)
