"""The administrator's view of the background work."""

from django.conf import settings
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from appraisal.accounts.access import UserRequest, administrator_required
from appraisal.applications.models import Application
from appraisal.jobs import broker, queue
from appraisal.jobs.models import Job
from reports.models import Draft

PAGE_SIZE = 50


@administrator_required
@require_safe
def index(request: UserRequest) -> HttpResponse:
    # By name, failed comes before running and waiting.
    listed = (Job.objects.failed() | Job.objects.unfinished()).order_by("status", "pk")
    page = Paginator(listed, PAGE_SIZE).get_page(request.GET.get("page"))
    about = _applications_of(list(page))
    context = {
        "page": page,
        "rows": [(job, queue.label_of(job), about.get(job)) for job in page],
        "is_late": Job.objects.late().exists(),
        "has_broker": broker.is_reachable(),
        "most_attempts": settings.JOB_MAX_ATTEMPTS,
    }
    return render(request, "station/jobs.html", context)


@administrator_required
@require_POST
def retry(request: UserRequest, pk: int) -> HttpResponse:
    if queue.retry(get_object_or_404(Job, pk=pk), request.user):
        messages.success(request, _("The job will be tried again."))
    return redirect("station:jobs")


def _applications_of(jobs: list[Job]) -> dict[Job, Application | None]:
    def named(argument: str) -> list[int]:
        return [job.arguments[argument] for job in jobs if argument in job.arguments]

    drafts = Draft.objects.filter(pk__in=named("draft_id"))
    of_draft = dict(drafts.values_list("pk", "report__application"))
    found = Application.objects.in_bulk([*named("application_id"), *of_draft.values()])
    return {
        job: found.get(
            job.arguments.get("application_id") or of_draft.get(job.arguments.get("draft_id"), 0)
        )
        for job in jobs
    }
