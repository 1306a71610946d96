"""What no longer counts towards the conclusion: results that were lifted, and tests set aside."""

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.platypus import Flowable

from fieldtests.lifts import wording
from fieldtests.lifts.lines import LiftLine
from fieldtests.models import Attempt
from outlines.rules import Label
from outlines.rules.labels import COLON, SEMICOLON, SENTENCES
from outlines.rules.results import Status
from reports.document.sources import Sources
from reports.pdf import page
from reports.pdf.tables import CELL, Band, Column, Row, table

SMALL = CELL.but(size=9)


def story(sources: Sources) -> list[Flowable]:
    # An invalid attempt is no news if it was repeated, but is if an outside report took its place.
    replaced = {
        result.procedure for result in sources.judgement.results.values() if result.external
    }
    attempts = [
        each
        for each in sources.attempts
        if each.set_aside or (each.machine.is_main and each.procedure in replaced)
        if not _is_told_by_its_lift(each)
    ]
    if all(attempt.was_valid for attempt in attempts):
        title = _("Valid tests that were set aside and repeated")
    else:
        title = _("Tests that were set aside and repeated")
    parts = [
        (_("Results that were lifted"), lifted(sources)),
        (title, _set_aside(attempts)),
    ]
    return [each for name, part in parts if part for each in (*page.subheading(name), *part)]


def lifted(sources: Sources, times: str = "%Y-%m-%d") -> list[Flowable]:
    """A block for each change, since one may lift several results."""
    rows = [row for line in sources.lifts for row in _block(line, times)]
    columns = [Column(24, align="LEFT"), Column(76, align="LEFT")]
    return [table(columns, rows, style=SMALL, padding=2)] if rows else []


def _block(line: LiftLine, times: str) -> list[Row]:
    rows: list[Row] = [
        Band(line.title, keeps=2),
        [_("Earlier result"), line.earlier],
        [_("What lifted it"), line.cause],
    ]
    if line.then:
        rows.append([_("After the change"), line.then])
    if line.actor:
        who = f"{line.actor.name}  {timezone.localtime(line.at):{times}}"
        rows.append([_("By whom, and when"), who])
    return [*rows, [_("Reason"), line.why]]


def _set_aside(attempts: list[Attempt]) -> list[Flowable]:
    rows = [
        [
            attempt.label if attempt.machine.is_main else f"{attempt.machine} {attempt.label}",
            f"{attempt.actor.name}\n{timezone.localdate(attempt.at)}",
            _found(attempt),
            attempt.why or _why_invalid(attempt) or _("No reason was recorded."),
        ]
        for attempt in attempts
    ]
    columns = [
        Column(18, pgettext("report", "Test"), "LEFT"),
        Column(16, _("By whom, and when")),
        Column(34, _("Its results"), "LEFT"),
        Column(32, _("Why it was set aside"), "LEFT"),
    ]
    return [table(columns, rows)] if rows else []


def _why_invalid(attempt: Attempt) -> Label:
    invalid = (each.reason for each in attempt.results if each.status is Status.INVALID)
    return SENTENCES.join(dict.fromkeys(invalid))


def _is_told_by_its_lift(attempt: Attempt) -> bool:
    told = {each.then.key for each in attempt.lift.findings} if attempt.lift else set()
    return bool(told) and all(result.key in told for result in attempt.results)


def _found(attempt: Attempt) -> Label:
    """An attempt that came to no value is told by its readings."""
    results = [(each.label, wording.outcome(each)) for each in attempt.results if each.shown]
    return SEMICOLON.join(name + COLON + words for name, words in results or attempt.readings)
