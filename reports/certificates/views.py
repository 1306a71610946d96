from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.paginator import Paginator
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from appraisal.accounts.access import (
    UserRequest,
    administrator_required,
    manufacturer_required,
    user_required,
)
from appraisal.accounts.models import User
from appraisal.accounts.views.forms import accepted, form_page, posted
from appraisal.applications import frame
from appraisal.applications.forms.steps import CommentForm
from appraisal.applications.views.steps import step_page

from . import services
from .forms import SearchForm, SettingsForm
from .models import Certificate, CertificateSettings

PAGE = 25


@login_not_required
@require_safe
@never_cache
def register(request: HttpRequest) -> HttpResponse:
    """An administrator also sees the numbers that are void or in preparation."""
    form = SearchForm(request.GET, every=getattr(request.user, "is_administrator", False))
    page = Paginator(form.found(), PAGE).get_page(request.GET.get("page"))
    return render(request, "certificates/register.html", {"form": form, "page": page})


@login_not_required
@require_safe
@never_cache
def entry(request: HttpRequest, pk: int) -> HttpResponse:
    """Where a certificate's QR code leads."""
    issued = Certificate.objects.issued().with_standing()
    certificate = get_object_or_404(issued.select_related("report", "application"), pk=pk)
    context = {"certificate": certificate, "successor": issued.filter(follows=pk).first()}
    return render(request, "certificates/entry.html", context)


@user_required
@require_safe
def download(request: UserRequest, pk: int, certificate_id: int) -> FileResponse:
    certificate = _own(request, pk, certificate_id)
    return FileResponse(
        certificate.file.open("rb"),
        filename=f"{certificate.file_stem}.pdf",
        as_attachment=True,
        headers={"Cache-Control": "private, no-cache"},
    )


@manufacturer_required
def ask(request: UserRequest, pk: int, certificate_id: int) -> HttpResponse:
    return _step(
        request,
        _own(request, pk, certificate_id),
        services.ask_for_renewal,
        _("Whether the product, or your company's details, have changed"),
        title=_("Ask for renewal"),
        intro=_("Ask before the certificate expires. After that, the product is appraised anew."),
        done=_("Your request has been sent."),
    )


@administrator_required
def renew(request: UserRequest, pk: int, certificate_id: int) -> HttpResponse:
    return _step(
        request,
        _own(request, pk, certificate_id),
        services.renew,
        _("What the station has checked"),
        title=_("Renew the certificate"),
        intro=_("A new certificate replaces this one. Its years count from this one's end."),
        done=_("The new certificate is being sealed."),
    )


@administrator_required
def revoke(request: UserRequest, pk: int, certificate_id: int) -> HttpResponse:
    return _step(
        request,
        _own(request, pk, certificate_id),
        services.revoke,
        _("Reason, which the public register shows"),
        title=_("Revoke the certificate"),
        intro=_("For a fault of the product or of its holder. This cannot be undone."),
        done=_("The certificate is revoked."),
        is_final=True,
    )


@administrator_required
def cancel(request: UserRequest, pk: int, certificate_id: int) -> HttpResponse:
    return _step(
        request,
        _own(request, pk, certificate_id),
        services.cancel,
        _("Reason, which the public register shows"),
        title=_("Cancel the certificate"),
        intro=_(
            "When the holder asks for it, or no longer makes the product. It cannot be undone."
        ),
        done=_("The certificate is cancelled."),
        is_final=True,
    )


@administrator_required
def settings(request: UserRequest) -> HttpResponse:
    form = SettingsForm(posted(request), instance=CertificateSettings.current())
    if accepted(lambda: services.save_settings(request.user, **form.cleaned_data), form):
        messages.success(request, _("The settings are saved."))
        return redirect("certificates:settings")
    intro = _("Certificates that have been issued keep their numbers and periods.")
    return form_page(request, form, _("Certificate settings"), intro=intro)


def _own(request: UserRequest, pk: int, certificate_id: int) -> Certificate:
    issued = frame.application_or_404(request, pk).certificates.issued()
    return get_object_or_404(issued, pk=certificate_id)


def _step(
    request: UserRequest,
    certificate: Certificate,
    service: Callable[[Certificate, User, str], object],
    label: str,
    **words: Any,
) -> HttpResponse:
    return step_page(
        request,
        certificate.application,
        True,
        CommentForm(posted(request), label=label),
        lambda comment: service(certificate, request.user, comment),
        **words,
    )
