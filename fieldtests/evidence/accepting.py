"""An assigned inspector accepts an outside report, corrects what was copied, or drops it."""

from collections.abc import Mapping
from contextlib import AbstractContextManager
from typing import Any

from django.core.files import File
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications import uploads
from appraisal.applications.models import Application, Attachment
from appraisal.applications.services import files
from appraisal.audit import entries, log
from appraisal.audit.entries import Change
from appraisal.errors import Refused
from outlines.rules.labels import COMMA, Label

from ..book import Book
from ..lifts import wording
from ..lifts.watching import keep
from ..models import Lift
from ..models.attempts import Lifted
from ..services import recording
from ..services.pen import LiftNeedsReason
from .outside import FIELD_TRIAL, HEADING, Cells, cells_of

DROPPED = Label("不再采信外部报告 {number}。", "Outside report {number} is no longer relied on.")


def accept(
    application: Application,
    section: str,
    actor: User,
    typed: Mapping[str, Any],
    file: File | None = None,
    *,
    reason: str = "",
    seen: Mapping[str, Any] | None = None,
) -> None:
    """Store `{path of a cell: what was typed}`, as `recording.save` stores readings.

    The issuer, qualification, number and file are needed at once. A result may follow later,
    and is missing until then.
    """
    cells = _cells(application, section)
    slots = {slot.path: slot for slot in cells.slots}
    if unknown := set(typed) - (set(slots) - {cells.file.path}):
        raise Refused(_("This machine's tests have no value “%(path)s”.") % {"path": min(unknown)})
    given = {path: recording.cleaned(slots[path], text) for path, text in typed.items()}
    reason = recording.checked_reason(reason)
    storing: AbstractContextManager[Any] = transaction.atomic()
    if file is not None:
        upload = uploads.check(file)
        given[cells.file.path] = f"{upload.name} ({upload.sha256})"
        storing = files.storing(upload, application.main, cells.file_kind, actor)
    with storing as attachment:
        book = recording.open_book(application, actor)
        old = cells.stored(book)
        changed = [slots[path] for path, value in given.items() if old.get(path) != value]
        if seen is not None and (
            overtaken := [slot for slot in changed if seen.get(slot.path) != old.get(slot.path)]
        ):
            raise recording.ChangedMeanwhile(overtaken, old)
        _check(cells, old | given)
        if not reason and (corrected := [slot for slot in changed if slot.path in old]):
            raise recording.ReasonNeeded(corrected)
        if cells.file in changed:
            _set_file_aside(book, cells)
            attachment.save()
        changes = [Change(s.path, given[s.path], reason if s.path in old else "") for s in changed]
        causes = [
            wording.of_slot(HEADING + " · " + s.full_label, s, old.get(s.path), given[s.path])
            for s in changed
        ]
        _write(book, cells, actor, changes, causes, reason)
        if not old:
            _log("outside_report.accepted", book, cells, actor, given)


@transaction.atomic
def drop(application: Application, section: str, actor: User, reason: str) -> None:
    """The station's own tests count again. What the report gave stays in the history."""
    cells = _cells(application, section)
    book = recording.open_book(application, actor)
    if not (reason := recording.checked_reason(reason)):
        raise Refused(_("Give the reason."))
    if old := cells.stored(book):
        _set_file_aside(book, cells)
        changes = [Change(path, None, reason) for path in old]
        cause = DROPPED.format(number=old[cells.facts["number"].path])
        _write(book, cells, actor, changes, [cause], reason)
        _log("outside_report.dropped", book, cells, actor, old, reason=reason)


def _write(
    book: Book, cells: Cells, actor: User, changes: list[Change], causes: list[Label], reason: str
) -> None:
    """A failure that the report gave is lifted as one of the station's is: with a reason."""
    _results, before = cells.judged(book)
    entries.append(book.main.formulas, changes, actor, application_id=book.application.pk)
    book = Book(book.application)
    results, after = cells.judged(book)
    if not (lifted := [failure for key, failure in before.items() if key not in after]):
        return
    if not reason:
        raise LiftNeedsReason(lifted)
    now = results | book.judgement.results
    findings = [Lifted([each], now[each.key], is_revived=False) for each in lifted]
    facts = {"machine": book.main, "reason": reason, "actor": actor, "at": timezone.now()}
    keep(Lift.of(findings, causes, is_repeat=False, **facts))


def _cells(application: Application, section: str) -> Cells:
    if cells := cells_of(application.outline).get(section):
        return cells
    raise Refused(_("The outline accepts no outside report for this section."))


def _check(cells: Cells, values: Mapping[str, Any]) -> None:
    needed = [*cells.facts.values(), cells.file, *([cells.use["kind"]] if cells.trial else [])]
    if lacking := [str(slot.label) for slot in needed if values.get(slot.path) in (None, "/")]:
        raise Refused(
            _("An outside report needs: %(names)s.") % {"names": str(COMMA).join(lacking)}
        )
    if cells.trial and values[cells.use["kind"].path] == FIELD_TRIAL:
        seasons, hours = (
            None if (value := values.get(slot.path)) == "/" else slot.kind.parse(value)
            for slot in (cells.use["seasons"], cells.use["hours"])
        )
        if not cells.trial.is_enough_use(seasons, hours):
            raise Refused(str(cells.trial.rule))


def _set_file_aside(book: Book, cells: Cells) -> None:
    current = Attachment.objects.current().filter(machine=book.main, kind=cells.file_kind)
    current.update(removed_at=timezone.now())


def _log(
    code: str, book: Book, cells: Cells, actor: User, values: Mapping[str, Any], **data: str
) -> None:
    facts = {key: values[slot.path] for key, slot in cells.facts.items()}
    log.record(code, actor, book.application.pk, section=cells.section.key, **facts, **data)
