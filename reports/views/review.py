"""The administrator reads the results, and approves or returns them; and later archives."""

from collections.abc import Iterator
from typing import Any

from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from appraisal.accounts.access import UserRequest, administrator_required, staff_required
from appraisal.accounts.views.forms import accepted, posted
from appraisal.applications import frame
from appraisal.applications.forms.steps import CommentForm
from appraisal.applications.models import Application, Stage
from appraisal.applications.stages import wrong_stage
from appraisal.applications.views.steps import step_page
from appraisal.audit import log
from fieldtests import verdicts
from fieldtests.services import handing
from outlines.rules.labels import Label
from outlines.rules.outline import Outline
from outlines.rules.results import Judgement, Status
from reports.case import HANDED_IN, review_notice, review_panel
from reports.forms import ApprovalForm, ConfirmForm
from reports.services import approval, drafts


@staff_required
def review(request: UserRequest, pk: int) -> HttpResponseBase:
    """All staff read the results, since any of them may be asked to sign."""
    application = frame.application_or_404(request, pk)
    if request.method == "POST":
        return _decide(request, application)
    return _page(request, application, None)


@administrator_required
def _decide(request: UserRequest, application: Application) -> HttpResponse:
    form = ApprovalForm(request.POST, application=application, actor=request.user)
    if accepted(lambda: approval.approve(application, request.user, **form.cleaned_data), form):
        messages.success(request, _("The results are approved. The report is being drafted."))
    elif application.stage == Stage.IN_REVIEW:
        return _page(request, application, form)
    elif not ((draft := drafts.current(application)) and draft.created_by == request.user):
        messages.error(request, str(wrong_stage(application)))
    return redirect("reports:report", application.pk)


def _page(
    request: UserRequest, application: Application, form: ApprovalForm | None
) -> HttpResponse:
    in_review = application.stage == Stage.IN_REVIEW
    verdict = verdicts.fresh(application) if in_review else verdicts.latest(application)
    if in_review and verdict is None:
        verdicts.request(application)
    context: dict[str, Any] = {
        "application": application,
        "verdict": verdict,
        "in_review": in_review,
        "is_waiting": in_review and not verdict,
        "is_current": application.stage in HANDED_IN,
        "notices": review_notice.of(application, request.user),
        "panels": review_panel.of(application, request.user),
    }
    if verdict:
        context |= _in_brief(application.outline, verdict.judgement)
    if verdict and in_review and request.user.is_administrator:
        if form is None:
            initial = {"verdict": verdict, "correction_reason": _reason_so_far(application)}
            form = ApprovalForm(application=application, actor=request.user, initial=initial)
        else:
            # The page below the form shows this verdict, whichever one was posted.
            form.data = {**request.POST.dict(), "verdict": verdict.pk}
        context |= {
            "form": form,
            "obstacles": approval.obstacles(application, verdict, request.user),
            "replaced": approval.predecessor(application),
        }
    return render(request, "reports/review.html", context)


def _in_brief(outline: Outline, judgement: Judgement) -> dict[str, Any]:
    words = outline.words
    return {
        "conclusion": words.of_conclusion(judgement.conclusion),
        "sections": [
            (outline.sections[key].label, status, words.of_section(status))
            for key, status in judgement.sections.items()
        ],
        "models": [(each, words.of_conclusion(each.conclusion)) for each in judgement.models],
        "failures": [
            each
            for each in judgement.results.values()
            if each.status in (Status.FAIL, Status.INVALID)
        ],
        "warnings": list(_warnings(judgement)),
    }


def _warnings(judgement: Judgement) -> Iterator[tuple[object, Label]]:
    """All in one place, so that none is missed among a hundred results."""
    for warning in judgement.warnings:
        yield _("Declared specification"), warning
    machines = [("", judgement.results), *((m.model, m.results) for m in judgement.models)]
    for model, results in machines:
        for result in results.values():
            for warning in result.warnings:
                yield f"{model} {result.full_label}".strip(), warning


def _reason_so_far(application: Application) -> str:
    """That of an earlier draft, or else what was said when the issued case was reopened."""
    if reserved := application.reports.reserved().first():
        return reserved.correction_reason
    moves = log.timeline(application.pk, staff=True).filter(code="application.moved")
    reopening = moves.filter(data__source__in=[Stage.ISSUED.value, Stage.ARCHIVED.value]).last()
    return reopening.data["comment"] if reopening else ""


@administrator_required
def return_to_inspectors(request: UserRequest, pk: int) -> HttpResponse:
    application = frame.application_or_404(request, pk)
    return step_page(
        request,
        application,
        application.stage in (Stage.IN_REVIEW, Stage.SIGNING),
        CommentForm(posted(request), label=_("What the inspectors must check or repeat")),
        lambda comment: handing.return_to_inspectors(application, request.user, comment),
        title=_("Return to the inspectors"),
        intro=_("The testing opens again. Any draft of the report and its signatures become void."),
        done=_("The application is returned to the inspectors."),
    )


@administrator_required
def archive(request: UserRequest, pk: int) -> HttpResponse:
    application = frame.application_or_404(request, pk)
    return step_page(
        request,
        application,
        application.stage == Stage.ISSUED,
        ConfirmForm(posted(request)),
        lambda: approval.archive(application, request.user),
        title=_("Archive the application"),
        intro=_("The application becomes read-only. Its report can still be downloaded."),
        done=_("The application is archived."),
        is_final=True,
    )
