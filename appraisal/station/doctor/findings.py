from dataclasses import dataclass
from enum import StrEnum

from django.utils.translation import pgettext


class Level(StrEnum):
    OK = "ok"
    WARNING = "warning"
    FAILING = "failing"

    @property
    def label(self) -> str:
        return {
            Level.OK: pgettext("doctor", "In order"),
            Level.WARNING: pgettext("doctor", "Attention"),
            Level.FAILING: pgettext("doctor", "Fault"),
        }[self]


@dataclass(frozen=True)
class Finding:
    """How one thing stands and, unless all is well, what to do. Both are in the active language."""

    level: Level
    sentence: str
    advice: str = ""
