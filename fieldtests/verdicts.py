"""Computing a verdict, and telling whether it still stands."""

from django.db import transaction
from django.dispatch import Signal
from django.utils.translation import gettext as _

from appraisal.applications import stages
from appraisal.applications.models import Application, Stage
from appraisal.audit import log
from appraisal.audit.hashing import plain
from appraisal.jobs import queue
from outlines import registry
from outlines.rules.judging import judge
from outlines.rules.results import Status

from . import records
from .models import Verdict

#: Sent inside the transaction that stores a new verdict, with `verdict`.
verdict_ready = Signal()

TASK = "fieldtests.judge"
JUDGED_STAGES = (Stage.IN_REVIEW, Stage.SIGNING)


def latest(application: Application) -> Verdict | None:
    return application.verdicts.last()


def has_todays_rules(verdict: Verdict) -> bool:
    return verdict.rules == registry.digest(verdict.application.outline)


def is_fresh(verdict: Verdict) -> bool:
    """Whether its rules and inputs are still today's. Only under the lock does that stay so."""
    return (
        has_todays_rules(verdict) and verdict.digest == records.build(verdict.application).digest()
    )


def before_correction(verdict: Verdict) -> Verdict | None:
    """The verdict that it replaced, if that was on the same hand-in but under other rules."""
    application = verdict.application
    before = application.verdicts.filter(pk__lt=verdict.pk).last()
    if before is None or before.rules == verdict.rules:
        return None
    return None if application.hand_ins.filter(at__gt=before.created_at).exists() else before


def fresh(application: Application) -> Verdict | None:
    verdict = latest(application)
    return verdict if verdict and is_fresh(verdict) else None


def obstacles(verdict: Verdict) -> list[str]:
    """Why the verdict cannot be approved, whoever asks."""
    found = []
    if not has_todays_rules(verdict):
        found.append(_("The rules have been corrected since this verdict was computed."))
    elif not is_fresh(verdict):
        found.append(_("The record has changed since this verdict was computed."))
    if not verdict.judgement.is_reportable:
        if verdict.conclusion == Status.FAIL:
            found.append(_("The tests are unfinished, and no reason for stopping was given."))
        else:
            found.append(_("Some results are missing or invalid."))
    if verdict.application.held.filter(outcome="").exists():
        found.append(_("Values from a tablet are held apart, and wait for a decision."))
    return found


def request(application: Application) -> None:
    """Queue the judging of the record as it stands. Asking twice queues one job."""
    newest = application.verdicts.values_list("pk", flat=True).last()
    state = [newest, application.stage_since.timestamp(), records.build(application).digest()]
    key = ":".join(map(str, [application.pk, *state, registry.digest(application.outline)]))
    queue.enqueue(TASK, key=key, application_id=application.pk)


def request_outdated() -> None:
    """After an upgrade: have each case in review or signing judged by today's rules."""
    for application in Application.objects.installed().filter(stage__in=JUDGED_STAGES).iterator():
        if (verdict := latest(application)) and not has_todays_rules(verdict):
            request(application)


def compute(application: Application) -> Verdict | None:
    """Judge outside the lock, and store the verdict only if the record stood still meanwhile."""
    while application.stage in JUDGED_STAGES:
        record = records.build(application)
        judgement = judge(record)
        verdict = Verdict(
            application=application,
            edition=application.edition,
            digest=record.digest(),
            record=plain(record.to_json()),
            judged=plain(judgement.to_json()) | {"rules": registry.digest(record.outline)},
            conclusion=judgement.conclusion.value,
        )
        with transaction.atomic():
            stages.lock(application)
            if application.stage in JUDGED_STAGES and is_fresh(verdict):
                return _keep(verdict)
    return None


def _keep(verdict: Verdict) -> Verdict:
    before = latest(verdict.application)
    if before and before.seal() == verdict.seal():
        return before
    verdict.save()
    log.record(
        "verdict.computed",
        None,
        verdict.application_id,
        verdict=verdict.pk,
        conclusion=verdict.conclusion,
        seal=verdict.seal(),
    )
    verdict_ready.send(Verdict, verdict=verdict)
    return verdict
