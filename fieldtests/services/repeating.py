"""Start a procedure afresh, keeping the attempt on record."""

from dataclasses import dataclass, replace
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications.models import Machine
from appraisal.audit import log
from appraisal.audit.entries import Change
from appraisal.errors import Refused
from outlines.rules import Procedure
from outlines.rules.judging import MachineJudge
from outlines.rules.results import Result, Status

from ..additions import has_surplus
from ..book import Book
from ..lifts.moments import Moment
from ..models import Attempt, Lift
from .pen import Pen
from .recording import LONGEST_REASON, checked_reason, open_book

SOURCE = "repeat"


@dataclass(frozen=True)
class Ending:
    """An attempt as it would end now."""

    procedure: Procedure
    values: dict[str, Any]
    results: list[Result]
    set_aside: bool


@transaction.atomic
def repeat(
    machine: Machine,
    procedure: Procedure,
    actor: User,
    reason: str = "",
    *,
    attempt: int | None = None,
) -> list[Attempt]:
    """End the present attempt. With `attempt`, do nothing if that one has ended already."""
    book = open_book(machine.application, actor)
    if attempt is not None and attempt != book.attempt_number(machine, procedure):
        return []
    return end_attempts(Pen(book, machine, actor), procedure, Change("", None, reason))


def end_attempts(pen: Pen, procedure: Procedure, blank: Change) -> list[Attempt]:
    """`blank` carries the reason and the times for the entries that clear the readings."""
    pen.finish()
    book, machine = pen.book, pen.machine
    blank = replace(blank, reason=checked_reason(blank.reason))
    endings = plan(book, machine, procedure)
    if not endings:
        raise Refused(_("Nothing has been recorded for this test yet."))
    pages = [ending.procedure for ending in endings]
    paths = [path for ending in endings for path in ending.values]
    lifts = pen.watch.look((Change(path, None) for path in paths), pages).takes_reason
    if lifts and pen.may_owe:
        blank = replace(blank, reason="" if _is_automatic(blank.reason, endings) else blank.reason)
    elif not blank.reason and any(ending.set_aside for ending in endings):
        raise Refused(_("Give a reason for setting this test aside."))
    lift = pen.put((replace(blank, path=path) for path in paths), repeated=pages)
    source, pen.source = pen.source, SOURCE
    pen.finish()
    pen.source = source
    return [_keep(pen, ending, blank.reason, lift) for ending in endings]


def _is_automatic(reason: str, endings: list[Ending]) -> bool:
    """A tablet that sees only an invalid test sends why it is invalid, which nobody typed."""
    invalid = (r.reason for each in endings for r in each.results if r.status is Status.INVALID)
    return any(reason == text[:LONGEST_REASON].strip() for r in invalid for text in (r.zh, r.en))


def plan(book: Book, machine: Machine, procedure: Procedure) -> list[Ending]:
    """The procedure, and each test that its broken conditions made invalid.

    Those must be repeated with it: otherwise recording better conditions would bring back
    readings that were taken under the bad ones.
    """
    values = book.outline_values(machine)
    without = {
        path: v
        for path, v in values.items()
        if book.outline.procedure_of.get(path) is not procedure
    }
    before, after = MachineJudge(book.outline, values), MachineJudge(book.outline, without)
    spoiled = [
        other
        for other in book.procedures(machine)
        if other is not procedure
        and any(
            before.decision(rule).status is Status.INVALID
            and after.decision(rule).status is not Status.INVALID
            for rule in other.rules
        )
    ]
    short = {rule.procedure for rule in Moment.of(book, machine).short}
    own, *others = (_ending(book, machine, p, p.key in short) for p in (procedure, *spoiled))
    return [ending for ending in (own, *others) if ending.values] if own.values else []


def _ending(book: Book, machine: Machine, procedure: Procedure, is_short: bool) -> Ending:
    stored = book.values(machine)
    values = {s.path: stored[s.path] for s in book.slots_of(procedure) if s.path in stored}
    results = book.results(machine, procedure)
    statuses = {result.status for result in results}
    # A broken condition does not make the repeat a free one if the readings miss the limit, or
    # ever did. Nor does a surplus of readings, which has no value and so might hide that.
    is_overfull = any(has_surplus(s, values.get(s.path)) for s in procedure.slots)
    has_failed = machine.failures.filter(
        procedure=procedure.key, attempt=book.attempt_number(machine, procedure)
    )
    is_invalid = Status.INVALID in statuses and not statuses & {Status.PASS, Status.FAIL}
    is_free = is_invalid and not (is_short or is_overfull or has_failed.exists())
    return Ending(procedure, values, results, not is_free)


def _keep(pen: Pen, ending: Ending, reason: str, lift: Lift | None) -> Attempt:
    book, procedure = pen.book, ending.procedure
    attempt = Attempt.objects.create(
        machine=pen.machine,
        procedure=procedure.key,
        number=book.attempt_number(pen.machine, procedure),
        values=ending.values,
        worded=[
            [slot.full_label.to_json(), slot.kind.describe(ending.values[slot.path]).to_json()]
            for slot in book.slots_of(procedure)
            if slot.path in ending.values
        ],
        judged=[r.to_json() for r in ending.results if r.status is not Status.NOT_APPLICABLE],
        set_aside=ending.set_aside,
        reason=reason,
        lift=lift if ending.set_aside else None,
        actor=pen.actor,
    )
    book.attempts.append(attempt)
    log.record(
        "test.set_aside" if ending.set_aside else "test.repeated",
        pen.actor,
        book.application.pk,
        attempt=attempt.pk,
        procedure=procedure.label.to_json(),
        reason=reason,
        seal=attempt.seal(),
    )
    return attempt
