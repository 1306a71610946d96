"""Three people sign in turn; then the worker seals the report and issues it.

Each signature is made outside any transaction, and kept only if the draft is still the same.
"""

from contextlib import suppress
from datetime import datetime

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications import stages
from appraisal.applications.models import Stage
from appraisal.audit import log
from appraisal.errors import Refused
from reports import keys, manifest
from reports.models import Draft, Report, ReportSettings, SigningKey
from reports.pki.fields import SEAL
from reports.services import drafts, files, keyring
from reports.signals import report_issued


def has_signed(draft: Draft, user: User) -> bool:
    return draft.state != Draft.State.VOID and draft.signatures.filter(key__user=user).exists()


def sign(draft: Draft, actor: User, passphrase: str) -> None:
    """Add the signature of the person whose turn it is. Signing twice changes nothing."""
    from reports.document import signatures
    from reports.pki.time_stamps import TimesDiffer, TimeStampError

    if not _is_turn_of(draft, actor):
        return
    role = draft.state
    key, credential = keyring.unlock(actor, passphrase)
    keyring.check_vouched(credential)
    before, now = _content(draft), timezone.now()
    try:
        after = signatures.by_person(draft, role, before, credential, now, _time_stamp_url())
    except TimesDiffer:
        raise
    except TimeStampError as error:
        raise Refused(
            _(
                "The time-stamp service gave no valid answer, so nothing was signed."
                " Try again later."
            )
        ) from error

    with suppress(drafts.Overtaken), transaction.atomic():
        application = drafts.claim(draft, role)
        if not SigningKey.objects.usable().filter(pk=key.pk).exists():
            raise Refused(_("Your signing key has just been revoked."))
        draft.signatures.create(role=role, key=key, signed_at=now, appended=after[len(before) :])
        log.record(
            "report.signed",
            actor,
            application.pk,
            number=draft.report.number,
            role=role,
            fingerprint=key.fingerprint,
            sha256=files.sha256(after),
        )
        drafts.advance(draft)
        return
    if _is_turn_of(draft, actor):
        raise Refused(_("The draft changed while you were signing. Read it and sign again."))


def _is_turn_of(draft: Draft, actor: User) -> bool:
    """False if they have signed already; any other hindrance is refused."""
    if reason := drafts.void_if_spoiled(draft):
        raise Refused(_("This draft is void. %(reason)s") % {"reason": reason})
    if has_signed(draft, actor):
        return False
    if draft.next_signer != actor:
        raise Refused(_("It is not your turn to sign this report."))
    if found := drafts.obstacles(draft):
        raise Refused(" ".join(found))
    return True


def seal(draft: Draft) -> None:
    """The worker's step. Safe to repeat."""
    from reports import verification
    from reports.document import signatures

    if drafts.void_if_spoiled(draft) or draft.state != SEAL:
        return
    now = timezone.now()
    credential = keys.seal(draft.particulars["station"]["name"])
    content = signatures.by_station(draft, _content(draft), credential, now, _time_stamp_url())
    findings = verification.examine(content, keys.authority_certificate())
    if not findings.is_genuine:
        raise Refused(" ".join(check.text for check in findings.checks if not check.holds))
    if findings.recomputation and findings.recomputation.problem:
        raise Refused(findings.recomputation.sentence)

    name = f"reports/{draft.report.application_id}/{draft.report.file_stem}.pdf"
    with suppress(drafts.Overtaken), files.storing(name, content) as stored, transaction.atomic():
        application = drafts.claim(draft, SEAL)
        if found := drafts.obstacles(draft):
            stages.move(application, Stage.IN_REVIEW, None, comment=" ".join(found))
            transaction.on_commit(stored.discard)
        else:
            _issue(draft, stored, now)
        return
    drafts.void_if_spoiled(draft)


def _issue(draft: Draft, stored: files.Stored, now: datetime) -> None:
    report, application = draft.report, draft.report.application
    draft.state, draft.closed_at = Draft.State.ISSUED, now
    draft.save()
    for replaced in application.reports.valid():
        replaced.status, replaced.status_since = Report.Status.REPLACED, now
        replaced.status_reason = report.correction_reason
        replaced.save()
        log.record(
            "report.replaced", None, application.pk, number=replaced.number, by=report.number
        )

    for name, value in manifest.subject(draft).items():
        setattr(report, name, value)
    report.status, report.status_since, report.issued_at = Report.Status.VALID, now, now
    report.draft, report.file, report.sha256 = draft, stored.name, stored.sha256
    report.save()
    log.record("report.sealed", None, application.pk, number=report.number, sha256=report.sha256)
    stages.move(application, Stage.ISSUED, None)
    report_issued.send(Report, report=report)


def _content(draft: Draft) -> bytes:
    """The file as it stands, unless it differs from what was rendered."""
    content = draft.content()
    if files.sha256(content[: draft.file.size]) != draft.sha256:
        raise Refused(_("The draft's file is damaged. Send the draft back, and draft it again."))
    return content


def _time_stamp_url() -> str:
    return ReportSettings.current().time_stamp_url
