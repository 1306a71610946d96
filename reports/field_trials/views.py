import io
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import FileResponse, Http404, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from appraisal.accounts.access import UserRequest, user_required
from appraisal.accounts.validators import validate_printable
from appraisal.accounts.views.forms import accepted, posted
from appraisal.applications import frame
from appraisal.applications.models import Application
from outlines.common.field_trial import FieldTrial, declared_by
from outlines.forms import SlotsForm
from outlines.rules.labels import SEMICOLON

from . import cells, services


@user_required
def form(request: UserRequest, pk: int) -> HttpResponse:
    application, declared = _find(request, pk)
    user, values = request.user, services.values_of(application)
    is_party = application.is_owned_by(user) or application.is_assigned_to(user)
    if request.method == "POST" and not is_party:
        raise PermissionDenied
    is_open = services.may_fill(application, user)
    shown = _suggested(application) if is_open and not values else values
    filled = SlotsForm(cells.CELLS.values(), shown, posted(request), check_text=validate_printable)
    if filled.is_bound and accepted(
        lambda: services.save(application, user, filled.values()), filled
    ):
        messages.success(request, _("The form is saved."))
        return redirect("field_trials:form", pk)
    context = {
        "application": application,
        "declared": declared,
        "form": filled,
        "is_open": is_open,
        "is_begun": bool(values),
        "shortfalls": cells.shortfalls(declared, values),
    }
    return render(request, "field_trials/form.html", context)


@user_required
@require_safe
def pdf(request: UserRequest, pk: int, *, blank: bool = False) -> HttpResponseBase:
    from . import document

    application, declared = _find(request, pk)
    values = {} if blank else services.values_of(application)
    if not blank and cells.shortfalls(declared, values):
        messages.error(request, _("The form cannot be printed until it is complete."))
        return redirect("field_trials:form", pk)
    content = io.BytesIO(document.render(application, declared, values))
    return FileResponse(content, as_attachment=True, filename=f"{application.number}-trial.pdf")


def _find(request: UserRequest, pk: int) -> tuple[Application, FieldTrial]:
    application = frame.application_or_404(request, pk)
    if declared := declared_by(application.outline):
        return application, declared
    raise Http404


def _suggested(application: Application) -> dict[str, Any]:
    """The declared values, so that nobody types them twice."""
    declared = application.main.spec.values
    lines = [
        slot.full_label + " " + slot.kind.describe(declared[slot.path])
        for slot in application.outline.spec.slots
        if declared.get(slot.path) not in (None, "/")
    ]
    return {"parameters": str(SEMICOLON.join(lines))[: cells.PROSE.longest]}
