"""Where other features join the inspector's record. Register from a module that `case.py` imports.

    @extensions.record_part
    def outside_reports(book, record):
        return replace(record, external=[...])

    @extensions.extra_slots
    def instruments(book):
        return {"speed": [Slot("instruments.speed", Field("speed", label, Choices(options)))]}

    @extensions.hand_in_check
    def panel_sheet(book):
        yield Obstacle(_("The panel's signed sheet is missing."), url)

    @extensions.procedure_panel
    def panel_members(book, machine, procedure, user):
        return frame.Panel("fieldtests/panels/members.html", {...})   # or None

An extra slot is asked on its procedure's page, and has to be filled once the procedure has a
measured reading. It is stored, corrected, repeated and synced as a reading is, offline too, but
stays out of the record's values: a `record_part` finds it in `book.values(machine)`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from appraisal.accounts.models import User
from appraisal.applications.frame import Panel, Tab
from appraisal.applications.models import Machine
from appraisal.audit.models import Entry
from outlines.rules import Label, Procedure
from outlines.rules.fields import Slot
from outlines.rules.outline import Outline
from outlines.rules.records import Instruments, Record

if TYPE_CHECKING:
    from .book import Book

Hook = TypeVar("Hook")


class Obstacle(NamedTuple):
    """Why the record cannot be handed in yet, and where to mend that."""

    sentence: str
    url: str = ""


class Hooks(list[Hook], Generic[Hook]):
    def __call__(self, hook: Hook) -> Hook:
        self.append(hook)
        return hook


record_part: Hooks[Callable[[Book, Record], Record]] = Hooks()
extra_slots: Hooks[Callable[[Book], Mapping[str, Sequence[Slot]]]] = Hooks()
#: The instruments that a machine's record would carry with these values and unwritten entries.
instruments: Hooks[Callable[[Book, Machine, Mapping[str, Any], Sequence[Entry]], Instruments]] = (
    Hooks()
)
#: Paths that a feature writes from pages of its own, each with a heading, for wording history.
other_slots: Hooks[Callable[[Outline], Mapping[str, tuple[Label, Slot]]]] = Hooks()
#: A button beside the list of procedures.
index_action: Hooks[Callable[[Book, User], Tab | None]] = Hooks()
hand_in_check: Hooks[Callable[[Book], Iterable[Obstacle]]] = Hooks()
#: Work that is owed, shown above the list of procedures and on the page that its address names.
notice: Hooks[Callable[[Book], Iterable[Obstacle]]] = Hooks()
procedure_panel: Hooks[Callable[[Book, Machine, Procedure, User], Panel | None]] = Hooks()


def notices(book: Book) -> list[Obstacle]:
    return [each for hook in notice for each in hook(book)]
