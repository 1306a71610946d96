"""What anyone can ask about a report, without an account."""

import hashlib
from datetime import timedelta

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_safe

from appraisal.accounts import throttle
from appraisal.decoding import decoders
from reports import keys, recomputing, trust, verification
from reports.models import Report
from reports.pki import certificates
from reports.reassessments.models import Reassessment

UPLOADS_A_MINUTE = 10
# The file, and what a browser sends around it.
LARGEST_REQUEST = verification.MAX_BYTES + 4096


@login_not_required
@require_safe
@never_cache
def report(request: HttpRequest, token: str) -> HttpResponse:
    """Where the QR code leads. A draft's code leads nowhere."""
    found = Report.objects.issued().filter(token=token).first()
    if not (found and found.draft):
        return _page(request, 404, is_unknown=True)
    return _page(request, 200, **_about(found, recomputing.of_verdict(found.draft.verdict)))


@login_not_required
@csrf_exempt  # It changes nothing, and a subsidy office may post to it from a script.
@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def verify(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return _page(request, 200)
    address = request.META.get("REMOTE_ADDR", "")
    if throttle.spend("verify", address, UPLOADS_A_MINUTE, timedelta(minutes=1)):
        return _later(request, 429, _("Too many files at once. Try again in a minute."))
    too_large = _("A report is at most %(size)s MB, so this file is not one.") % {
        "size": verification.MAX_MEGABYTES
    }
    if int(request.META.get("CONTENT_LENGTH") or 0) > LARGEST_REQUEST:
        return _page(request, 413, problem=too_large)
    file = request.FILES.get("file")
    if not file:
        return _page(request, 400, problem=_("Choose the report's PDF file."))
    try:
        with decoders.turn():
            return _examine(request, file)
    except decoders.Busy as busy:
        return _later(request, 503, str(busy))


verify.refuses_over = LARGEST_REQUEST  # type: ignore[attr-defined]  # See GuardTheDiskMiddleware.


def _examine(request: HttpRequest, file: UploadedFile) -> HttpResponse:
    content = file.read(verification.MAX_BYTES + 1)
    same = Report.objects.filter(certificates__sha256=hashlib.sha256(content).hexdigest())
    if certificate := same.values_list("certificates", flat=True).first():
        messages.success(request, _("The file is this certificate, just as the station issued it."))
        return redirect("certificates:entry", certificate)
    findings = verification.examine_at_station(content)
    about = _about(findings.report, findings.recomputation) if findings.is_genuine else {}
    return _page(request, 200, findings=findings, name=file.name, **about)


@login_not_required
@require_safe
def authority(request: HttpRequest) -> HttpResponse:
    return HttpResponse(
        certificates.to_pem(keys.authority_certificate()),
        content_type="application/x-pem-file",
        headers={"Content-Disposition": f'attachment; filename="{keys.PUBLIC_FILE}"'},
    )


@login_not_required
@require_safe
def authorities(request: HttpRequest) -> HttpResponse:
    return HttpResponse(
        trust.dump(trust.in_these(Report.objects.all())),
        content_type="application/json",
        headers={"Content-Disposition": f'attachment; filename="{trust.FILE}"'},
    )


def about_authorities() -> dict[str, object]:
    """For parts/authority.html."""
    return {
        "fingerprint": certificates.fingerprint(keys.authority_certificate()),
        "earlier_authorities": keys.known_authorities()[1:],
    }


def _about(
    found: Report | None, recomputation: recomputing.Recomputation | None
) -> dict[str, object]:
    """With what the station decided, if today's rules judge the report differently."""
    differing = Reassessment.objects.differing().filter(report=found).first()
    is_decided = differing and not Reassessment.objects.undecided().filter(report=found).exists()
    decision = differing.decision if differing and is_decided else None
    return {"report": found, "recomputation": recomputation, "decision": decision}


def _later(request: HttpRequest, status: int, problem: str) -> HttpResponse:
    response = _page(request, status, problem=problem)
    response["Retry-After"] = 60
    return response


def _page(request: HttpRequest, status: int, **context: object) -> HttpResponse:
    context |= {"megabytes": verification.MAX_MEGABYTES, **about_authorities()}
    response = render(request, "reports/verify.html", context, status=status)
    response["X-Robots-Tag"] = "noindex"
    return response
