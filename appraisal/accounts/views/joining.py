"""The two ways to make one's own account: registering a company, and the first start."""

from typing import Any

from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from appraisal.accounts import first_start, people
from appraisal.accounts.forms.people import CompanyForm, NewAccountForm
from appraisal.accounts.forms.station import StationForm
from appraisal.accounts.models import Station
from appraisal.accounts.views.forms import accepted, posted

BACKEND = "django.contrib.auth.backends.ModelBackend"


@login_not_required
@never_cache
def register(request: HttpRequest) -> HttpResponse:
    if request.user.is_authenticated:
        return redirect("/")
    company = CompanyForm(posted(request), prefix="company")
    account = NewAccountForm(posted(request))

    def join() -> None:
        details: dict[str, Any] = account.details() | {"language": get_language()}
        address = request.META.get("REMOTE_ADDR", "")
        user = people.register(company.cleaned_data, sent_from=address, **details)
        auth.login(request, user, BACKEND)

    if accepted(join, company, account):
        messages.success(request, _("Your company is registered. You can now apply."))
        return redirect("/")
    return render(request, "accounts/register.html", {"organisation": company, "account": account})


@login_not_required
@never_cache
def set_up_station(request: HttpRequest, token: str) -> HttpResponse:
    if not first_start.is_open(token):
        return render(request, "accounts/first_start_closed.html", status=404)
    station = StationForm(posted(request), prefix="station", instance=Station.current())
    account = NewAccountForm(posted(request))

    def join() -> None:
        details: dict[str, Any] = account.details() | {"language": get_language()}
        auth.login(request, first_start.complete(token, station.cleaned_data, **details), BACKEND)

    if accepted(join, station, account):
        messages.success(request, _("The station is ready. Next, add its staff."))
        return redirect("accounts:staff")
    context = {"organisation": station, "account": account}
    return render(request, "accounts/first_start.html", context)
