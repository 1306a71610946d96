"""The one way in which an inspector's values reach the sheets."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications.models import Machine
from appraisal.audit import entries
from appraisal.audit.entries import Change
from appraisal.audit.models import Entry
from appraisal.errors import Refused
from outlines.models import Sheet
from outlines.rules import Procedure, Rule
from outlines.rules.fields import Slot
from outlines.rules.labels import COMMA
from outlines.rules.results import Result

from ..book import Book
from ..lifts import wording
from ..lifts.watching import Watch
from ..models import Lift


class ReasonNeeded(Refused):
    def __init__(self, slots: list[Slot]) -> None:
        names = str(COMMA).join(str(slot.full_label) for slot in slots)
        super().__init__(_("Give a reason for correcting: %(names)s.") % {"names": names})


class LiftNeedsReason(ReasonNeeded):
    def __init__(self, lifted: Sequence[Result], revived: Sequence[Rule] = ()) -> None:
        if lifted:
            sentence = _("This lifts a result that is beyond its limit: %(names)s. Give a reason.")
            names = [each.full_label + " " + wording.value(each) for each in lifted]
        else:
            sentence = _(
                "These instruments make an invalid result count: %(names)s. Give a reason."
            )
            names = [rule.full_label for rule in revived]
        Refused.__init__(self, sentence % {"names": str(wording.listed(names)).strip()})


class Pen:
    """Writes to one machine's sheets, under the lock, and lets no failure vanish on the way.

    It checks no permission. With `may_owe`, a change that lifts a failure is kept though it has
    no reason, which is then owed: a tablet's changes were made long ago, and cannot be refused.
    """

    def __init__(
        self, book: Book, machine: Machine, actor: User, source: str = "", *, may_owe: bool = False
    ) -> None:
        self.book, self.machine = book, book.machines[machine.pk]
        self.actor, self.source, self.may_owe = actor, source, may_owe
        self.watch = Watch(book, self.machine, actor)
        self._changes: list[Change] = []
        self._pages: set[str] = set()

    @property
    def values(self) -> dict[str, Any]:
        """With what has been put and not yet written."""
        return self.watch.now.stored

    def has_page(self, key: str) -> bool:
        """A further model's pages may grow with the values that are put."""
        if key not in self._pages:
            self._pages |= {each.key for each in self.book.procedures(self.machine, self.values)}
        return key in self._pages

    def place(self, path: str) -> tuple[Procedure, Slot]:
        found = self.book.place(path)
        if found is None or not self.has_page(found[0].key):
            raise Refused(_("This machine's tests have no value “%(path)s”.") % {"path": path})
        return found

    def put(
        self,
        changes: Iterable[Change],
        reason: str = "",
        repeated: Sequence[Procedure] = (),
        *,
        unseen: bool = False,
    ) -> Lift | None:
        """Make changes that were typed at one moment, or raise Refused and make none.

        `reason` is for whatever they lift, if they carry none. `repeated`: they clear those pages.
        `unseen` is for `Watch.look`.
        """
        changes = list(changes)
        step = self.watch.look(changes, repeated, unseen=unseen)
        reason = reason or next((change.reason for change in changes if change.reason), "")
        if step.takes_reason:
            if not reason and not self.may_owe:
                raise LiftNeedsReason([*map(step.before.failure, step.lifted)], step.revived)
            causes = {entry.path for entry in step.causes}
            changes = [replace(c, reason=reason) if c.path in causes else c for c in changes]
        self._changes += changes
        return self.watch.take(step, reason)

    def finish(self) -> list[Entry]:
        """Write what has been put: one revision for each sheet."""
        by_part = defaultdict(list)
        for change in self._changes:
            by_part[Sheet.part_for(change.path)].append(change)
        by_sheet = {getattr(self.machine, part): own for part, own in by_part.items()}
        pk = self.machine.application_id
        written = entries.append_locked(by_sheet, self.actor, application_id=pk, source=self.source)
        self.watch.save()
        self._changes = []
        self.book.written += written
        self.book.changed()
        return written
