"""Reads a cell of tick boxes: "前：☑机械驱动 □液压驱动", "轮式√ 履带式", or just "轮式"."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from ..rules.labels import Label
from ..rules.typed import tidy
from .lines import Unclear, quoted

_BOX = "[□☐○◯▢◻❏❑⬜]"
_TICK = "[√✓✔✅🗸]"
_FULL = "[☑☒■▣●◉◼⬛⊠⊙🗹]"
_MARK = (
    rf"(?P<ticked>{_BOX}\s*{_TICK}|(?<![^\s:;,、]){_TICK}{_BOX}|{_FULL}{_TICK}?"
    rf"|[(\[【]\s*(?:{_TICK}|[xv])\s*[)\]】]|{_TICK})"
    rf"|(?P<empty>{_BOX}|[(\[【]\s*[)\]】])"
)
_MARKS = re.compile(_MARK, re.IGNORECASE)
_FILLER = re.compile(r"[\s、,;:/+_.。&\-—]*(?:[和及与][\s、,;:/]*)?")
_PROMPT = re.compile(r"[(（](?:根据实际情况填写|请说明|请注明|请填写)[)）]")
_HAN = re.compile("[\u4e00-\u9fff]")

BETWEEN = Label(
    "无法确定“{text}”中的勾属于哪个选项。请把 ☑ 放在所选项目的前面。",
    "It is unclear which choice the tick in “{text}” belongs to. Put ☑ in front of the choice.",
)
MIXED = Label(
    "☒ 与其他勾选符号混用，无法确定 ☒ 表示选中还是不选。请只用一种。",
    "☒ is used beside another kind of tick, so it may mean yes or no. Use one kind.",
)


@dataclass
class Box:
    """One choice as the cell has it. `ticked` is None where it has no mark at all.

    `name` is the folded name of a known choice, else blank. `words` were written after it.
    """

    caption: str
    name: str
    text: str
    ticked: bool | None = None
    words: str = ""


@dataclass
class _Token:
    kind: str  # name, caption, ticked, empty or free
    start: int
    end: int
    name: str = ""

    @property
    def is_mark(self) -> bool:
        return self.kind in ("ticked", "empty")


def has_marks(text: str) -> bool:
    return _MARKS.search(_narrow(text)) is not None


def has_ticks(text: str) -> bool:
    return any(found["ticked"] for found in _MARKS.finditer(_narrow(text)))


class Boxes:
    """`names` and `captions` are folded. Any words may follow one of `open_ended`."""

    def __init__(
        self, names: Iterable[str], captions: Iterable[str] = (), open_ended: Iterable[str] = ()
    ) -> None:
        self.captions, self.open_ended = set(captions), set(open_ended)
        self.words = sorted({*names, *self.captions} - {""}, key=lambda word: (-len(word), word))
        spelt = [_pattern(word) for word in self.words]
        # The character 口 is often typed for a box.
        mouth = [f"(?P<mouth>(?<![^\\s:])口(?=\\s*(?:{'|'.join(spelt)})))"] if spelt else []
        known = (f"(?P<w{i}>{each})" for i, each in enumerate(spelt))
        self.pattern = re.compile("|".join([*known, _MARK, *mouth]), re.IGNORECASE)

    def read(self, text: str) -> list[Box]:
        """Raises Unclear. A caption with nothing after it gives a box with no name or text."""
        if "☒" in text and has_ticks(text.replace("☒", "")):
            raise Unclear(MIXED)
        text = _PROMPT.sub("", text)
        parts: list[tuple[str, list[_Token]]] = [("", [])]
        for token in self._tokens(_narrow(text)):
            if token.kind == "caption":
                _drop_caption_box(parts[-1][1], token)
                parts.append((token.name, []))
            else:
                parts[-1][1].append(token)
        boxes = []
        for caption, tokens in parts:
            boxes += _boxes(text, caption, tokens) or [Box(caption, "", "", False)] * bool(caption)
        return boxes

    def _tokens(self, text: str) -> list[_Token]:
        tokens: list[_Token] = []
        position = 0
        while position < len(text):
            found = self.pattern.search(text, position)
            _add_free(tokens, text, position, found.start() if found else len(text))
            if not found:
                break
            group, position = found.lastgroup or "", found.end()
            if not group.startswith("w"):
                tokens.append(_Token("empty" if group == "mouth" else group, *found.span()))
                continue
            word = self.words[int(group[1:])]
            tokens.append(
                _Token("caption" if word in self.captions else "name", *found.span(), word)
            )
            if word in self.open_ended:
                following = _MARKS.search(text, position)
                end = following.start() if following else len(text)
                _add_free(tokens, text, position, end)
                position = end
        return self._without_fragments(tokens, text)

    def _without_fragments(self, tokens: list[_Token], text: str) -> list[_Token]:
        """半履带式 is a word of its own, not 履带式 with something before it."""
        result: list[_Token] = []
        for token in tokens:
            last = result[-1] if result else None
            if last and last.end == token.start and not (last.is_mark or token.is_mark):
                runs_on = token.kind == "free" and _HAN.match(text, token.start)
                if last.kind == "free" or (runs_on and last.name not in self.open_ended):
                    result[-1] = _Token("free", last.start, token.end)
                    continue
            result.append(token)
        return result


def _narrow(text: str) -> str:
    """Tidied character for character, so that positions stay the same."""
    narrowed = (tidy(character) or " " for character in text)
    return "".join(new if len(new) == 1 else old for old, new in zip(text, narrowed, strict=True))


def _pattern(word: str) -> str:
    spaced = r"\s*".join("[×x*]" if c == "×" else re.escape(c) for c in word)
    before = "(?<![a-z0-9])" if re.match("[a-z0-9]", word) else ""
    return before + spaced + ("(?![a-z0-9])" if re.match("[a-z0-9]", word[-1]) else "")


def _add_free(tokens: list[_Token], text: str, start: int, end: int) -> None:
    piece = text[start:end]
    if not _FILLER.fullmatch(piece.replace("(", "").replace(")", "")):
        first = start + len(piece) - len(piece.lstrip(" \t\n:_、,;"))
        tokens.append(_Token("free", first, start + len(piece.rstrip(" \t\n_、,;。"))))


def _drop_caption_box(tokens: list[_Token], caption: _Token) -> None:
    """Some put a box before 立式 too. It says nothing that the boxes after it do not."""
    if tokens and tokens[0].is_mark and tokens[-1].is_mark and tokens[-1].end == caption.start:
        tokens.pop()


def _boxes(text: str, caption: str, tokens: list[_Token]) -> list[Box]:
    solid = [token for token in tokens if token.kind != "free"]
    leading = bool(tokens) and tokens[0].is_mark
    trailing = not leading and bool(solid) and solid[-1].is_mark
    boxes: list[Box] = []
    waiting: _Token | None = None  # a mark that belongs to what follows
    for last, token, following in zip([None, *tokens], tokens, [*tokens[1:], None], strict=False):
        if token.is_mark:
            is_before = not trailing and _is_before(text, last, token, following, leading)
            if is_before:
                waiting = token
            elif boxes:
                boxes[-1].ticked = boxes[-1].ticked or token.kind == "ticked"
            elif token.kind == "ticked":
                raise Unclear(BETWEEN.format(text=quoted(text)))
            continue
        written = text[token.start : token.end]
        has_own_mark = waiting or (
            trailing and last and last.is_mark and following and following.is_mark
        )
        if token.kind == "free" and boxes and not has_own_mark:
            boxes[-1].words = f"{boxes[-1].words} {written}".strip()
        else:
            ticked = waiting.kind == "ticked" if waiting else None
            boxes.append(Box(caption, token.name, written, ticked))
            waiting = None
    return boxes


def _is_before(
    text: str, last: _Token | None, mark: _Token, following: _Token | None, leading: bool
) -> bool:
    """Whether a mark belongs to what follows it. In a `leading` cell, the first one does."""
    if following is None:
        return False
    touches_last = last is not None and last.end == mark.start and not last.is_mark
    touches_next = following.start == mark.end
    if following.is_mark:
        if mark.kind == "empty" or (touches_last and not touches_next):
            return False
    elif leading:
        is_stroke = re.fullmatch(_TICK, text[mark.start : mark.end])  # as in "□喷幅√ 12"
        return not (is_stroke and touches_last and not touches_next and following.kind == "free")
    elif touches_last != touches_next:
        return touches_next
    raise Unclear(BETWEEN.format(text=quoted(text)))
