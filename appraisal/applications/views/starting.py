"""Starting an application, from nothing or from an earlier one, and submitting it."""

from uuid import uuid4

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from appraisal.accounts.access import UserRequest, manufacturer_required
from appraisal.accounts.views.forms import posted
from appraisal.errors import Refused
from outlines import registry

from .. import frame
from ..forms.starting import CopyForm, OutlineForm
from ..models import Application, Stage
from ..services import copying, declare

EARLIER_OFFERED = 8


@manufacturer_required
def new(request: UserRequest) -> HttpResponse:
    form = OutlineForm(posted(request))
    if form.is_valid():
        return redirect(declare.start(request.user, **form.cleaned_data).main.url("spec"))
    if form.is_bound:
        messages.error(request, _("Choose one of the outlines."))
    earlier = Application.objects.visible_to(request.user).exclude(model_name="")
    context = {
        "outlines": [(outline, uuid4()) for outline in registry.newest()],
        "earlier": earlier[:EARLIER_OFFERED],
    }
    return render(request, "applications/new.html", context)


@manufacturer_required
def copy(request: UserRequest, pk: int) -> HttpResponse:
    source = frame.application_or_404(request, pk)
    form = CopyForm(posted(request))
    if form.is_valid():
        application = copying.start_from(source, request.user, **form.cleaned_data)
        messages.success(request, _("This is your new draft. Check each row before you submit."))
        return redirect(application.main.url("spec"))
    context = {
        "application": source,
        "form": form,
        "title": _("Start a new application from this one"),
        "intro": _("The new draft gets this application's spec tables. This one stays as it is."),
        "submit": _("Start the new application"),
    }
    return render(request, "applications/step_form.html", context)


@manufacturer_required
@require_POST
def submit(request: UserRequest, pk: int) -> HttpResponse:
    application = frame.application_or_404(request, pk)
    try:
        declare.submit(application, request.user)
    except Refused as refusal:
        # The second half of a double click finds the work done.
        if application.stage != Stage.SUBMITTED:
            messages.error(request, str(refusal))
    else:
        messages.success(request, _("The application is submitted. The station will answer here."))
    return redirect(application)
