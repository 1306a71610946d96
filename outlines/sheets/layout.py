"""Works out which columns of a table hold the names, the units and the design values."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

from ..rules.typed import fold, means_not_applicable
from .grid import Row, distinct
from .names import Names, is_unit, key, without_unit


class Role(Enum):
    NAME = auto()
    GROUP = auto()
    UNIT = auto()
    DESIGN_VALUE = auto()
    VALUE = auto()  # unless a column is headed "design value"
    EITHER = auto()  # 参数 heads the names in some tables and the values in others
    IDLE = auto()
    UNKNOWN = auto()


_HEADINGS = {
    Role.NAME: "项目 项目名称 检查项目 名称 参数名称 参数项目 技术项目 指标名称 子项 子项目 小项 "
    "item items itemname name parameter",
    Role.GROUP: "分组 类别 分类 部件 部位 系统 装置 大项 所属 group category part",
    Role.UNIT: "单位 计量单位 unit units",
    Role.DESIGN_VALUE: "设计值 设计参数 设计数值 申报值 designvalue declaredvalue",
    Role.VALUE: "值 数值 参数值 规格 规格值 规格参数 技术参数 技术规格 内容 填写内容 value values",
    Role.EITHER: "参数",
    Role.IDLE: "序号 编号 行号 备注 说明 填写说明 机型 限制范围 检查方法 实测值 检查结果 "
    "no number row id index note notes remark remarks comment comments howtofillitin",
}
_ROLES = {key(word): role for role, words in _HEADINGS.items() for word in words.split()}


@dataclass
class Columns:
    """`rivals` are several columns of which any might hold the values."""

    names: list[int]
    values: list[int]
    groups: list[int] = field(default_factory=list)
    unit: int | None = None
    rivals: list[int] = field(default_factory=list)
    header: Row = field(default_factory=dict)

    @property
    def headed_unit(self) -> str:
        """As in 设计值（mm）."""
        cells = distinct(self.header.get(column) for column in self.values)
        return without_unit(cells[0].text)[1] if cells else ""


@dataclass
class Block:
    """Rows under one header, or under none."""

    rows: list[Row]
    header: Row | None = None


def blocks(rows: list[Row]) -> Iterator[Block]:
    """A header may be repeated on each page, and two halves of a table may stand side by side."""
    parts = [Block([])]
    for row in rows:
        if is_header(row):
            parts.append(Block([], row))
        else:
            parts[-1].rows.append(row)
    for part in parts:
        if part.rows:
            yield from _side_by_side(part) if part.header else [part]


def _roles(row: Row) -> dict[int, Role]:
    roles = {}
    for column, cell in sorted(row.items()):
        names = (key(cell.text), key(re.split("[(（/]", cell.text)[0]))
        roles[column] = next((_ROLES[name] for name in names if name in _ROLES), Role.UNKNOWN)
    either = Role.VALUE if Role.NAME in roles.values() else Role.NAME
    return {column: either if role is Role.EITHER else role for column, role in roles.items()}


def is_header(row: Row) -> bool:
    roles = set(_roles(row).values())
    if Role.DESIGN_VALUE in roles:
        return len(roles) > 1
    return len(roles - {Role.UNKNOWN}) > 1 and bool(roles & {Role.NAME, Role.VALUE})


def _side_by_side(block: Block) -> Iterator[Block]:
    assert block.header
    roles = _roles(block.header)
    starts, seen = [0], set[Role]()
    cells = distinct(block.header[column] for column in sorted(block.header))
    for cell in cells:
        role = roles[cell.column]
        is_whole = Role.NAME in seen and seen & {Role.DESIGN_VALUE, Role.VALUE}
        if is_whole and key(cell.text) == key(cells[0].text) and role in (Role.NAME, Role.IDLE):
            starts.append(cell.column)
            seen = set()
        seen.add(role)
    for start, end in zip(starts, [*starts[1:], float("inf")], strict=True):
        header, *rows = (
            {column: cell for column, cell in row.items() if start <= column < end}
            for row in (block.header, *block.rows)
        )
        yield Block([row for row in rows if row], header)


def columns_of(block: Block, names: Names, before: Columns | None) -> Columns | None:
    """By the header as far as it says, else by what the columns hold. None if no row is known.

    `before` is the layout of the table that this one may continue.
    """
    header = block.header or {}
    roles = _roles(header)

    def headed(*wanted: Role) -> list[int]:
        return [column for column, role in roles.items() if role in wanted]

    texts: dict[int, list[str]] = {}
    known: Counter[int] = Counter()
    for row in block.rows:
        naming = [column for column, cell in row.items() if names.knows(cell.text)]
        known.update(naming)
        if naming:
            for column, cell in row.items():
                if column == cell.column or column in naming:
                    texts.setdefault(column, []).append(cell.text)
    if not known:
        return None
    groups = headed(Role.GROUP)
    values = headed(Role.DESIGN_VALUE) or headed(Role.VALUE)
    taken = {*groups, *values, *headed(Role.UNIT, Role.IDLE)}
    if named := headed(Role.NAME):
        naming = _run(named, {column for column in known if column not in roles})
    elif free := [column for column in sorted(known) if column not in taken]:
        naming = _run([max(free, key=lambda column: known[column])], set(free))
    else:
        return None
    if not header and before and before.values and _continues(block, naming, before):
        return before
    rest = {c: texts[c] for c in sorted(texts) if c not in taken and c not in naming}
    for column in [c for c in rest if all(key(text) in names.groups for text in rest[c])]:
        groups.append(column)
        del rest[column]
    unit = next(iter(headed(Role.UNIT)), None)
    if unit is None:
        unit = next((c for c in rest if _holds_units(rest[c])), None)
    columns = Columns(naming, values, groups, unit, header=header)
    if not values:
        found = _likely_values({c: rest[c] for c in rest if c != unit}, naming[0])
        columns.values, columns.rivals = (found, []) if len(found) < 2 else ([], found)
    return columns


def _run(columns: list[int], neighbours: set[int]) -> list[int]:
    """With the columns beside them that a merged header covered before the file became CSV."""
    found = set(columns)
    while more := {c for c in neighbours - found if c - 1 in found or c + 1 in found}:
        found |= more
    return sorted(found)


def _continues(block: Block, naming: list[int], before: Columns) -> bool:
    last = max(max(row) for row in block.rows)
    fits = max(before.values) <= last <= max(before.header, default=-1)
    return fits and set(naming) <= set(before.names)


def _holds_units(texts: list[str]) -> bool:
    units = sum(map(is_unit, texts))
    return units > 0 and 2 * (units + sum(map(means_not_applicable, texts))) > len(texts)


def _likely_values(rest: dict[int, list[str]], first_name: int) -> list[int]:
    """The columns but for the rows' numbers and the marks of which machines they apply to."""

    def holds_only(column: int, pattern: str) -> bool:
        return all(re.fullmatch(pattern, fold(text)) for text in rest[column])

    found = [column for column in rest if not holds_only(column, "[√✓*/]")]
    numbering = [column for column in found if holds_only(column, r"[0-9]{1,3}\.?")]
    if numbering and numbering[0] < first_name:
        found.remove(numbering[0])
    elif numbering and found[0] < first_name:  # The columns are reversed.
        found.remove(numbering[-1])
    return found or [column for column in rest if holds_only(column, "/")][:1]
