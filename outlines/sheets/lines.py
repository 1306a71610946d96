"""What came of reading a file: each row as it was typed and as it was read."""

from dataclasses import dataclass, field
from typing import Any

from ..rules.labels import COLON, Label

LONGEST_QUOTE = 60


class Unclear(ValueError):
    """One cell has no single reading. The rest of the file may still be read."""

    def __init__(self, reason: Label | str) -> None:
        self.reason = str(reason)
        super().__init__(self.reason)


@dataclass
class Line:
    """One row, worded in the active language. `values` are stored values by path.

    A line with a `problem` has no values. One with neither is `skipped`, or explains in `note`.
    """

    place: str
    name: str
    typed: str = ""
    values: dict[str, Any] = field(default_factory=dict)
    problem: str = ""
    note: str = ""
    skipped: bool = False

    def refuse(self, reason: Label | str) -> None:
        self.values, self.problem, self.note = {}, str(reason), ""

    @property
    def cause(self) -> str:
        return f"{self.place} {quoted(self.name)}".strip() + str(COLON) + self.problem


@dataclass
class Reading:
    lines: list[Line]

    @property
    def values(self) -> dict[str, Any]:
        return {path: value for line in self.lines for path, value in line.values.items()}

    @property
    def problems(self) -> list[Line]:
        return [line for line in self.lines if line.problem]

    @property
    def skipped(self) -> list[Line]:
        """Titles, notes and signature lines."""
        return [line for line in self.lines if line.skipped]


def quoted(text: str, longest: int = LONGEST_QUOTE) -> str:
    """On one line, and cut short."""
    text = " ".join(text.split())
    return text if len(text) <= longest else text[:longest] + "…"


def refuse_contradictions(lines: list[Line]) -> None:
    """Where two lines give one item different values, neither is taken."""
    sentence = Label(
        "与 {place} 是同一项目，但填写的内容不同。请只保留一处。",
        "{place} gives the same item another value. Keep only one of them.",
    )
    givers: dict[str, list[tuple[Line, Any]]] = {}
    for line in lines:
        for path, value in line.values.items():
            givers.setdefault(path, []).append((line, value))
    for (first, kept), *later in givers.values():
        if rival := next((line for line, value in later if value != kept), None):
            first.refuse(sentence.format(place=rival.place))
            for line, _ in later:
                line.refuse(sentence.format(place=first.place))
