"""What every kind of file comes to: tables of text cells that know where they stood."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from ..rules.labels import BLANK, Label
from ..rules.typed import LONGEST_ENTRY

MEGABYTE = 1024 * 1024
LARGEST_FILE = 10 * MEGABYTE
LARGEST_UNPACKED = 50 * MEGABYTE
LARGEST_MARKUP = 10 * MEGABYTE  # of an .xlsx or .docx without its pictures
MOST_ROWS = 2000
MOST_COLUMNS = 100
MOST_CELLS = 30_000
MOST_CHARACTERS = 500_000
MOST_SHEETS = 100
MOST_TABLES = 2000

TICKED, UNTICKED = "☑", "□"

REFUSALS = {
    "empty": Label("文件是空的。", "The file is empty."),
    "size": Label("文件超过 {n} MB。", "The file is larger than {n} MB."),
    "unpacked": Label("文件解压后超过 {n} MB。", "The file unpacks to more than {n} MB."),
    "markup": Label(
        "文件中的文字和表格解压后超过 {n} MB。请把表格单独另存为一个文件。",
        "The file's text and tables unpack to more than {n} MB. Save the table on its own.",
    ),
    "rows": Label(
        "文件中有内容的行超过 {n} 行。请把表格单独另存为一个文件。",
        "The file has more than {n} rows with something in them. Save the table on its own.",
    ),
    "columns": Label("表格超过 {n} 列。", "A table is wider than {n} columns."),
    "cells": Label("有内容的单元格超过 {n} 个。", "More than {n} cells have something in them."),
    "sheets": Label("工作表超过 {n} 个。", "The workbook has more than {n} sheets."),
    "tables": Label("表格超过 {n} 个。", "The file has more than {n} tables."),
    "characters": Label("文件超过 {n} 个字符。", "The file holds more than {n} characters."),
    "cell": Label("{place} 超过 {n} 个字符。", "{place} holds more than {n} characters."),
    "password": Label(
        "文件有密码保护。请另存一份不带密码的文件。",
        "The file needs a password. Save a copy without one.",
    ),
    "old_word": Label(
        "这是旧版 Word 或 WPS 文档（.doc、.wps、.rtf）。请在 Word 或 WPS 中另存为 .docx。",
        "This is an old Word or WPS document (.doc, .wps, .rtf). Save it again as .docx.",
    ),
    "old_office": Label(
        "这是无法打开的旧版 Office 文件（.doc、.xls），可能已损坏或有密码。"
        "请另存为不带密码的 .docx 或 .xlsx。",
        "This old Office file (.doc, .xls) cannot be opened; it may be damaged or need a password. "
        "Save it again as .docx or .xlsx, without one.",
    ),
    "picture": Label(
        "这是 PDF 或图片，其中的表格无法可靠读取。请使用原来的 Word 或 Excel 文件。",
        "This is a PDF or a picture, whose table cannot be read with certainty. "
        "Use the Word or Excel file that it was made from.",
    ),
    "web_page": Label(
        "这个文件实际上是网页或 XML。请用 Excel 或 WPS 打开，另存为 .xlsx。",
        "This file is really a web page or XML. Open it in Excel or WPS and save it as .xlsx.",
    ),
    "format": Label(
        "这不是 .xlsx、.xls、.docx 或 .csv 文件。请另存为其中一种格式。",
        "This is not an .xlsx, .xls, .docx or .csv file. Save it again as one of these.",
    ),
    "damaged": Label(
        "文件已损坏或不完整，无法打开。", "The file is damaged or incomplete, and cannot be opened."
    ),
    "encoding": Label(
        "第 {n} 行的文字编码不是 UTF-8、UTF-16 或 GBK/GB18030。请另存为“CSV UTF-8”或 .xlsx。",
        "Line {n} is not in UTF-8, UTF-16 or GBK/GB18030. Save it as “CSV UTF-8” or .xlsx.",
    ),
    "quote": Label("第 {n} 行的引号没有闭合。", "A quotation mark in line {n} is never closed."),
}

TROUBLES = {
    "date": Label(
        "Excel 把此单元格存成了日期或时间（{shown}），原来填的可能是“2-6”这样的范围或规格。"
        "请把单元格格式设为“文本”后重填，范围用“～”连接。",
        "Excel turned this cell into a date or a time ({shown}); a range such as 2-6 may have "
        "been typed. Format the cell as text and type it again, with ～ in a range.",
    ),
    "formula": Label(
        "此单元格是公式，文件中没有保存计算结果。请直接填写数值，或用 Excel、WPS 打开后重新保存。",
        "This is a formula with no stored value. Type the value, or open the file in Excel or "
        "WPS and save it again.",
    ),
    "error": Label(
        "此单元格是公式错误（{shown}）。请直接填写数值。",
        "This cell holds a formula's error ({shown}). Type the value.",
    ),
    "struck": Label(
        "此单元格有带删除线的文字，无法确定是否作废。请删去作废的内容。",
        "Some of this cell is struck through, and may or may not count. Delete what does not.",
    ),
    "object": Label(
        "此单元格含有图片、公式对象或浮动控件，无法读取。请改为文字，选项用 ☑ 或 √ 标出。",
        "This cell holds a picture, an equation or a floating control, which cannot be read. "
        "Type its content, and tick with ☑ or √.",
    ),
}


class BadFile(ValueError):
    """Nothing can be read from the file. `reason` says why, and what to do."""

    def __init__(self, reason: Label) -> None:
        self.reason = reason
        super().__init__(reason.en)

    def __reduce__(self) -> tuple[type, tuple[Label]]:
        return type(self), (self.reason,)


def refusal(code: str, **parts: Label | str | int) -> BadFile:
    return BadFile(REFUSALS[code].format(**parts))


@dataclass(frozen=True, eq=False)
class Cell:
    """`row` and `column` count from 0. `trouble` is a key of TROUBLES: why the text is no value."""

    text: str
    row: int
    column: int
    trouble: str = ""

    def __bool__(self) -> bool:
        return bool(self.text or self.trouble)


#: By column, without the empty cells. A merged cell stands in every column that it covers.
Row = dict[int, Cell]


@dataclass
class Table:
    """A sheet, a Word table or a CSV file. `rows` leaves out the empty ones."""

    name: Label = BLANK
    lettered: bool = True  # its cells are known as B7, as in a spreadsheet
    hidden: bool = False
    rows: dict[int, Row] = field(default_factory=dict)
    #: Of a file parted by commas: how many fields each row has, empty ones too.
    widths: dict[int, int] = field(default_factory=dict)

    @cached_property
    def usual_width(self) -> int:
        """That of most rows, if there are enough of them to tell."""
        common = Counter(self.widths.values()).most_common(1)
        return common[0][0] if common and common[0][1] > max(2, len(self.widths) / 2) else 0

    def place(self, cell: Cell) -> Label:
        if self.lettered:
            address = f"{column_letters(cell.column)}{cell.row + 1}"
            return self.name + "!" + address if self.name else Label(address)
        where = Label("{table}第 {row} 行", "{table}, row {row}")
        return where.format(table=self.name, row=cell.row + 1)


def column_letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def distinct(cells: Iterable[Cell | None]) -> list[Cell]:
    """Those that hold something, with each merged one once."""
    return [cell for cell in dict.fromkeys(cells) if cell]


class Tables(list[Table]):
    """The tables of one file as they are filled, which refuses it as soon as it passes a limit."""

    def __init__(self) -> None:
        super().__init__()
        self._rows = self._cells = self._characters = self._covered = 0

    def start(self, table: Table) -> Table:
        if len(self) >= MOST_TABLES:
            raise refusal("tables", n=MOST_TABLES)
        self.append(table)
        return table

    def put(self, table: Table, cell: Cell) -> None:
        if not cell:
            return
        if cell.column >= MOST_COLUMNS:
            raise refusal("columns", n=MOST_COLUMNS)
        if len(cell.text) > LONGEST_ENTRY:
            raise refusal("cell", place=table.place(cell), n=LONGEST_ENTRY)
        self._rows += cell.row not in table.rows
        self._characters += len(cell.text)
        self._cells += 1
        if self._rows > MOST_ROWS:
            raise refusal("rows", n=MOST_ROWS)
        if self._cells > MOST_CELLS:
            raise refusal("cells", n=MOST_CELLS)
        if self._characters > MOST_CHARACTERS:
            raise refusal("characters", n=MOST_CHARACTERS)
        table.rows.setdefault(cell.row, {})[cell.column] = cell

    def merge(self, table: Table, rows: range, columns: range) -> None:
        """Spreads the first cell over the others, in the rows that hold something."""
        cell = table.rows.get(rows.start, {}).get(columns.start)
        if cell is None:
            return
        columns = columns[: MOST_COLUMNS - columns.start]
        numbers = rows if len(rows) < len(table.rows) else [n for n in table.rows if n in rows]
        self._covered += len(numbers) * len(columns)
        if self._covered > 2 * MOST_ROWS * MOST_COLUMNS:  # Only overlapping ones come to this.
            raise refusal("damaged")
        for number in numbers:
            if number in table.rows:
                table.rows[number].update(dict.fromkeys(columns, cell))
