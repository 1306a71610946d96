"""A passed report gets its certificate, which the worker numbers, draws and seals."""

from contextlib import suppress
from datetime import date
from typing import Any

from django.db import transaction
from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext_lazy

from appraisal.accounts.models import User
from appraisal.applications import stages
from appraisal.applications.models import Application
from appraisal.audit import log
from appraisal.jobs import queue
from outlines.rules import results
from reports.models import Report
from reports.objections.amending import tell_company
from reports.services import files, numbers
from reports.services.drafts import Overtaken

from .models import Certificate, CertificateSettings, Status, searchable
from .periods import last_day_of

TASK = "certificates.issue"
IDS = "certificate ids"
ISSUED = gettext_lazy("Certificate %(certificate)s has been issued.")


def earns_one(report: Report) -> bool:
    has_passed = report.conclusion == results.Status.PASS
    is_valid = report.status == Report.Status.VALID
    return has_passed and is_valid and report.application.outline.issues_certificate


def follow_issue(report: Report, **rest: Any) -> None:
    end_all(report.application, Status.REPLACED, report.correction_reason, None)
    if earns_one(report):
        queue.enqueue(TASK, key=f"report:{report.pk}", application_id=report.application_id)


def follow_withdrawal(report: Report, actor: User, **rest: Any) -> None:
    end_all(report.application, Status.WITHDRAWN, report.status_reason, actor)


def end_all(application: Application, status: Status, reason: str, actor: User | None) -> None:
    """The valid one gets the status, and one in preparation is void. The caller holds the lock."""
    for each in application.certificates.filter(status__in=[Status.VALID, Status.PREPARING]):
        _end(each, status if each.issued_at else Status.VOID, reason, actor)


def _end(certificate: Certificate, status: Status, reason: str, actor: User | None) -> None:
    certificate.status, certificate.status_reason = status, reason
    certificate.status_since = timezone.now()
    certificate.save()
    details = {"number": certificate.number, "status": status.value, "reason": reason}
    log.record("certificate.ended", actor, certificate.application_id, **details)


def reserve(
    report: Report, follows: Certificate | None, period: tuple[date, date], actor: User | None
) -> Certificate:
    """Take the next number. The caller holds the lock, and has written no event yet."""
    number = numbers.take(
        "certificate",
        CertificateSettings.current().number_format,
        is_taken=lambda text: Certificate.objects.filter(number=text).exists(),
    )
    names = [report.manufacturer, report.product_name, report.model_name, *report.covered_models]
    certificate = Certificate.objects.create(
        pk=_next_id(),
        application=report.application,
        report=report,
        number=number,
        follows=follows,
        valid_from=period[0],
        valid_until=period[1],
        search_text=searchable(" ".join([number, *names])),
    )
    log.record("certificate.reserved", actor, report.application_id, number=number)
    return certificate


def skip_ids(at_least: int) -> None:
    """A QR code leads to an id, so a certificate that a restore lost must not hand its own on.

    Nobody knows those ids. The minutes on the clock are beyond them, also after several restores.
    """
    minutes = int(timezone.now().timestamp()) // 60
    numbers.advance(IDS, max(minutes, numbers.counter(IDS)) + at_least)


def _next_id() -> int | None:
    """The database's own choice, unless ids have been skipped."""
    if not (skipped := numbers.counter(IDS)):
        return None
    return max(skipped, Certificate.objects.aggregate(id=Max("pk"))["id"] or 0) + 1


def issue(application: Application) -> None:
    """The worker's step: seal whichever certificate the application is owed. Safe to repeat."""
    from . import document

    certificate = _owed(application)
    if certificate is None:
        return
    now = timezone.now()
    name = f"certificates/{application.pk}/{certificate.file_stem}.pdf"
    content = document.sealed(certificate, now)
    with suppress(Overtaken), files.storing(name, content) as stored, transaction.atomic():
        stages.lock(application)
        certificate.refresh_from_db()
        if certificate.status != Status.PREPARING:
            raise Overtaken
        for renewed in application.certificates.filter(status=Status.VALID):
            _end(renewed, Status.RENEWED, "", None)
        certificate.status, certificate.status_since, certificate.issued_at = Status.VALID, now, now
        certificate.file, certificate.sha256 = stored.name, stored.sha256
        certificate.save()
        details = {"number": certificate.number, "valid_until": certificate.valid_until}
        log.record("certificate.sealed", None, application.pk, sha256=stored.sha256, **details)
        tell_company(certificate.report, ISSUED, certificate=certificate.number)


@transaction.atomic
def _owed(application: Application) -> Certificate | None:
    """A correction neither lengthens the period nor revives a revoked or cancelled certificate."""
    certificates = stages.lock(application).certificates
    if waiting := certificates.filter(status=Status.PREPARING).first():
        return waiting
    report = application.reports.valid().first()
    if report is None or not earns_one(report) or report.certificates.exists():
        return None
    if earlier := certificates.issued().last():
        if earlier.status in (Status.REVOKED, Status.CANCELLED):
            return None
        return reserve(report, earlier, (earlier.valid_from, earlier.valid_until), None)
    first = timezone.localdate(report.issued_at)
    return reserve(
        report, None, (first, last_day_of(first, CertificateSettings.current().years)), None
    )
