"""The home page and the list of applications."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from django.views.decorators.http import require_safe

from appraisal.accounts.access import UserRequest, user_required
from appraisal.accounts.models import Station
from appraisal.applications.models import Application
from appraisal.notifications.alerts import alerts_for
from appraisal.station.desk.deadlines import Deadlines, with_periods
from appraisal.station.desk.filters import ApplicationFilter
from appraisal.station.desk.paging import Page
from appraisal.station.desk.todo import Item, desk_of
from outlines import registry


@login_not_required
@require_safe
def home(request: HttpRequest) -> HttpResponse:
    if not request.user.is_authenticated:
        return render(request, "desk/welcome.html", {"outlines": registry.newest()})
    desk = desk_of(request.user, Station.for_request(request))
    return render(request, "desk/home.html", {"desk": desk, "alerts": alerts_for(request.user)})


@user_required
@require_safe
def applications(request: UserRequest) -> HttpResponse:
    filters = ApplicationFilter(request.GET, request.user)
    page = Page.of(filters.found, request.GET.get("page"))
    rows = with_periods(Application.objects.select_related("company")).in_bulk(page.rows)
    deadlines = Deadlines(Station.for_request(request))
    found = [rows[pk] for pk in page.rows if pk in rows]
    context = {
        "form": filters.form,
        "page": page,
        "items": [Item(row, deadlines.shown_to(request.user, row)) for row in found],
        "headings": _headings(request),
        "is_filtered": any(request.GET.get(name) for name in filters.filters if name != "sort"),
    }
    return render(request, "desk/applications.html", context)


def _headings(request: UserRequest) -> list[dict[str, Any]]:
    current = request.GET.get("sort", "")
    columns = [
        ("model", pgettext("list", "Machine")),
        ("number", pgettext("list", "Number")),
        *([("company", _("Manufacturer"))] if request.user.is_staff else []),
        ("", pgettext("list", "Stage")),
        ("changed", pgettext("list", "Since")),
        ("test_date", _("Test date")),
        ("", pgettext("list", "Due")),
    ]
    return [
        {
            "label": label,
            "sort": key and (f"-{key}" if current == key else key),
            "order": key and {key: "ascending", f"-{key}": "descending"}.get(current),
        }
        for key, label in columns
    ]
