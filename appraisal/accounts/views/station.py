"""The station's settings."""

from dataclasses import dataclass
from datetime import date

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from appraisal.accounts import office
from appraisal.accounts.access import UserRequest, administrator_required
from appraisal.accounts.forms.station import (
    DaysForm,
    FieldWorkForm,
    MarkDaysForm,
    PeriodsForm,
    StationForm,
)
from appraisal.accounts.models import CalendarDay, Station
from appraisal.accounts.views.forms import accepted, form_page, posted
from appraisal.accounts.workdays import DAY


@dataclass
class Run:
    """Days that follow one another with the same mark."""

    first: date
    last: date
    name: str
    is_working: bool


@administrator_required
def details(request: UserRequest) -> HttpResponse:
    form = StationForm(posted(request), instance=Station.current())
    if accepted(lambda: office.change_station(request.user, **form.cleaned_data), form):
        messages.success(request, _("Saved."))
        return redirect("accounts:station")
    intro = _("New reports print these details. Reports already issued do not change.")
    return form_page(request, form, _("Station details"), intro=intro)


@administrator_required
def field_work(request: UserRequest) -> HttpResponse:
    form = FieldWorkForm(posted(request), instance=Station.current())
    if accepted(lambda: office.change_station(request.user, **form.cleaned_data), form):
        messages.success(request, _("Saved."))
        return redirect("accounts:field_work")
    intro = _("A tablet follows a change from its next sync.")
    return form_page(request, form, _("Rules for field work"), intro=intro)


@administrator_required
def periods(request: UserRequest) -> HttpResponse:
    user, marking = request.user, "mark" in request.POST
    form = PeriodsForm(None if marking else posted(request), instance=Station.current())
    days = MarkDaysForm(request.POST if marking else None)
    if accepted(lambda: office.change_station(user, **form.cleaned_data), form) or accepted(
        lambda: office.mark_days(user, **days.cleaned_data), days
    ):
        messages.success(request, _("Saved."))
        return redirect("accounts:periods")
    return render(request, "accounts/periods.html", {"form": form, "days": days, "runs": _runs()})


@administrator_required
@require_POST
def unmark_days(request: UserRequest) -> HttpResponse:
    form = DaysForm(request.POST)
    if accepted(lambda: office.unmark_days(request.user, **form.cleaned_data), form):
        messages.success(request, _("Removed from the calendar."))
    else:
        messages.error(request, _("These dates could not be read. Nothing was removed."))
    return redirect("accounts:periods")


def _runs() -> list[Run]:
    runs: list[Run] = []
    for day in CalendarDay.objects.filter(date__year__gte=timezone.localdate().year - 1):
        last = runs[-1] if runs else None
        if last and last == Run(last.first, day.date - DAY, day.name, day.is_working):
            last.last = day.date
        else:
            runs.append(Run(day.date, day.date, day.name, day.is_working))
    return runs[::-1]
