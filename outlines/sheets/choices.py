"""Gives the boxes of one cell to the items that share it."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from ..rules.fields import Field
from ..rules.items import Item
from ..rules.kinds import OTHER, Choice, Choices, Text, YesNo
from ..rules.labels import COMMA, Label
from ..rules.typed import fold, tidy
from .lines import Unclear, quoted
from .ticks import Box, Boxes

NONE = "none"
_OTHER_NAMES = ("其他", "其它", "other")

NO_SUCH = Label(
    "“{text}”不是可选项之一（{options}）。", "“{text}” is not one of the choices ({options})."
)
SAY_OTHER = Label("如属其他，请写成“其他：……”。", " For anything else, write “Other: …”.")
SEVERAL = Label(
    "“{item}”只能选一项，这里选了“{first}”和“{second}”。",
    "“{item}” takes one choice, but both “{first}” and “{second}” are ticked.",
)
WHOSE = Label(
    "无法确定“{text}”指的是哪一个（{captions}）。请写明，如“{example}：{text}”。",
    "It is unclear which “{text}” is meant ({captions}). Say so, as in “{example}: {text}”.",
)
UNMARKED = Label(
    "“{text}”前没有方框或勾，无法确定是否选中。",
    "“{text}” has neither a box nor a tick, so it may or may not be chosen.",
)
STRAY = Label("无法理解“{text}”。", "“{text}” was not understood.")


def captions_in(*labels: Label) -> list[str]:
    """The parts that a name announces: 前 and 后 in 行走驱动方式（前/后）."""
    brackets = (re.findall(r"\(([^()]+/[^()]+)\)", tidy(label.zh)) for label in labels)
    return [fold(part) for found in brackets for each in found for part in each.split("/")]


def is_choice(field: Field) -> bool:
    return isinstance(field.kind, Choice | YesNo)


def options_of(field: Field) -> dict[Any, Label]:
    kind = field.kind
    assert isinstance(kind, Choice | YesNo)
    return {True: kind.yes, False: kind.no} if isinstance(kind, YesNo) else kind.options


def _names(field: Field) -> dict[str, Any]:
    kind = field.kind
    assert isinstance(kind, Choice | YesNo)
    names: dict[str, Any] = {n: v for n, v in kind.names().items() if re.search(r"\w", n)}
    # 自走轮式 leaves out the first 式.
    short = {name[:-1]: v for name, v in names.items() if len(name) > 2 and name.endswith("式")}
    return short | ({"无": NONE} if NONE in names.values() else {}) | names


class ChoiceCell:
    """`fields` are those that share the cell: choices, and what is written in beside them."""

    def __init__(self, fields: Sequence[Field], captions: Sequence[str]) -> None:
        self.names = {field: _names(field) for field in fields if is_choice(field)}
        self.other_texts = {
            f: f.other_text for f in self.names if isinstance(f, Item) and f.other_text is not None
        }
        self.written_in = [
            f for f in fields if f not in self.names and f not in self.other_texts.values()
        ]
        self.captions = list(captions)
        self.sides = {fold(f.label.zh): f for f in self.names if fold(f.label.zh) in captions}
        self.sides |= {fold(f.label.en): f for f in self.sides.values()}
        every = {name for names in self.names.values() for name in names}
        rests = {n.removeprefix(c) for n in every for c in captions if n.startswith(c)}
        self.boxes = Boxes({*every, *rests, *_OTHER_NAMES}, {*captions, *self.sides}, _OTHER_NAMES)

    def read(self, text: str) -> dict[Field, Any]:
        """What each field was given, as it might have been typed. Raises Unclear."""
        boxes = self.boxes.read(self._captioned(text))
        chosen: dict[Field, dict[Any, str]] = {}
        answers: dict[Field, Any] = {}
        is_marked = any(box.ticked is not None for box in boxes if box.text)
        has_empty = any(box.ticked is False for box in boxes if box.text)
        passed_over = []
        for box in boxes:
            if not box.text or (box.ticked is False and not box.words and _is_plain(box)):
                continue
            field, option = self._meaning(box)
            if field is None:
                self._write_in(answers, box, box.words if box.name else f"{box.text} {box.words}")
            elif box.ticked is None and is_marked and not box.words:
                passed_over.append((field, box))
            else:
                # Writing beside a box chooses it, ticked or not.
                chosen.setdefault(field, {})[option] = box.text
                if option == OTHER and field in self.other_texts:
                    answers[self.other_texts[field]] = _bare(box.words)
                elif box.words:
                    self._write_in(answers, box, box.words)
        for field, box in passed_over:
            if has_empty or field not in chosen:
                raise Unclear(UNMARKED.format(text=box.text))
        for field, options in chosen.items():
            answers[field] = _answer(field, options)
        for box in boxes if chosen else ():
            side = self.sides.get(box.caption)
            if side is not None and side not in chosen and NONE in options_of(side):
                answers[side] = NONE
        return answers

    def _captioned(self, text: str) -> str:
        """Under 前/后, 机械驱动/液压驱动 gives each in turn."""
        parts = re.split("[/／]", text)
        if not self.sides or len(parts) != len(self.captions) or re.search("[:：]", text):
            return text
        return " ".join(f"{c}:{part}" for c, part in zip(self.captions, parts, strict=True))

    def _meaning(self, box: Box) -> tuple[Field | None, Any]:
        if not box.name:
            return None, None
        side = self.sides.get(box.caption)
        found = [
            (field, names[name])
            for field, names in self.names.items()
            if side in (None, field)
            for name in {box.caption + box.name, box.name} & names.keys()
        ]
        if len(found) == 1:
            return found[0]
        if box.name in _OTHER_NAMES and not found:
            return None, None
        if not self.captions:
            raise Unclear(STRAY.format(text=box.text))
        captions = "/".join(self.captions)
        raise Unclear(WHOSE.format(text=box.text, captions=captions, example=self.captions[0]))

    def _write_in(self, answers: dict[Field, Any], box: Box, words: str) -> None:
        """Words go to a text only after "other", and to a number wherever they stand."""
        is_other = box.name in _OTHER_NAMES
        takers = [f for f in self.written_in if isinstance(f.kind, Text) == is_other]
        words = _bare(words)
        fits = words if is_other else re.match(r"\W*\d", words) and (box.name or not box.ticked)
        if fits and len(takers) == 1 and takers[0] not in answers:
            answers[takers[0]] = words
            return
        if is_other and takers and not words:
            raise Unclear(
                Label("选了“其他”，但没有说明。", "“Other” is ticked, but not described.")
            )
        options = [label for field in self.names for label in options_of(field).values()]
        text = quoted(box.text if is_other else words)
        sentence = NO_SUCH.format(text=text, options=COMMA.join(dict.fromkeys(options)))
        allows_other = self.other_texts or any(isinstance(f.kind, Text) for f in self.written_in)
        raise Unclear(sentence + SAY_OTHER if allows_other else sentence)


@lru_cache(maxsize=256)
def choice_cell(fields: tuple[Field, ...], captions: tuple[str, ...] = ()) -> ChoiceCell:
    return ChoiceCell(fields, captions)


def _is_plain(box: Box) -> bool:
    """An unticked box that the outline lacks is harmless, unless a strange mark stands in it."""
    return bool(box.name) or re.match("[\u4e00-\u9fff0-9]", box.text) is not None


def _bare(words: str) -> str:
    words = words.strip(" \n_＿")
    inner = re.fullmatch(r"[(（]([^()（）]*)[)）]", words)
    return inner[1].strip(" _＿") if inner else words


def _answer(field: Field, options: dict[Any, str]) -> Any:
    if isinstance(field.kind, Choices):
        return list(options)
    if len(options) > 1:
        first, second, *_ = (options_of(field)[option] for option in options)
        raise Unclear(SEVERAL.format(item=field.label, first=first, second=second))
    return next(iter(options))
