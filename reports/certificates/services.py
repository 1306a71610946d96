"""Renewing, revoking and cancelling a certificate, and the station's settings for them."""

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.accounts import saving
from appraisal.accounts.models import User
from appraisal.applications import stages
from appraisal.audit import log
from appraisal.errors import Refused
from appraisal.jobs import queue
from appraisal.notifications.send import notify
from reports.objections.amending import tell_company, written

from . import issuing
from .models import Certificate, CertificateSettings, Status
from .periods import DAY, last_day_of

ASKED = gettext_lazy("The manufacturer asks for certificate %(number)s to be renewed.")
ENDED = {
    Status.REVOKED: gettext_lazy("Certificate %(certificate)s has been revoked."),
    Status.CANCELLED: gettext_lazy("Certificate %(certificate)s has been cancelled."),
}


def may_renew(certificate: Certificate) -> bool:
    """While it is flagged; after expiry only if the manufacturer asked in time."""
    asked_in_time = certificate.standing == Status.EXPIRED and certificate.renewal_asked_at
    return certificate.standing == Status.EXPIRING or bool(asked_in_time)


@transaction.atomic
def ask_for_renewal(certificate: Certificate, actor: User, statement: str) -> None:
    certificate, statement = _locked(certificate), written(statement)
    application = certificate.application
    if not (actor.is_active and application.is_owned_by(actor)):
        raise Refused(_("You may not take this step for this application."))
    if certificate.renewal_asked_at:
        return
    _check_renewable(certificate)
    certificate.renewal_asked_at = timezone.now()
    certificate.save()
    details = {"number": certificate.number, "statement": statement}
    log.record("certificate.renewal_asked", actor, application.pk, **details)
    told, page = User.objects.administrators(), application.get_absolute_url()
    notify(told, ASKED, page, detail=statement, number=certificate.number)


@transaction.atomic
def renew(certificate: Certificate, actor: User, grounds: str) -> Certificate:
    """A new certificate, whose years count from the old one's end. It replaces that once sealed."""
    saving.require_administrator(actor)
    certificate, grounds = _locked(certificate), written(grounds)
    begun = Certificate.objects.filter(follows=certificate, report=certificate.report_id)
    if renewal := begun.exclude(status=Status.VOID).first():
        return renewal  # a second click
    _check_renewable(certificate)
    after = certificate.valid_until + DAY
    period = (
        min(after, timezone.localdate()),
        last_day_of(after, CertificateSettings.current().years),
    )
    renewal = issuing.reserve(certificate.report, certificate, period, actor)
    details = {"number": certificate.number, "by": renewal.number, "grounds": grounds}
    log.record("certificate.renewed", actor, certificate.application_id, **details)
    queue.enqueue(issuing.TASK, key=f"renewal:{renewal.pk}", application_id=renewal.application_id)
    return renewal


def revoke(certificate: Certificate, actor: User, reason: str) -> None:
    """For a fault of the holder or the product (撤销)."""
    _end(certificate, actor, Status.REVOKED, reason)


def cancel(certificate: Certificate, actor: User, reason: str) -> None:
    """Without fault, as when the holder asks for it or stops making the product (注销)."""
    _end(certificate, actor, Status.CANCELLED, reason)


@transaction.atomic
def save_settings(actor: User, *, number_format: str, years: int, notice_months: int) -> None:
    saving.require_administrator(actor)
    chosen = {"number_format": number_format, "years": years, "notice_months": notice_months}
    if changes := saving.update(CertificateSettings.current(), chosen, chosen):
        log.record("certificate.settings_changed", actor, changes=changes)


@transaction.atomic
def _end(certificate: Certificate, actor: User, status: Status, reason: str) -> None:
    saving.require_administrator(actor)
    certificate, reason = _locked(certificate), written(reason)
    if certificate.status == status:
        return
    if certificate.status != Status.VALID:
        raise Refused(_("This certificate is no longer valid."))
    issuing.end_all(certificate.application, status, reason, actor)
    tell_company(certificate.report, ENDED[status], detail=reason, certificate=certificate.number)


def _locked(certificate: Certificate) -> Certificate:
    """The certificate as it stands under its application's lock."""
    stages.lock(certificate.application)
    return Certificate.objects.with_standing().get(pk=certificate.pk)


def _check_renewable(certificate: Certificate) -> None:
    if not may_renew(certificate):
        sentence = _("Only a valid certificate can be renewed, in its last %(months)s months.")
        raise Refused(sentence % {"months": CertificateSettings.current().notice_months})
