"""The report's page in an application: the draft on its way, and what has been issued."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST, require_safe

from appraisal.accounts.access import (
    UserRequest,
    administrator_required,
    staff_required,
    user_required,
)
from appraisal.accounts.views.forms import accepted, posted
from appraisal.applications import frame
from appraisal.applications.forms.steps import CommentForm
from appraisal.applications.models import Application
from appraisal.applications.views.steps import step_page
from appraisal.jobs import queue
from appraisal.jobs.models import Job
from reports.case import report_panel, to_archive
from reports.forms import SignForm
from reports.models import Draft, Report
from reports.services import drafts, signing

JOBS: dict[str, str] = {Draft.State.RENDERING: "reports.render", Draft.State.SEAL: "reports.seal"}


@user_required
@require_safe
def report(request: UserRequest, pk: int) -> HttpResponse:
    return _page(request, frame.application_or_404(request, pk), SignForm())


@staff_required
@require_POST
@sensitive_post_parameters()
def sign(request: UserRequest, pk: int, draft_id: int) -> HttpResponse:
    draft, form = draft_or_404(request, pk, draft_id), SignForm(request.POST)
    if request.user not in draft.signers.values():
        raise PermissionDenied
    if accepted(lambda: signing.sign(draft, request.user, form.cleaned_data["passphrase"]), form):
        messages.success(request, _("You have signed the report."))
    elif draft.next_signer == request.user:
        return _page(request, draft.report.application, form)
    else:
        messages.error(request, " ".join(map(str, form.non_field_errors())))
    return redirect("reports:report", pk)


@staff_required
def send_back(request: UserRequest, pk: int, draft_id: int) -> HttpResponse:
    draft = draft_or_404(request, pk, draft_id)
    if not drafts.may_send_back(draft, request.user):
        raise PermissionDenied
    return step_page(
        request,
        draft.report.application,
        draft.closed_at is None,
        CommentForm(posted(request), label=_("What is wrong with the draft")),
        lambda comment: drafts.send_back(draft, request.user, comment),
        title=_("Send the draft back"),
        intro=_("The draft and its signatures become void, and the results go back to review."),
        done=_("The draft is void. The results are back in review."),
    )


@administrator_required
@require_POST
def retry(request: UserRequest, pk: int, draft_id: int) -> HttpResponse:
    if job := _job(draft_or_404(request, pk, draft_id)):
        queue.revive(job.pk)
    return redirect("reports:report", pk)


def draft_or_404(request: UserRequest, pk: int, draft_id: int) -> Draft:
    application = frame.application_or_404(request, pk)
    return get_object_or_404(Draft, report__application=application, pk=draft_id)


def _job(draft: Draft) -> Job | None:
    return Job.objects.filter(task=JOBS.get(draft.state, ""), key=str(draft.pk)).first()


def _page(request: UserRequest, application: Application, form: SignForm) -> HttpResponse:
    user = request.user
    draft = drafts.current(application) if user.is_staff else None
    if draft and drafts.spoilers(draft):
        drafts.void_if_spoiled(draft)
        application.refresh_from_db()
        draft = drafts.current(application)
    reports = Report.objects.issued().filter(application=application).reverse()
    context: dict[str, Any] = {
        "application": application,
        "reports": reports,
        "to_archive": to_archive(reports.first(), user),
        "panels": report_panel.of(application, user),
    }
    if user.is_staff:
        void = Draft.objects.filter(report__application=application, state=Draft.State.VOID)
        context["void_drafts"] = void.select_related("report").reverse()
    if draft:
        job = _job(draft)
        context |= {
            "draft": draft,
            "job": job,
            "is_waiting": job and job.status != Job.Status.FAILED,
            "form": form if draft.next_signer == user else None,
            "obstacles": drafts.obstacles(draft),
            "has_key": user.signing_keys.usable().exists(),
            "may_send_back": drafts.may_send_back(draft, user),
        }
    return render(request, "reports/report.html", context)
