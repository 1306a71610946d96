"""The first page of an application, and its timeline."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from appraisal.accounts.access import UserRequest, user_required
from appraisal.audit import entries

from .. import frame, progress, stages, timeline
from ..models import Stage
from ..services import intake

LATEST_EVENTS = 4
EVENTS_A_PAGE = 500


@user_required
@require_safe
def overview(request: UserRequest, pk: int) -> HttpResponse:
    application, user = frame.application_or_404(request, pk), request.user
    # A run of saves has no known length, so the overview leaves it to the timeline.
    latest = timeline.events(application, user).exclude(code=entries.WRITTEN)[:LATEST_EVENTS]
    context = {
        "application": application,
        "warnings": frame.warning.of(application, user),
        "next": progress.next_step(application, user),
        "panels": frame.panel.of(application, user),
        "latest": timeline.lines(latest, user),
        "may_withdraw": stages.may_move(application, Stage.WITHDRAWN, user),
        "may_copy": application.is_owned_by(user),
        "may_reassign": application.test_date and intake.may_assign(application, user),
    }
    return render(request, "applications/overview.html", context)


@user_required
@require_safe
def history(request: UserRequest, pk: int) -> HttpResponse:
    application = frame.application_or_404(request, pk)
    events = timeline.events(application, request.user)
    page = Paginator(events, EVENTS_A_PAGE).get_page(request.GET.get("page"))
    lines = timeline.lines(page, request.user)
    context = {"application": application, "page": page, "lines": lines}
    return render(request, "applications/timeline.html", context)
