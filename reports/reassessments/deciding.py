"""An administrator decides on a report that today's rules judge differently."""

from django.db import transaction
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.accounts.saving import require_administrator
from appraisal.audit import log
from appraisal.errors import Refused
from reports.models import Report
from reports.objections import amending

from .models import BEING_CORRECTED, Decision, Outcome, Reassessment


@transaction.atomic
def decide(
    report: Report, actor: User, outcome: str, reason: str, finding: str | None = None
) -> Decision:
    """Record the decision, and carry it out. `finding` is the one that the actor has read.

    A later decision takes the place of an earlier one for as long as the report is valid.
    """
    require_administrator(actor)
    application, reason = amending.lock(report), amending.written(reason)
    if outcome not in Outcome.values:
        raise Refused(_("Choose what becomes of the report."))
    earlier = Decision.objects.filter(reassessment__report=report).last()
    is_settled = not Reassessment.objects.undecided().filter(report=report).exists()
    if earlier and is_settled and (earlier.outcome, earlier.reason) == (outcome, reason):
        return earlier  # a second click
    if report.status != Report.Status.VALID:
        raise Refused(_("This report is no longer valid."))
    found = Reassessment.objects.differing().filter(report=report).first()
    if found is None:
        raise Refused(_("Today's rules do not judge this report differently."))
    if finding not in (None, found.finding):
        raise Refused(_("The rules have changed again. Read the new differences first."))
    is_reopened = application.stage in BEING_CORRECTED
    if outcome == Outcome.STANDS and is_reopened:
        raise Refused(_("A correction or re-test of this report is under way. Give that up first."))

    decision = found.decisions.create(outcome=str(outcome), reason=reason, by=actor)
    log.record(
        "report.reassessed",
        actor,
        application.pk,
        number=report.number,
        outcome=decision.outcome,
        reason=reason,
        rules=found.rules,
        differences=[[each.place, each.before, each.after] for each in found.differences],
    )
    if outcome == Outcome.WITHDRAW:
        amending.withdraw(report, actor, reason)
    elif outcome == Outcome.CORRECT and not is_reopened:
        amending.reopen(application, actor, reason)
    return decision
