"""Text in both of the station's languages."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any


class _Language:
    """Says which language `str(label)` uses. The Django app points it at the active one."""

    current: Callable[[], str | None] = staticmethod(lambda: "zh")


def follow_language(current: Callable[[], str | None]) -> None:
    _Language.current = staticmethod(current)


class Label:
    """Plain text, never markup. It prints in the active language, as a lazy translation does."""

    __slots__ = ("en", "zh")

    def __init__(self, zh: str, en: str | None = None) -> None:
        self.zh = zh
        self.en = zh if en is None else en

    def text(self, language: str | None) -> str:
        return self.en if language and language[:2] == "en" else self.zh

    def format(self, **parts: Label | str | int) -> Label:
        zh = {name: part.zh if isinstance(part, Label) else part for name, part in parts.items()}
        en = {name: part.en if isinstance(part, Label) else part for name, part in parts.items()}
        return Label(self.zh.format_map(zh), self.en.format_map(en))

    def join(self, parts: Iterable[Label]) -> Label:
        parts = list(parts)
        if len(parts) < 2:
            return parts[0] if parts else BLANK
        return Label(self.zh.join([p.zh for p in parts]), self.en.join([p.en for p in parts]))

    def to_json(self) -> dict[str, str]:
        return {"zh": self.zh, "en": self.en}

    @classmethod
    def from_json(cls, data: dict[str, str]) -> Label:
        return cls(data["zh"], data["en"])

    def __add__(self, other: Label | str) -> Label:
        if isinstance(other, str):
            return Label(self.zh + other, self.en + other)
        return Label(self.zh + other.zh, self.en + other.en)

    def __radd__(self, other: str) -> Label:
        return Label(other + self.zh, other + self.en)

    def __str__(self) -> str:
        return self.text(_Language.current())

    def __repr__(self) -> str:
        return f"Label({self.zh!r}, {self.en!r})"

    def __bool__(self) -> bool:
        return bool(self.zh or self.en)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Label) and (self.zh, self.en) == (other.zh, other.en)

    def __hash__(self) -> int:
        return hash((self.zh, self.en))


class Deferred(Label):
    """Worded by `word(*facts, language)`, in each language only when that one is first read.

    The facts must never change. A copy or a pickle is a plain label, and holds none of them.
    """

    __slots__ = ("_en", "_zh", "facts", "word")

    def __init__(self, word: Callable[..., str], *facts: Any) -> None:
        self.word, self.facts = word, facts
        self._zh: str | None = None
        self._en: str | None = None

    @property
    def zh(self) -> str:  # type: ignore[override]
        if self._zh is None:
            self._zh = self.word(*self.facts, "zh")
        return self._zh

    @property
    def en(self) -> str:  # type: ignore[override]
        if self._en is None:
            self._en = self.word(*self.facts, "en")
        return self._en

    def __reduce__(self) -> tuple[type[Label], tuple[str, str]]:
        return Label, (self.zh, self.en)


BLANK = Label("")
COMMA = Label("、", ", ")
SEMICOLON = Label("；", "; ")
COLON = Label("：", ": ")
SENTENCES = Label("", " ")
LINES = Label("\n")
