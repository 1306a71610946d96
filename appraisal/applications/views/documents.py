"""The page of a machine's documents and photos."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from appraisal.accounts import quota
from appraisal.accounts.access import UserRequest, manufacturer_required, user_required
from appraisal.errors import Refused

from .. import declaration, uploads
from ..models import Attachment, Machine
from ..services import documents
from .machines import machine_or_404, switcher


@user_required
@require_safe
def index(request: UserRequest, pk: int, machine_id: int | None = None) -> HttpResponse:
    return _page(request, machine_or_404(request, pk, machine_id))


@manufacturer_required
@require_POST
def upload(request: UserRequest, pk: int, machine_id: int) -> HttpResponse:
    """Keep every good file of those sent, and say at the document what was wrong with others."""
    machine, kind = machine_or_404(request, pk, machine_id), request.POST.get("kind", "")
    sent = request.FILES.getlist("file")
    problems = [] if sent else [_("Choose a file first.")]
    for file in sent:
        try:
            documents.add(machine, request.user, kind, file)
        except Refused as refusal:
            problems.append(f"{file.name}: {refusal}")
    if problems:
        return _page(request, machine, kind, problems)
    return redirect(machine.url("documents", f"document-{kind}"))


@manufacturer_required
@require_POST
def remove(request: UserRequest, pk: int, attachment_id: int) -> HttpResponse:
    visible = Attachment.objects.visible_to(request.user)
    attachment = get_object_or_404(visible, application=pk, pk=attachment_id)
    try:
        documents.remove(attachment, request.user)
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(attachment.machine.url("documents", f"document-{attachment.kind}"))


def _page(
    request: UserRequest, machine: Machine, kind: str = "", problems: list[str] | None = None
) -> HttpResponse:
    application = machine.application
    editable = application.is_editable and application.is_owned_by(request.user)
    needs = [need for need in declaration.needs(machine) if editable or need.files or need.required]
    if problems and not any(need.key == kind for need in needs):
        messages.error(request, problems[0])
    context = {
        "application": application,
        "machine": machine,
        "machines": switcher(machine, "documents"),
        "editable": editable,
        "photos": [need for need in needs if need.photo],
        "papers": [need for need in needs if not need.photo],
        "use": quota.use_of(application.company) if editable else None,
        "problem_kind": kind,
        "problems": problems,
        "megabytes": uploads.MAX_MEGABYTES,
        "megapixels": uploads.MAX_MEGAPIXELS,
    }
    return render(request, "applications/documents.html", context)
