"""The page of an application's covered models and variants."""

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from appraisal.accounts.access import (
    UserRequest,
    administrator_required,
    manufacturer_required,
    user_required,
)
from appraisal.accounts.views.forms import accepted, posted
from appraisal.errors import Refused

from .. import coverage, frame
from ..forms.starting import FurtherModelForm
from ..forms.steps import VariantTestsForm
from ..models import Application, Machine
from ..services import further_models
from .machines import machine_or_404


@user_required
@require_safe
def index(request: UserRequest, pk: int) -> HttpResponse:
    application = _with_further_models(request, pk)
    return _page(request, application, FurtherModelForm(outline=application.outline))


@manufacturer_required
@require_POST
def add(request: UserRequest, pk: int) -> HttpResponse:
    application = _with_further_models(request, pk)
    form = FurtherModelForm(request.POST, outline=application.outline)
    if form.is_valid():
        try:
            machine = further_models.add(application, request.user, **form.cleaned_data)
        except Refused as refusal:
            messages.error(request, str(refusal))
        else:
            messages.success(request, _("This is a copy of the main table. Change what differs."))
            return redirect(machine.url("spec"))
    return _page(request, application, form)


@manufacturer_required
@require_POST
def remove(request: UserRequest, pk: int, machine_id: int) -> HttpResponse:
    application = frame.application_or_404(request, pk)
    try:
        for machine in application.machines.filter(pk=machine_id):
            further_models.remove(machine, request.user)
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect("applications:models", pk)


@administrator_required
def name_tests(request: UserRequest, pk: int, machine_id: int) -> HttpResponse:
    machine = machine_or_404(request, pk, machine_id)
    if machine.role != Machine.Role.VARIANT:
        raise Http404
    form = VariantTestsForm(posted(request), machine=machine)
    if accepted(
        lambda: further_models.name_tests(machine, request.user, form.cleaned_data["tests"]), form
    ):
        messages.success(request, _("The variant's tests are saved."))
        return redirect(machine.application)
    context = {
        "application": machine.application,
        "form": form,
        "title": _("Tests for the variant %(model)s") % {"model": machine},
        "intro": _("It always has its own sample machine and consistency check."),
        "differences": coverage.answer(machine).differences,
        "submit": _("Save"),
    }
    return render(request, "applications/variant_tests.html", context)


def _with_further_models(request: UserRequest, pk: int) -> Application:
    application = frame.application_or_404(request, pk)
    if not coverage.roles(application.outline):
        raise Http404
    return application


def _page(request: UserRequest, application: Application, form: FurtherModelForm) -> HttpResponse:
    further = application.machines.exclude(role=Machine.Role.MAIN).select_related("spec")
    context = {
        "application": application,
        "models": [(each, each.url("spec"), coverage.answer(each)) for each in further],
        "editable": application.is_editable and application.is_owned_by(request.user),
        "may_name_tests": further_models.may_name_tests(application, request.user),
        "form": form,
    }
    return render(request, "applications/models.html", context)
