"""Choose a file, look over how it was read, and save."""

import io
from functools import cache
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from appraisal.accounts.access import UserRequest, staff_required, user_required
from appraisal.applications.views.machines import machine_or_404
from appraisal.errors import Refused
from fieldtests.services.recording import LONGEST_REASON, ReasonNeeded, may_record
from outlines import registry
from outlines.rules.labels import COMMA, Label
from outlines.rules.outline import Outline
from outlines.sheets import grid
from outlines.sheets.lines import quoted

from .forms import FileForm, SpecFileForm
from .importers import Importer, ReadingsImporter, SpecImporter
from .previews import Preview

NAMES_LISTED = 12
LIMITS = {"megabytes": grid.LARGEST_FILE // grid.MEGABYTE, "rows": grid.MOST_ROWS}


@login_not_required
@require_safe
def template(request: HttpRequest, key: str) -> FileResponse:
    try:
        outline = registry.get(key, request.GET.get("edition"))
    except LookupError:
        raise Http404 from None
    return _download(_template(outline, get_language()), _("Spec table") + f" {outline.machine}")


@cache
def _template(outline: Outline, language: str) -> bytes:
    from outlines.sheets.spec_template import spec_template

    return spec_template(outline)


@user_required
@never_cache
def spec(request: UserRequest, pk: int, machine_id: int) -> HttpResponse:
    machine = machine_or_404(request, pk, machine_id)
    if not machine.application.is_owned_by(request.user):
        raise PermissionDenied
    if not machine.application.is_editable:
        messages.error(
            request, _("The application has been submitted, so it can no longer be changed.")
        )
        return redirect(machine.url("spec"))
    return _steps(request, SpecImporter(machine), SpecFileForm, back=machine.url("spec"))


@staff_required
@never_cache
def readings(request: UserRequest, pk: int, machine_id: int) -> HttpResponse:
    importer = ReadingsImporter(machine_or_404(request, pk, machine_id))
    if request.method == "POST" and not importer.application.is_assigned_to(request.user):
        raise PermissionDenied
    machines = importer.book.machines.values()
    return _steps(
        request,
        importer,
        FileForm,
        back=reverse("fieldtests:index", args=[pk]),
        may_record=may_record(importer.application, request.user),
        machines=[(m, reverse("imports:readings", args=[pk, m.pk])) for m in machines]
        if len(machines) > 1
        else [],
    )


@staff_required
@require_safe
@never_cache
def workbook(request: UserRequest, pk: int, machine_id: int) -> FileResponse:
    importer = ReadingsImporter(machine_or_404(request, pk, machine_id))
    name = _("Field workbook") + f" {importer.application.number} {importer.machine.model_name}"
    return _download(importer.workbook(), name)


def _download(content: bytes, name: str) -> FileResponse:
    from outlines.sheets.paper import CONTENT_TYPE

    name = " ".join(name.replace("/", " ").replace("\\", " ").split())
    return FileResponse(
        io.BytesIO(content), as_attachment=True, filename=f"{name}.xlsx", content_type=CONTENT_TYPE
    )


def _steps(
    request: UserRequest, importer: Importer, form_class: type[FileForm], **context: Any
) -> HttpResponse:
    context |= {"application": importer.application, "machine": importer.machine, "limits": LIMITS}
    form = form_class()
    try:
        if "preview" in request.POST:
            preview = Preview.from_signed(request.POST["preview"], _purpose(request, importer))
            return _save(request, importer, preview, context)
        if (
            request.method == "POST"
            and (form := form_class(request.POST, request.FILES)).is_valid()
        ):
            preview = importer.preview(form.content(), form.source())
            return _preview_page(request, importer, preview, context)
    except Refused as refusal:
        context["refusal"] = str(refusal)
    return render(request, f"imports/{importer.name}.html", context | {"form": form})


def _purpose(request: UserRequest, importer: Importer) -> str:
    return f"imports.{importer.name}.1:{importer.machine.pk}:{request.user.pk}"


def _save(
    request: UserRequest, importer: Importer, preview: Preview, context: dict[str, Any]
) -> HttpResponse:
    taken, reason = request.POST.getlist("take"), request.POST.get("reason", "")
    changes = preview.changes(importer.slots, taken)
    try:
        importer.save(request.user, preview, changes, reason)
    except Refused as refusal:
        preview.hold_against(importer.stored())
        context |= {"refusal": str(refusal), "reason": reason, "taken": taken}
        if isinstance(refusal, ReasonNeeded):  # Some lines alone may lift what all would not.
            context["needs_reason"] = True
        return _preview_page(request, importer, preview, context)
    saved = _("Values saved from “%(source)s”: %(count)d.")
    messages.success(request, saved % {"source": preview.source, "count": len(changes)})
    if left := [Label(quoted(line.name or line.place, 30)) for line in preview.problems]:
        names = COMMA.join(left[:NAMES_LISTED]) + ("…" if len(left) > NAMES_LISTED else "")
        messages.warning(request, _("Not understood, so not saved: %(names)s") % {"names": names})
    return redirect(context["back"])


def _preview_page(
    request: UserRequest, importer: Importer, preview: Preview, context: dict[str, Any]
) -> HttpResponse:
    rows = preview.rows(importer.slots)
    every = [str(row.number) for row in rows if row.changes]
    changes = preview.changes(importer.slots, every)
    shown = {
        "preview": preview,
        "signed": preview.signed(_purpose(request, importer)),
        "rows": rows,
        "taken": every,
        "changing": len(every),
        "replacing": sum(row.replaces for row in rows),
        "warnings": importer.warnings(changes),
        "needs_reason": importer.corrects(preview, changes),
        "longest_reason": LONGEST_REASON,
    }
    return render(request, "imports/preview.html", shown | context)
