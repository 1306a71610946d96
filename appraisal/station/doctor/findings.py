from dataclasses import dataclass
from enum import StrEnum


class Level(StrEnum):
    OK = "ok"
    WARNING = "warning"
    FAILING = "failing"


@dataclass(frozen=True)
class Finding:
    """How one thing stands and, unless all is well, what to do. Both are in the active language."""

    level: Level
    sentence: str
    advice: str = ""
