"""Reads a filled field workbook back. workbook.py describes its hidden keys."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ..rules.fields import Field, Rows, Slot
from ..rules.kinds import SLASH, Series, YesNo
from ..rules.labels import COMMA, Label
from ..rules.typed import fold
from . import cells
from .formats import Opener, tables_in
from .grid import BadFile, Cell, Table, distinct
from .lines import Line, Reading, Unclear, quoted, refuse_contradictions
from .workbook import CELLS, FORMAT, NO_ROWS, PRINTED, Page, spans

NO_WORKBOOK = Label(
    "这不是本系统生成的现场记录表，或其隐藏的第一行、第一列已被删去。请重新下载后填写。",
    "This is not a field workbook from here, or its hidden first row or column was deleted. "
    "Download a new one.",
)
NOT_OURS = Label(
    "这是另一份申请或另一个型号的现场记录表（{stamp}）。",
    "This is the field workbook of another application or model ({stamp}).",
)
COLUMNS = Label(
    "现场记录表的读数列有增删。请重新下载后填写。",
    "Some of the workbook's columns for readings were deleted or copied. Download a new one.",
)
NO_KEY = Label(
    "无法确定这一行属于哪个项目。需要加行时，请复制已有的整行。",
    "It is unknown what this row belongs to. To add a row, copy a whole one.",
)
NOT_ASKED = Label("本机型不记录此项。", "This is not recorded for this machine.")
OLD_ATTEMPT = Label(
    "这是第 {old} 次试验的记录表，此项试验现已是第 {new} 次。请重新下载记录表。",
    "This workbook is for attempt {old}, and the test is now at attempt {new}. Download a new one.",
)
ONE_VALUE = Label(
    "此项只能填一个值，这里有多个（{values}）。", "This takes one value, not several ({values})."
)
OUTSIDE = Label("“{text}”写在了表格以外。", "“{text}” is written outside the table.")
NONE_AND_ROWS = Label("已选“无”，又填了内容。", "“None” is chosen, and rows are filled in too.")
SAY_NONE = Label("此处只能选“无”或留空。", "Choose “None” here, or leave it blank.")

_KEY = re.compile(rf"([\w.\-]+)({NO_ROWS})?@([0-9]{{1,4}})")
#: A row's cells by the number of their value column, from 0.
Filled = dict[int, Cell]


@dataclass
class _Entry:
    table: Table
    rows: list[Filled] = field(default_factory=list)
    none: list[Cell] = field(default_factory=list)

    @property
    def cells(self) -> list[Cell]:
        return [cell for row in self.rows for cell in row.values()] + self.none


class _At(Unclear):
    def __init__(self, cell: Cell, reason: Label | str) -> None:
        super().__init__(reason)
        self.cell = cell


def read_workbook(
    content: bytes, stamp: str, pages: Sequence[Page], opener: Opener = tables_in
) -> Reading:
    """The readings of the workbook that carries `stamp`. Raises BadFile."""
    stamped = [(table, cell) for table in opener(content) if (cell := _stamp_of(table))]
    if not stamped:
        raise BadFile(NO_WORKBOOK)
    slots = {slot.path: (page, slot) for page in pages for slot in page.slots}
    lines = []
    for table, cell in stamped:
        if fold(cell.text) != fold(FORMAT + stamp):
            raise BadFile(NOT_OURS.format(stamp=quoted(cell.text.partition(" ")[2].split("/")[0])))
        entries, strays = _entries(table, cell)
        lines += [_line(entry, *key, slots) for key, entry in entries.items() if entry.cells]
        lines += strays
    refuse_contradictions(lines)
    return Reading(lines)


def _stamp_of(table: Table) -> Cell | None:
    every = (cell for row in table.rows.values() for cell in row.values())
    return next((cell for cell in every if cell.text.lower().startswith(f"{FORMAT} ")), None)


def _entries(table: Table, stamp: Cell) -> tuple[dict[tuple[str, int], _Entry], list[Line]]:
    first_row = table.rows[stamp.row].values()
    marks = [c for c in first_row if re.fullmatch("#[0-9]{1,2}", c.text)]
    numbers = {cell.column: int(cell.text[1:]) - 1 for cell in marks}
    if sorted(numbers.values()) != list(range(CELLS)):
        raise BadFile(COLUMNS)
    printed = {stamp.column, *(c.column for c in first_row if c.text.lower() == PRINTED)}
    entries: dict[tuple[str, int], _Entry] = {}
    strays = []
    for number, row in sorted(table.rows.items()):
        own = [cell for cell in distinct(row.values()) if cell.row == number]
        filled = {numbers[c.column]: c for c in own if c.column in numbers}
        beyond = [c for c in own if c.column not in {*numbers, *printed}]
        written = row[stamp.column].text if stamp.column in row else ""
        key = _KEY.fullmatch(fold(written))
        if key:
            entry = entries.setdefault((key[1], int(key[3])), _Entry(table))
            if key[2]:
                entry.none += filled.values()
            else:
                entry.rows.append(dict(sorted(filled.items())))
        elif filled and number > stamp.row and written != "-":
            typed = " ".join(cell.text for cell in filled.values())
            place = str(table.place(next(iter(filled.values()))))
            strays.append(Line(place, "", typed, problem=str(NO_KEY)))
        if key and beyond:
            strays.append(_outside(table, beyond))
    return entries, strays


def _outside(table: Table, found: list[Cell]) -> Line:
    """A remark in the margin is passed over. A figure there may be a reading."""
    place, text = str(table.place(found[0])), " ".join(cell.text for cell in found)
    if re.search(r"\d", text):
        return Line(place, "", text, problem=str(OUTSIDE.format(text=quoted(text))))
    return Line(place, text, skipped=True)


def _line(entry: _Entry, path: str, attempt: int, slots: dict[str, tuple[Page, Slot]]) -> Line:
    rows = (" ".join(cell.text for cell in row.values()) for row in entry.rows if row)
    typed = "\n".join([*rows, *(cell.text for cell in entry.none)])
    line = Line(str(entry.table.place(entry.cells[0])), path, typed)
    if path not in slots:
        line.refuse(NOT_ASKED)
        return line
    page, slot = slots[path]
    line.name = str(page.procedure.label + " · " + slot.full_label)
    try:
        if attempt != page.attempt:
            raise Unclear(OLD_ATTEMPT.format(old=attempt, new=page.attempt))
        if (value := _value(slot.field, entry)) is not None:
            line.values = {path: value}
    except Unclear as error:
        line.refuse(error.reason)
        if isinstance(error, _At):
            line.place = str(entry.table.place(error.cell))
    return line


def _value(field: Field, entry: _Entry) -> Any:
    kind = field.kind
    if isinstance(kind, Rows):
        return cells.stored(field, _table(kind, entry))
    if isinstance(kind, Series) and kind.name == "series":
        return _series(field, kind, entry)
    return _one(field, entry.cells)


def _one(field: Field, found: list[Cell]) -> Any:
    if len({cell.text for cell in found}) > 1:
        values = COMMA.join(Label(quoted(cell.text)) for cell in found[:5])
        raise _At(found[1], ONE_VALUE.format(values=values))
    try:
        return cells.stored_cell(field, found[0]) if found else None
    except Unclear as error:
        raise _At(found[0], error.reason) from None


def _series(field: Field, kind: Series, entry: _Entry) -> Any:
    """Where the count is stated, a reading keeps its place: the second run stays the second."""
    if len(entry.cells) == 1 and cells.says_none(entry.cells[0].text, field):
        return cells.stored(field, SLASH)
    width = 2 if kind.count and kind.count <= CELLS // 2 else 1
    readings: list[Any] = []
    for number, row in enumerate(entry.rows):
        for column, cell in row.items():
            if kind.count:
                readings += [None] * ((number * CELLS + column) // width - len(readings))
            try:
                readings += _readings(field, cell)
            except Unclear as error:
                raise _At(cell, error.reason) from None
    return cells.stored(field, readings)


def _readings(field: Field, cell: Cell) -> list[Any]:
    text = cells.text_of(cell)
    if cells.says_none(text, field):  # A stroke through a cell that was not used.
        return []
    # In a cell for one reading, 92,5 or 1,200 is likelier one number than two.
    if text.count(",") == 1 and not re.search(r"\s", text):
        assert isinstance(field.kind, Series)
        return [cells.stored(Field(field.key, field.label, field.kind.element), text)]
    return cells.stored(field, text) or []


def _table(kind: Rows, entry: _Entry) -> list[dict[str, Any]]:
    columns = list(zip(kind.columns, spans(len(kind.columns)), strict=True))
    rows = [
        {c.key: _one(c, [row[i] for i in span if i in row]) for c, span in columns}
        for row in entry.rows
        if row
    ]
    for cell in entry.none:
        if fold(cell.text) not in ("无", "none") and YesNo.words.get(fold(cell.text)) is not True:
            raise _At(cell, SAY_NONE)
        if rows:
            raise _At(cell, NONE_AND_ROWS)
    return rows
