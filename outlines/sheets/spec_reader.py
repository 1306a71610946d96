"""Reads a spec table from a manufacturer's file. docs/imports.md says what it accepts."""

from typing import Any

from ..rules.expressions import NEVER
from ..rules.fields import Field
from ..rules.items import Item
from ..rules.kinds import PROBLEMS, SLASH, Choice, Choices
from ..rules.labels import COMMA, Label
from ..rules.spec import Spec
from ..rules.typed import means_not_applicable
from . import cells, model_names
from .choices import NONE, captions_in
from .formats import Opener, tables_in
from .grid import BadFile
from .lines import Line, Reading, Unclear, quoted, refuse_contradictions
from .names import Names, Target, names_of
from .spec_rows import Found, is_form, rows_in

NO_TABLE = Label(
    "文件中没有找到本大纲的产品规格表。表中应有一列项目名称和一列设计值，每个项目占一行。",
    "No spec table of this outline was found in the file. It needs a column of item names and "
    "one of design values, with a row for each item.",
)
SEVERAL_VALUES = Label(
    "这一行有多个设计值（{values}）。一个文件只能填一个型号。",
    "This row has several design values ({values}). A file describes one model.",
)
A_NAME = Label(
    "“{text}”是项目名称，不是设计值。请每个项目各占一行。",
    "“{text}” is an item's name, not a value. Give each item its own row.",
)
NOT_ASKED = Label(
    "按规格表的其他内容，本机型不填此项；此值保留但不使用。",
    "By the rest of the table, such a machine does not have this; it is kept but not used.",
)
LEFT_BLANK = Label("“/”：此项留空。", "“/”: the item is left blank.")
OTHER_SHAPE = Label(
    "按规格表的其他内容，这里应填“{wanted}”，而填写的是“{given}”。",
    "By the rest of the table this should be “{wanted}”, but it is written as “{given}”.",
)


def read_spec(spec: Spec, content: bytes, opener: Opener = tables_in) -> Reading:
    """From an .xlsx, .xls, .docx or CSV file, or pasted cells as UTF-8. Raises BadFile."""
    names = names_of(spec)
    rows = rows_in(opener(content), names)
    if not any(row.target or row.problem for row in rows):
        raise BadFile(NO_TABLE)
    read = [(row, _line(spec, names, row)) for row in rows]
    known = [(row.target, line) for row, line in read if row.target and not line.problem]
    refuse_contradictions([line for _, line in known])
    _settle(spec, known)
    return Reading([line for _, line in read if line.typed or line.problem or line.skipped])


def _line(spec: Spec, names: Names, row: Found) -> Line:
    typed = "\n".join(cell.text for cell in row.cells)
    line = Line(str(row.table.place(row.at)), row.name, typed, problem=str(row.problem))
    if row.target is None:
        line.skipped = bool(row.name) and not row.problem
    elif row.cells and not row.problem:
        try:
            found = _values(spec, row.target, _text(row, names), row.unit)
            line.values = {item.path: value for item, value in found.items() if value is not None}
        except Unclear as error:
            line.refuse(error.reason)
        if not (line.values or line.problem):
            line.typed = ""  # boxes and captions, with nothing filled in
    if row.unit and line.typed and not means_not_applicable(row.unit):
        line.name += "" if row.unit.lower() in line.name.lower() else f" ({row.unit})"
    return line


def _text(row: Found, names: Names) -> str:
    texts = list(dict.fromkeys(cells.text_of(cell) for cell in row.cells))
    if len(texts) > 1 and not all(map(is_form, texts)):
        raise Unclear(SEVERAL_VALUES.format(values=COMMA.join(Label(quoted(t)) for t in texts)))
    targets = names.find(texts[:1])[0]
    if len(targets) == 1 and targets[0].items[0].row and not targets[0].is_grouped:
        raise Unclear(A_NAME.format(text=quoted(texts[0])))
    return "\n".join(texts)


def _values(spec: Spec, target: Target, text: str, unit: str) -> dict[Field, Any]:
    items = target.items
    own = [item for item in items if item not in [each.other_text for each in items]]
    if all(cells.says_none(text, item) for item in own):
        return {item: item.kind.clean(SLASH) for item in own}
    by_path = {item.path: item for item in items}
    if by_path.keys() == {spec.model_path, spec.name_path}:
        model, name = model_names.split(text)
        typed: dict[Field, Any] = {by_path[spec.model_path]: model, by_path[spec.name_path]: name}
    else:
        typed = cells.answers(items, f"{target.ticked} {text}".strip(), captions_in(target.label))
    return {item: cells.stored(item, value, unit) for item, value in typed.items()}


def _settle(spec: Spec, known: list[tuple[Target, Line]]) -> None:
    """What depends on the rest of the table: whether a row is asked, and so what "/" means."""
    given = Reading([line for _, line in known]).values
    values = spec.read({path: value for path, value in given.items() if value != SLASH})
    for target, line in known:
        items = [item for item in target.items if item.path in line.values]
        for item in items:
            applies = values.of(item.applies)
            stroke = item.kind.clean(SLASH) if applies is False else SLASH
            if line.values.get(item.path) == stroke:
                _settle_slash(line, item, applies, is_alone=len(items) == 1)
            elif applies is False and len(items) == 1:
                shapes = [each for each in target.items if each.kind.depth and item.kind.depth]
                if wanted := [each.label for each in shapes if values.of(each.applies) is True]:
                    line.refuse(OTHER_SHAPE.format(wanted=wanted[0], given=item.label))
                else:
                    line.note = str(NOT_ASKED)
        if items and not (line.values or line.problem):
            line.note = str(LEFT_BLANK)


def _settle_slash(line: Line, item: Item, applies: Any, is_alone: bool) -> None:
    if item.optional is not NEVER and applies is not False:
        return
    del line.values[item.path]
    if applies is not True:
        return
    if isinstance(item.kind, Choice) and NONE in item.kind.options and is_alone:
        line.values[item.path] = [NONE] if isinstance(item.kind, Choices) else NONE
    else:
        line.refuse(PROBLEMS["slash"])
