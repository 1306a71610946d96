"""A draft is rendered once, and is void as soon as anything that it rests on changes."""

import uuid
from contextlib import suppress
from typing import Any

from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.accounts.models import User
from appraisal.applications import stages
from appraisal.applications.models import Application, Stage
from appraisal.audit import log
from appraisal.errors import Refused
from appraisal.jobs import queue
from appraisal.notifications.send import notify
from fieldtests import verdicts
from fieldtests.models import Verdict
from reports import particulars
from reports.models import Draft, Report
from reports.services import files, signers

TURNS = list(Draft.State)
YOUR_TURN = gettext_lazy("Report %(number)s is waiting for your signature.")
SENT_BACK = gettext_lazy("The draft of report %(number)s is void, and needs a new review.")


class Overtaken(Exception):
    """The draft moved on, or was spoiled, while slow work was done outside the lock."""


def current(application: Application) -> Draft | None:
    return Draft.objects.open().filter(report__application=application).first()


def spoilers(draft: Draft) -> list[str]:
    """Why the draft may not be signed any more; nothing if it may."""
    application = draft.report.application
    if not verdicts.has_todays_rules(draft.verdict):
        return [_("The rules have been corrected since the report was drafted.")]
    if not verdicts.is_fresh(draft.verdict):
        return [_("The record has changed since the report was drafted.")]
    found = signers.objections(application, draft.signers)
    if draft.particulars != particulars.gather(application):
        found.append(_("The details of the station, the company or the files have changed."))
    if draft.signatures.filter(key__revoked_at__isnull=False).exists():
        found.append(_("A key that signed the draft has been revoked."))
    return found


def obstacles(draft: Draft) -> list[str]:
    """What holds a sound draft up, such as values that a tablet sent after hand-in."""
    return list(verdicts.obstacles(draft.verdict))


def lock(draft: Draft) -> Application:
    """Lock the draft's application, and bring the draft up to date."""
    application = stages.lock(draft.report.application)
    draft.refresh_from_db()
    draft.report.application = application
    return application


def claim(draft: Draft, state: str) -> Application:
    """Lock, and raise Overtaken unless the draft is still sound and in this state."""
    application = lock(draft)
    if draft.state != state or spoilers(draft):
        raise Overtaken
    return application


def advance(draft: Draft) -> None:
    """Hand the draft to whoever is next. The caller holds the lock."""
    draft.state = TURNS[TURNS.index(Draft.State(draft.state)) + 1]
    draft.save()
    if draft.next_signer:
        page = reverse("reports:report", args=[draft.report.application_id])
        notify([draft.next_signer], YOUR_TURN, page, number=draft.report.number)
    else:
        queue.enqueue("reports.seal", key=draft.pk, draft_id=draft.pk)


@transaction.atomic
def void_if_spoiled(draft: Draft) -> str:
    """Send a spoiled draft's application back to review. Says why the draft is void, if it is."""
    application = lock(draft)
    if draft.closed_at is None and (found := spoilers(draft)):
        stages.move(application, Stage.IN_REVIEW, None, comment=" ".join(found))
        draft.refresh_from_db()
    return draft.void_reason


def may_send_back(draft: Draft, actor: User) -> bool:
    return actor.is_administrator or actor in draft.signers.values()


@transaction.atomic
def send_back(draft: Draft, actor: User, comment: str) -> None:
    """A signer declines, or an administrator wants another draft. The number is kept."""
    application = lock(draft)
    if not may_send_back(draft, actor):
        raise Refused(_("Only an administrator or one of its signers can send a draft back."))
    if draft.closed_at:
        raise stages.wrong_stage(application)
    if not comment.strip():
        raise Refused(_("Say why the draft is sent back."))
    stages.move(application, Stage.IN_REVIEW, actor, comment=comment.strip())


def render(draft: Draft) -> None:
    """The worker's step: draw the report and the raw record. Safe to repeat."""
    from reports.document import compose

    if draft.state != Draft.State.RENDERING or void_if_spoiled(draft):
        return
    head = log.head()
    report, raw_record = compose.documents(draft, head)
    stem = f"drafts/{draft.report.application_id}/{uuid.uuid4().hex}"
    with (
        suppress(Overtaken),
        files.storing(f"{stem}.pdf", report) as stored,
        files.storing(f"{stem}-raw-record.pdf", raw_record) as raw,
        transaction.atomic(),
    ):
        application = claim(draft, Draft.State.RENDERING)
        draft.file, draft.sha256 = stored.name, stored.sha256
        draft.raw_record, draft.raw_record_sha256 = raw.name, raw.sha256
        draft.audit_sequence, draft.audit_hash = head
        details = {"number": draft.report.number, "draft_id": draft.pk, "sha256": stored.sha256}
        log.record("report.drafted", None, application.pk, **details)
        advance(draft)
        return
    void_if_spoiled(draft)


def follow_verdict(verdict: Verdict, **rest: Any) -> None:
    """A draft of an earlier verdict does not wait for its next signer to find it spoiled."""
    if draft := current(verdict.application):
        void_if_spoiled(draft)


def follow_stage(
    application: Application,
    source: str,
    target: str,
    actor: User | None,
    comment: str,
    **rest: Any,
) -> None:
    """Leaving the signing voids the draft. A number left unused is listed as void."""
    if source == Stage.SIGNING and (draft := current(application)):
        draft.state, draft.closed_at = Draft.State.VOID, timezone.now()
        draft.void_reason = comment or "/"
        draft.save()
        details = {"number": draft.report.number, "draft_id": draft.pk}
        log.record("report.draft_voided", actor, application.pk, **details)
        if target == Stage.IN_REVIEW:
            page = reverse("reports:review", args=[application.pk])
            told = User.objects.administrators()
            notify(told, SENT_BACK, page, actor=actor, detail=comment, number=draft.report.number)
    if target == Stage.ISSUED or application.is_closed:
        for report in application.reports.reserved():
            report.status, report.status_since = Report.Status.VOID, timezone.now()
            report.status_reason = comment
            report.save()
            log.record("report.number_voided", actor, application.pk, number=report.number)
