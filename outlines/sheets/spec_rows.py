"""Goes down a file's tables, and finds each row's item and the cells that hold its value."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ..rules.labels import BLANK, COMMA, Label
from ..rules.typed import fold, means_not_applicable
from .grid import MOST_COLUMNS, Cell, Row, Table, column_letters, distinct
from .layout import Block, Columns, blocks, columns_of, is_header
from .names import Names, Target, is_unit, key
from .ticks import has_marks, has_ticks

# Notes, and the signature line, which often runs across the value column.
_CLOSING = re.compile(
    r"^(?:备?注|说明|notes?\b|remarks?\b|合计|总计|total|sign|date|\([0-9]+\))"
    r"|负责人|公章|盖章|签字|签名|签章|填表|制表|填报|审核|批准|日期|年.{0,2}月.{0,2}日"
    r"|联系|电话|地址|(?:企业|单位)名称|生产企业|制造商|申请"
)

UNKNOWN = Label("规格表中没有这个项目。", "The spec table has no item of this name.")
NAMELESS = Label("这一行没有项目名称。", "This row has no item's name.")
AMBIGUOUS = Label(
    "有多个项目叫这个名称（{items}）。请写明所属的部分。",
    "Several items have this name ({items}). Give its group too.",
)
RIVALS = Label(
    "无法确定哪一列是设计值（{columns}）。请加上表头“项目”“单位”“设计值”。",
    "It is unclear which column holds the design value ({columns}). "
    "Add a header: Item, Unit, Design value.",
)
OVERFLOW = Label(
    "这一行的单元格比表头多，可能是数值中的逗号被当成了分隔符。",
    "This row has more cells than the header; a comma in the value may have split it.",
)
BESIDE = Label(
    "设计值右侧没有表头的一格里还有“{text}”。请把设计值写在同一格内。",
    "“{text}” stands beside the design value, under no header. Keep a value in one cell.",
)
ASTRAY = Label(
    "这一行的项目名称或设计值不在表头所指的列中。",
    "This row's name or value lies outside the columns that the header gives them.",
)
SHIFTED = Label(
    "设计值一栏是空的，而单位一栏填的不是单位。",
    "The design value is blank, and the unit column holds something that is no unit.",
)
HIDDEN = Label("（隐藏的工作表，未读取）", "(a hidden sheet, which was not read)")


@dataclass
class Found:
    """One row. With no `target` and no `problem`, it is a title or a note."""

    table: Table
    at: Cell
    name: str
    cells: list[Cell] = field(default_factory=list)
    unit: str = ""
    target: Target | None = None
    problem: Label = BLANK


def rows_in(tables: list[Table], names: Names) -> list[Found]:
    parts: list[tuple[Block, list[Found]]] = []
    walker = _Walker(names)
    for table in tables:
        rows = [dict(sorted(row.items())) for _, row in sorted(table.rows.items())]
        if table.hidden:
            if any(names.knows(cell.text) for row in rows for cell in row.values()):
                parts.append((Block([]), [Found(table, Cell("", 0, 0), str(HIDDEN))]))
            continue
        if not table.name:
            rows = walker.rejoined(rows)
        if not any(map(is_header, rows)):
            rows = list(map(walker.unfolded, rows))
        parts += [(block, walker.read(table, block)) for block in blocks(rows)]
    has_header = any(block.header and _share_known(found) for block, found in parts)
    result = []
    for block, found in parts:
        # A cover sheet names the model too, among much that is not the spec table's.
        is_foreign = has_header and not block.header and _share_known(found) <= 0.5
        result += [_passed_over(each) for each in found] if is_foreign else found
    return result


def _share_known(found: list[Found]) -> float:
    rows = [each for each in found if each.target or each.problem]
    return sum(each.problem not in (UNKNOWN, NAMELESS) for each in rows) / (len(rows) or 1)


def _passed_over(found: Found) -> Found:
    words = " ".join([found.name, *(cell.text for cell in found.cells)])
    return Found(found.table, found.at, words)


def _whole(table: Table, row: Row) -> Found:
    cells = distinct(row.values())
    return Found(table, cells[0], " ".join(cell.text for cell in cells))


class _Walker:
    """Remembers the groups that rows above have named, also from one table to the next."""

    def __init__(self, names: Names) -> None:
        self.names = names
        self.columns: Columns | None = None
        self.above: list[str] = []

    def read(self, table: Table, block: Block) -> list[Found]:
        columns = columns_of(block, self.names, self.columns)
        if columns is None or not (columns.values or columns.rivals):
            return [_whole(table, row) for row in block.rows]
        self.columns = columns
        above = self.above
        found = list(self._rows(table, block, columns))
        if len(columns.names) > 1 and any(each.problem for each in found):
            # With the columns reversed, a name comes before its group.
            reached, self.above = self.above, above
            turned = list(self._rows(table, block, replace(columns, names=columns.names[::-1])))
            if sum(not each.problem for each in turned) > sum(not each.problem for each in found):
                return turned
            self.above = reached
        return found

    def rejoined(self, rows: list[Row]) -> list[Row]:
        """Word's plain text starts a new line for each paragraph in a cell. This undoes that."""
        result: list[Row] = []
        for row in rows:
            end, last = max(result[-1].items()) if result else (0, None)
            if last and end and 0 in row and is_form(row[0].text) and is_form(last.text):
                texts = [cell.text for cell in self.unfolded(row).values()]
                if not any(map(self.names.knows, texts)) and not _is_closing(row):
                    result[-1] |= {end + i: replace(c, column=end + i) for i, c in row.items()}
                    result[-1][end] = replace(last, text=f"{last.text}\n{row[0].text}")
                    continue
            result.append(row)
        return result

    def unfolded(self, row: Row) -> Row:
        """A line of plain text, "轴距：2100" or "轴距 2100", as two cells."""
        cell, *others = distinct(row.values())
        if others or self.names.knows(cell.text):
            return row
        for gap in reversed(list(re.finditer(r"\s*[:：，；]\s*|\s+", cell.text[:100]))):
            name, value = cell.text[: gap.start()], cell.text[gap.end() :]
            if value and re.search(r"[\w)）]$", name) and self.names.knows(name):
                column = cell.column
                return {
                    column: replace(cell, text=name),
                    column + 1: Cell(value, cell.row, column + 1),
                }
        return row

    def _rows(self, table: Table, block: Block, columns: Columns) -> Iterator[Found]:
        last: Found | None = None
        for row in block.rows:
            found = self._row(table, row, columns)
            if last and last.target and _runs_on(last, found):
                last.cells += found.cells
                continue
            last = found
            yield found

    def _row(self, table: Table, row: Row, columns: Columns) -> Found:
        naming = distinct(row.get(column) for column in columns.names)
        groups = distinct(row.get(column) for column in columns.groups)
        naming = [cell for cell in groups if self.names.knows(cell.text)] + naming
        written = list({key(cell.text): cell.text for cell in naming if key(cell.text)}.values())
        cells = distinct(row.get(column) for column in columns.values or columns.rivals)
        cells = [cell for cell in cells if cell not in naming and cell.column not in columns.names]
        found = Found(table, (cells or naming or list(row.values()))[0], " ".join(written), cells)
        unit = row.get(columns.unit) if columns.unit is not None else None
        found.unit = unit.text if unit and unit not in naming and unit not in cells else ""
        targets, named_unit = self.names.find(written, self.above) if written else ([], "")
        found.unit = named_unit or found.unit or (columns.headed_unit if cells else "")
        self._note_groups(written, targets, is_heading=not cells)
        is_filled = any(_says_something(cell) for cell in cells)
        if len(targets) == 1:
            found.target, found.problem = targets[0], _misplaced(found, row, columns)
        elif targets and is_filled:
            found.problem = AMBIGUOUS.format(items=COMMA.join(each.label for each in targets))
        elif targets or (not cells and written and key(written[-1]) in self.names.groups):
            return Found(table, found.at, "")
        elif is_filled and not _is_closing(row):
            found.problem = UNKNOWN if written else NAMELESS
        elif not cells and not _is_closing(row) and self._hides_a_value(row):
            found.name, found.problem = _whole(table, row).name, ASTRAY
        else:
            return _whole(table, row)
        return found

    def _hides_a_value(self, row: Row) -> bool:
        """A row that has slipped sideways, or whose name and value are in one cell."""
        cells = distinct(self.unfolded(row).values())
        return len(cells) > 1 and any(self.names.knows(cell.text) for cell in cells)

    def _note_groups(self, written: list[str], targets: list[Target], is_heading: bool) -> None:
        named = written if is_heading else written[:-1]
        groups = [name for name in named if key(name) in self.names.groups]
        if len(targets) == 1:
            kept = [name for name in self.above if self.names.is_within(targets[0], name)]
            self.above = list({key(name): name for name in kept + groups}.values())
        elif groups:
            self.above = groups


def _says_something(cell: Cell) -> bool:
    is_blank_form = has_marks(cell.text) and not has_ticks(cell.text)
    return bool(cell.trouble) or not (means_not_applicable(cell.text) or is_blank_form)


def _is_closing(row: Row) -> bool:
    words = [cell.text for cell in distinct(row.values()) if not cell.text.isdigit()]
    return any(_CLOSING.search(fold(word[:100])) for word in words[:2])


def _runs_on(last: Found, found: Found) -> bool:
    """Boxes and captions may go on in the next row, under a merged or a blank name."""
    is_same_item = found.target == last.target or not found.name
    texts = [cell.text for cell in found.cells]
    is_new = texts != [cell.text for cell in last.cells]
    return bool(last.cells and texts) and is_same_item and is_new and all(map(is_form, texts))


def is_form(text: str) -> bool:
    """Whether it is boxes or captions, which may be spread over several cells."""
    return len(text) > 1 and (has_marks(text) or re.search("[:：]", text) is not None)


def _misplaced(found: Found, row: Row, columns: Columns) -> Label:
    if columns.rivals and found.cells:
        return RIVALS.format(columns=", ".join(map(column_letters, columns.rivals)))
    if not found.cells and found.unit and not is_unit(found.unit):
        return BLANK if means_not_applicable(found.unit) else SHIFTED
    if not (columns.header and columns.values):
        return BLANK
    widths, top = found.table.widths, next(iter(columns.header.values())).row
    if max(row) >= widths.get(top, MOST_COLUMNS) and max(row) >= found.table.usual_width:
        return OVERFLOW
    after = max(columns.values) + 1
    beside = row.get(after) if after not in columns.header else None
    if beside and beside not in found.cells:
        is_figure = re.fullmatch(r"[\d\W]*\d\w*", beside.text[:40])
        if is_figure or (len(beside.text) > 1 and (has_ticks(beside.text) or not found.cells)):
            return BESIDE.format(text=beside.text[:40])
    return BLANK
