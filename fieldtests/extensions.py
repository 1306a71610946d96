"""The hooks through which other features join the inspector's record."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from appraisal.accounts.models import User
from appraisal.applications.frame import Panel, Tab
from appraisal.applications.models import Machine
from appraisal.audit.models import Entry
from appraisal.hooks import Hook
from outlines.rules import Label, Procedure
from outlines.rules.fields import Slot
from outlines.rules.outline import Outline
from outlines.rules.records import Instruments

from .book import Book
from .book import extra_slots as extra_slots
from .book import record_part as record_part

Hooks = Hook  # Released name.


class Obstacle(NamedTuple):
    """Why the record cannot be handed in yet, and where to mend that."""

    sentence: str
    url: str = ""


#: The instruments that a machine's record would carry with these values and unwritten entries.
instruments: Hook[Callable[[Book, Machine, Mapping[str, Any], Sequence[Entry]], Instruments]] = (
    Hook()
)
#: Paths that a feature writes from pages of its own, each with a heading, for wording history.
other_slots: Hook[Callable[[Outline], Mapping[str, tuple[Label, Slot]]]] = Hook()
#: A button beside the list of procedures.
index_action: Hook[Callable[[Book, User], Tab | None]] = Hook()
hand_in_check: Hook[Callable[[Book], Iterable[Obstacle]]] = Hook()
#: Work that is owed, shown above the list of procedures and on the page that its address names.
notice: Hook[Callable[[Book], Iterable[Obstacle]]] = Hook()
#: Those of `hand_in_check` and `notice` that static/field/obstacles.js makes on the tablet too.
mirrored_check: Hook[Callable[[Book], Iterable[Obstacle]]] = Hook()
#: More keys for what a tablet stores. Each entry page and each sync asks, so it has to be quick.
snapshot_part: Hook[Callable[[Book], Mapping[str, Any]]] = Hook()
procedure_panel: Hook[Callable[[Book, Machine, Procedure, User], Panel | None]] = Hook()


def notices(book: Book) -> list[Obstacle]:
    return [each for hook in notice for each in hook(book)]


def unmirrored_obstacles(book: Book) -> list[Obstacle] | None:
    """What the checks find that a tablet cannot make. None if there is no such check."""
    checks = [each for each in (*hand_in_check, *notice) if each not in mirrored_check]
    return list(dict.fromkeys(each for check in checks for each in check(book))) if checks else None
