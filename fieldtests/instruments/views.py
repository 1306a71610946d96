"""All staff read the register; administrators keep it."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from appraisal.accounts.access import UserRequest, administrator_required, staff_required
from appraisal.accounts.views.forms import accepted, form_page, posted
from appraisal.audit.models import Event

from . import listings, services, uses
from .forms import CalibrationForm, ChangeForm, InstrumentForm, VoidForm
from .models import Calibration, Instrument

PAGE = 50


@staff_required
@require_safe
def index(request: UserRequest) -> HttpResponse:
    page = Paginator(listings.matching(request.GET), PAGE).get_page(request.GET.get("page"))
    return render(request, "instruments/index.html", {"page": page})


@staff_required
@require_safe
def detail(request: UserRequest, pk: int) -> HttpResponse:
    instrument = get_object_or_404(Instrument.objects.prefetch_related("calibrations"), pk=pk)
    used = instrument.uses.select_related("application__company")
    page = Paginator(used, PAGE).get_page(request.GET.get("page"))
    events = Event.objects.filter(application_id=None, code="instrument.changed", data__id=pk)
    context = {
        "instrument": instrument,
        "page": page,
        "uses": [(use, uses.is_contradicted(use, instrument)) for use in page],
        "changes": events.select_related("actor").reverse(),
    }
    return render(request, "instruments/detail.html", context)


@administrator_required
def add(request: UserRequest) -> HttpResponse:
    form = InstrumentForm(posted(request))
    calibration = CalibrationForm(posted(request), request.FILES or None)
    if form.is_bound and accepted(
        lambda: services.add(request.user, form.details(), *calibration.arguments()),
        form,
        calibration,
    ):
        messages.success(request, _("The instrument is registered."))
        return redirect("instruments:index")
    context = {"calibration": calibration, "cancel_url": reverse("instruments:index")}
    return form_page(request, form, _("Add an instrument"), "instruments/add.html", **context)


@administrator_required
def change(request: UserRequest, pk: int) -> HttpResponse:
    instrument = get_object_or_404(Instrument, pk=pk)
    title, back = str(instrument), instrument.get_absolute_url()
    form = ChangeForm(posted(request), instance=instrument)
    if form.is_bound and accepted(
        lambda: services.change(
            instrument, request.user, form.details(), form.cleaned_data["reason"]
        ),
        form,
    ):
        return redirect(back)
    intro = _(
        "Tests that have no report yet are judged again. An issued report stays as it is; if the"
        " register then differs from it, the administrators are told."
    )
    return form_page(request, form, title, intro=intro, cancel_url=back)


@administrator_required
def calibrate(request: UserRequest, pk: int) -> HttpResponse:
    instrument = get_object_or_404(Instrument, pk=pk)
    form = CalibrationForm(posted(request), request.FILES or None)
    if form.is_bound and accepted(
        lambda: services.calibrate(instrument, request.user, *form.arguments()), form
    ):
        return redirect(instrument)
    back = instrument.get_absolute_url()
    return form_page(request, form, _("Add a calibration"), intro=str(instrument), cancel_url=back)


@administrator_required
def void(request: UserRequest, pk: int, calibration_id: int) -> HttpResponse:
    calibration = get_object_or_404(Calibration, instrument=pk, pk=calibration_id)
    form, back = VoidForm(posted(request)), calibration.instrument.get_absolute_url()
    if form.is_bound and accepted(
        lambda: services.void(calibration, request.user, form.cleaned_data["reason"]), form
    ):
        return redirect(back)
    title = _("Void calibration %(certificate)s") % {"certificate": calibration}
    intro = _("It stays on record, and no longer counts for any reading.")
    return form_page(request, form, title, intro=intro, submit=_("Make void"), cancel_url=back)


@staff_required
@require_safe
def certificate(request: UserRequest, pk: int, calibration_id: int) -> FileResponse:
    calibration = get_object_or_404(Calibration, instrument=pk, pk=calibration_id)
    return FileResponse(
        calibration.file.open("rb"),
        filename=calibration.file_name,
        as_attachment=True,
        headers={"Cache-Control": "private, no-cache"},
    )
