"""A file as it was read, held against what is stored, until its owner has looked it over.

Nothing is kept on the server. The page carries the preview, signed, so that what is saved is what
was shown, from the file that is named.
"""

from collections.abc import Collection, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from django.core import signing
from django.utils.translation import gettext as _

from appraisal.errors import Refused
from outlines.rules.fields import Slot
from outlines.sheets.lines import Line

LIFETIME_SECONDS = 24 * 60 * 60
LONGEST_SHOWN = 600


@dataclass(frozen=True)
class Value:
    """`label` is given where a line has several. `old` is what it would replace."""

    label: str
    shown: str
    old: str


@dataclass(frozen=True)
class Row:
    """`changes` are the line's values that are not yet stored, nor given by an earlier line."""

    number: int
    line: Line
    values: list[Value]
    changes: dict[str, Any]

    @property
    def replaces(self) -> bool:
        return any(value.old for value in self.values)


@dataclass
class Preview:
    """`seen` are the stored values that it was held against, and `attempts` the tests' numbers."""

    source: str
    lines: list[Line]
    seen: dict[str, Any] = field(default_factory=dict)
    attempts: dict[str, int] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for line in self.lines:
            line.name, line.typed = _clipped(line.name), _clipped(line.typed)

    def hold_against(self, stored: Mapping[str, Any]) -> None:
        paths = (path for line in self.lines for path in line.values)
        self.seen = {path: stored[path] for path in paths if path in stored}

    def signed(self, purpose: str) -> str:
        return signing.dumps(asdict(self), salt=purpose, compress=True)

    @classmethod
    def from_signed(cls, text: str, purpose: str) -> "Preview":
        try:
            data = signing.loads(text, salt=purpose, max_age=LIFETIME_SECONDS)
        except signing.BadSignature:
            raise Refused(_("This preview has expired. Choose the file again.")) from None
        return cls(**data | {"lines": [Line(**line) for line in data["lines"]]})

    @property
    def problems(self) -> list[Line]:
        return [line for line in self.lines if line.problem]

    @property
    def skipped(self) -> list[Line]:
        return [line for line in self.lines if line.skipped]

    def rows(self, slots: Mapping[str, Slot]) -> list[Row]:
        """The lines that were understood."""
        rows, given = [], dict(self.seen)
        for number, line in enumerate(self.lines):
            if line.problem or line.skipped:
                continue
            changes = {path: new for path, new in line.values.items() if new != given.get(path)}
            values = [
                Value(
                    str(slots[path].label) if len(line.values) > 1 else "",
                    str(slots[path].kind.describe(new)),
                    str(slots[path].kind.describe(given.get(path))) if path in changes else "",
                )
                for path, new in line.values.items()
            ]
            rows.append(Row(number, line, values, changes))
            given |= changes
        return rows

    def changes(self, slots: Mapping[str, Slot], taken: Collection[str]) -> dict[str, Any]:
        """Those of the rows whose numbers are `taken`."""
        rows = (row for row in self.rows(slots) if str(row.number) in taken)
        return {path: value for row in rows for path, value in row.changes.items()}


def _clipped(text: str) -> str:
    text = "".join(c if c.isprintable() or c.isspace() else "\ufffd" for c in text)
    return text if len(text) <= LONGEST_SHOWN else text[:LONGEST_SHOWN] + "…"
