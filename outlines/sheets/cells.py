"""Turns the text of a cell into stored values. Every value goes through the core's one parser."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError

from .. import forms
from ..rules.expressions import NEVER
from ..rules.fields import Field
from ..rules.kinds import SLASH, Date, Number, Numbers, Text
from ..rules.labels import COMMA, Label
from ..rules.typed import Unreadable, fold, means_not_applicable
from ..rules.units import HORSEPOWER, SPELLINGS, UNITS
from .choices import choice_cell, is_choice
from .grid import TROUBLES, Cell
from .lines import Unclear, quoted
from .names import unit_spelling
from .ticks import Boxes, has_marks

LONGEST_BOXES = 1000
_HAS_NONE = ("无", "没有", "无此项", "none", "/(无此项)", "/(hasnone)")

UNIT = Label(
    "单位“{given}”无法换算成本项的单位 {wanted}。",
    "The unit “{given}” does not convert to this item's, {wanted}.",
)
BOTH = Label(
    "“{first}”和“{second}”都填了内容，只能填其一。",
    "Both “{first}” and “{second}” are filled in; only one can be.",
)
SEVERAL_ITEMS = Label(
    "这一格包含多个项目（{items}），请每个项目各占一行。",
    "This cell would hold several items ({items}). Give each its own row.",
)


def text_of(cell: Cell, *, is_date: bool = False) -> str:
    if cell.trouble and not (is_date and cell.trouble == "date"):
        raise Unclear(TROUBLES[cell.trouble].format(shown=cell.text))
    return cell.text


def says_none(text: str, field: Field) -> bool:
    """Whether the text is "/", or one of the words for it that the field has no other use for."""
    if means_not_applicable(text):
        return True
    if fold(text[:20]) not in _HAS_NONE:
        return False
    if is_choice(field):
        return fold(text) not in field.kind.names()  # type: ignore[attr-defined]
    return not isinstance(field.kind, Text) or field.optional is not NEVER


def stored(field: Field, typed: Any, unit: str = "") -> Any:
    """As a sheet stores it, or None for a blank. Bare numbers are in `unit`. Raises Unclear."""
    try:
        return forms.clean_value(field, _converted(field, typed, unit))
    except Unreadable as error:
        raise Unclear(error.reason) from None
    except ValidationError as error:
        raise Unclear(" ".join(error.messages)) from None


def stored_cell(field: Field, cell: Cell) -> Any:
    """For a field that has the cell to itself."""
    text = text_of(cell, is_date=isinstance(field.kind, Date))
    if says_none(text, field):
        return stored(field, SLASH)
    return stored(field, answers((field,), text).get(field) if is_choice(field) else text)


def answers(fields: tuple[Field, ...], text: str, captions: Sequence[str] = ()) -> dict[Field, Any]:
    """What a cell gives each of the fields that share it, still as typed. Raises Unclear."""
    if choices := [field for field in fields if is_choice(field)]:
        if len(choices) == 1:
            try:
                return {choices[0]: choices[0].kind.clean(text)}
            except Unreadable:
                pass
        if len(text) > LONGEST_BOXES:
            raise Unclear(Unreadable("too_long", text).reason)
        return choice_cell(fields, tuple(captions)).read(text)
    text = _under_caption(text, captions)
    if len(fields) == 1:
        is_boxed = isinstance(fields[0].kind, Text) and len(text) > 1 and has_marks(text)
        return {fields[0]: _ticked_words(text) if is_boxed else text}
    return _by_shape(fields, text)


def _ticked_words(text: str) -> str:
    """Boxes that the manufacturer drew where the outline asks for words."""
    return "、".join(
        f"{box.text} {box.words}".strip() for box in Boxes(()).read(text) if box.ticked
    )


def _under_caption(text: str, captions: Sequence[str]) -> str:
    """The one value in "等行距：600 宽窄行（宽行×窄行）："."""
    if not captions:
        return text
    names = "|".join(r"\s*".join(map(re.escape, caption)) for caption in captions)
    lead, *rest = re.split(
        rf"(?:[□☐☑☒■√]\s*)?({names})\s*(?:[(（][^()（）0-9]*[)）])?\s*[:：]?", text
    )
    parts = [("", lead), *zip(rest[::2], rest[1::2], strict=True)]
    filled = [
        (caption, value)
        for caption, written in parts
        if (value := written.strip().strip("_＿;；,，、 \n\u3000"))
        and re.search("[^_＿×x*\\s]", value)
        and not means_not_applicable(value)
    ]
    if len(filled) > 1:
        first, second, *_ = (quoted(caption or value) for caption, value in filled)
        raise Unclear(BOTH.format(first=first, second=second))
    return filled[0][1] if filled else ""


def _by_shape(fields: tuple[Field, ...], text: str) -> dict[Field, Any]:
    """A row that takes a range or a list of steps: the one that the text is written as."""
    if len({field.kind.name for field in fields}) < len(fields) or not all(
        isinstance(field.kind, Numbers) for field in fields
    ):
        raise Unclear(SEVERAL_ITEMS.format(items=COMMA.join(field.label for field in fields)))
    refusals = []
    for field in fields:
        try:
            field.kind.parse(text)
        except Unreadable as error:
            refusals.append(error)
        else:
            return {field: text}
    raise Unclear(min(refusals, key=lambda error: error.code == "no_range").reason)


def _converted(field: Field, typed: Any, unit: str) -> Any:
    kind, spelling = field.kind, unit_spelling(unit)
    if not isinstance(kind, Number | Numbers) or not typed or typed == SLASH:
        return typed
    if not spelling or means_not_applicable(spelling):
        return typed
    given, wanted = SPELLINGS.get(spelling), UNITS[kind.unit]
    if given == wanted or spelling == fold(getattr(field, "misprinted_unit", "")):
        return typed
    if given is None or given.dimension != wanted.dimension:
        if re.search(r"[^\d\s.]$", typed):  # The value has a unit of its own.
            return typed
        if spelling in HORSEPOWER:
            raise Unreadable("horsepower", f"{typed} {unit}")
        raise Unclear(UNIT.format(given=quoted(unit), wanted=kind.unit or "/"))
    ratio = given.size / wanted.size
    if isinstance(kind, Number):
        return kind.dump(replace(kind, unit=given.symbol).parse(typed) * ratio)
    values = replace(kind, element=replace(kind.element, unit=given.symbol)).parse(typed)
    return kind.dump([value * ratio for value in values])
