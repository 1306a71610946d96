"""The field workbook: one machine's blank record, to fill in on a computer or on paper.

Its first column is hidden. It gives each row a key, `<path>@<attempt>`, so the file is read
whatever its language. Its first row is hidden too: the stamp, and the number of each value column.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from math import ceil
from typing import Any

from ..forms import PLACEHOLDERS
from ..rules.expressions import NEVER
from ..rules.fields import Field, Rows, Slot
from ..rules.kinds import Choices, Date, Series, YesNo
from ..rules.labels import BLANK, COMMA, LINES, Label
from ..rules.procedures import Procedure
from ..rules.spec import Observed
from .choices import is_choice, options_of

FORMAT = "field-workbook/1"
PRINTED = "#text"  # heads a column that nobody fills in
NO_ROWS = "#none"
CELLS = 10  # value cells in a row
OPEN_SERIES = 50  # cells for a series of no stated length
TABLE_ROWS = 8
LONGEST_LISTING = 150
_KEY, _NAME, _UNIT, _FIRST = range(4)
_LAST = _FIRST + CELLS - 1

TITLE = Label("现场记录表", "Field workbook")
GUIDE = Label(
    "在浅色格中填写，空格不会改动已保存的读数。“是/否”也可写 √ 或 ×。一组读数每格填一个，"
    "格子不够时可在一格内以空格分隔，或复制整行。",
    "Write in the tinted cells; a blank one leaves a saved reading as it is. √ and × do for yes "
    "and no. A series takes one reading a cell; for more, put several in a cell with spaces "
    "between them, or copy a whole row.",
)
ATTEMPT = Label("　第 {n} 次试验", "  attempt {n}")
DECLARED = Label("设计值：", "Declared: ")
SEVERAL = Label("可选多项：", "One or more of: ")
HAS_NONE = Label("没有此项的填“/”", "“/” if there is none")
NONE_AT_ALL = Label("一项也没有时，在此选“无”", "If there are none at all, choose “None” here")
NONE = Label("无", "None")
SIGNATURES = Label(
    "记录人：　　　　　　　校核人：　　　　　　　日期：",
    "Recorded by:              Checked by:              Date:",
)


@dataclass(frozen=True)
class Page:
    """One procedure, with the slots that this machine may be asked, in its current attempt."""

    procedure: Procedure
    slots: Sequence[Slot]
    attempt: int = 1


def spans(columns: int) -> list[range]:
    """The value cells that each column of a table takes."""
    edges = [ceil(i * CELLS / columns) for i in range(columns + 1)]
    return [range(edges[i], edges[i + 1]) for i in range(columns)]


def field_workbook(
    stamp: str, heading: str, pages: Sequence[Page], declared: Mapping[str, Any]
) -> bytes:
    """`stamp` says whose workbook it is to the reader, and `heading` to people."""
    writer = _Writer(declared)
    paper = writer.paper
    paper.next_row(0)
    paper.put(_KEY, f"{FORMAT} {stamp}", "plain")
    paper.put(_NAME, PRINTED, "plain")
    paper.put(_UNIT, PRINTED, "plain")
    for number in range(CELLS):
        paper.put(_FIRST + number, f"#{number + 1}", "plain")
    paper.next_row(20)
    paper.put(_NAME, TITLE + f"　{heading}", "group", _LAST)
    paper.repeat_on_each_page(2, 2)
    paper.sheet.oddFooter.left.text = str(SIGNATURES)
    paper.next_row()
    paper.put(_NAME, GUIDE, "plain", _LAST)
    for page in pages:
        writer.page(page)
    paper.break_pages(writer.parts, writer.pieces, repeated=2)
    return paper.content()


def _heading(slot: Slot) -> Label:
    return BLANK if isinstance(slot.field, Observed) else slot.within


class _Writer:
    def __init__(self, declared: Mapping[str, Any]) -> None:
        from .paper import Paper

        self.paper = Paper(TITLE, widths=[0, 32, 6, *[5.4] * CELLS])
        self.declared = declared
        self.parts: list[int] = []
        self.pieces: list[int] = []

    def page(self, page: Page) -> None:
        paper, procedure = self.paper, page.procedure
        paper.next_row(8)
        self.parts.append(paper.row)
        paper.next_row(22)
        attempt = ATTEMPT.format(n=page.attempt) if page.attempt > 1 else BLANK
        paper.put(_NAME, procedure.label + f"　{procedure.clause}" + attempt, "section", _LAST)
        if procedure.method:
            paper.next_row()
            paper.put(_NAME, procedure.method, "name", _LAST)
        is_first = True
        for within, slots in groupby(page.slots, _heading):
            group = list(slots)
            self.pieces += [] if is_first else [paper.row + 1]
            if within:
                paper.next_row(16)
                paper.put(_NAME, within, "group", _LAST)
            elif not is_first:
                paper.next_row(5)  # The group above has ended.
            for slot in group:
                self.pieces += [] if within or slot is group[0] else [paper.row + 1]
                self._slot(slot, f"{slot.path}@{page.attempt}")
            is_first = False

    def _slot(self, slot: Slot, key: str) -> None:
        kind = slot.kind
        if isinstance(kind, Rows):
            self._table(slot, kind, key)
        elif isinstance(kind, Series) and kind.name == "series":
            self._series(slot, kind.count or OPEN_SERIES, key)
        else:
            self._start(key, 60 if getattr(kind, "multiline", 0) else 22)
            # A statement to confirm needs the width, and its answer does not.
            if isinstance(kind, YesNo) and not isinstance(slot.field, Observed):
                self.paper.put(_NAME, self._name(slot.field), "name", _LAST - 2)
                self._entry(slot.field, range(CELLS - 2, CELLS))
            else:
                self._label(slot)
                self._entry(slot.field, range(CELLS))

    def _start(self, key: str, height: int = 22) -> None:
        self.paper.next_row(height)
        self.paper.put(_KEY, key, "plain")

    def _label(self, slot: Slot) -> None:
        self.paper.put(_NAME, self._name(slot.field), "name")
        self.paper.put(_UNIT, slot.kind.unit, "small")

    def _name(self, field: Field) -> Label:
        kind, lines = field.kind, [field.label]
        if isinstance(field, Observed):
            declared = field.item.kind.describe(self.declared.get(field.item.path)) or Label("/")
            name = Label(" · ").join(filter(None, [field.item.within, field.label]))
            lines = [name, DECLARED + declared]
        elif isinstance(kind, YesNo):
            lines = [field.label + Label("（", " (") + kind.yes + "/" + kind.no + Label("）", ")")]
        elif is_choice(field):
            options = COMMA.join(options_of(field).values())
            if 0 < len(options.zh) <= LONGEST_LISTING:  # Longer ones are left to the drop-down.
                lines.append(SEVERAL + options if isinstance(kind, Choices) else options)
        elif isinstance(kind, Date):
            lines = [field.label + Label("（年-月-日）", " (year-month-day)")]
        elif kind.name != "series":
            lines.append(PLACEHOLDERS.get(kind.name, BLANK))
        if not isinstance(field, Observed):
            lines += [field.hint, BLANK if field.optional is NEVER else HAS_NONE]
        return LINES.join(filter(None, lines))

    def _entry(self, field: Field, cells: range) -> None:
        self.paper.put(_FIRST + cells[0], "", "entry", _FIRST + cells[-1])
        if is_choice(field):
            self.paper.offer_choices(_FIRST + cells[0], field)

    def _series(self, slot: Slot, count: int, key: str) -> None:
        for start in range(0, count, CELLS):
            self._start(key, 24)
            if start:
                self.paper.put(_NAME, f"{start + 1}～{min(start + CELLS, count)}", "small", _UNIT)
            else:
                self._label(slot)
            if count <= CELLS // 2:
                cells = [range(2 * i, 2 * i + 2) for i in range(count)]
            else:
                cells = [range(i, i + 1) for i in range(min(CELLS, count - start))]
            for each in cells:
                self._entry(slot.field, each)
            if cells[-1].stop < CELLS:
                self.paper.put(_FIRST + cells[-1].stop, "", "group", _LAST)

    def _table(self, slot: Slot, kind: Rows, key: str) -> None:
        columns = list(zip(kind.columns, spans(len(kind.columns)), strict=True))
        self._start("-")
        self.paper.put(_NAME, self._name(slot.field), "name", _UNIT)
        for column, cells in columns:
            unit = f" ({column.kind.unit})" if column.kind.unit else ""
            self.paper.put(_FIRST + cells[0], column.label + unit, "small", _FIRST + cells[-1])
        # Readings, such as cards along a line, are many; people and faults are few.
        count = TABLE_ROWS * (3 if any(column.measured for column in kind.columns) else 1)
        for number in range(1, count + 1):
            self._start(key)
            self.paper.put(_NAME, str(number), "small", _UNIT)
            for column, cells in columns:
                self._entry(column, cells)
        self._start(key.replace("@", f"{NO_ROWS}@"))
        self.paper.put(_NAME, NONE_AT_ALL, "name", _LAST - 2)
        self.paper.put(_LAST - 1, "", "entry", _LAST)
        self.paper.offer(_LAST - 1, [str(NONE)])
