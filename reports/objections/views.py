from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from appraisal.accounts.access import UserRequest, administrator_required, manufacturer_required
from appraisal.accounts.views.forms import posted
from appraisal.applications import frame
from appraisal.applications.forms.steps import CommentForm
from appraisal.applications.models import Stage
from appraisal.applications.views.steps import step_page
from reports.models import Report

from . import amending, responding
from .forms import AnswerForm
from .models import Response


@manufacturer_required
def confirm(request: UserRequest, pk: int, report_id: int) -> HttpResponse:
    report = _report(request, pk, report_id)
    return step_page(
        request,
        report.application,
        True,
        forms.Form(posted(request)),
        lambda: responding.confirm(report, request.user),
        title=_("Confirm the report"),
        intro=_("You have no objection to report %(number)s. You cannot object afterwards.")
        % {"number": report.number},
        done=_("The report is confirmed."),
    )


@manufacturer_required
def object_to(request: UserRequest, pk: int, report_id: int) -> HttpResponse:
    report = _report(request, pk, report_id)
    return step_page(
        request,
        report.application,
        True,
        CommentForm(posted(request), label=_("Which results you dispute, and why")),
        lambda comment: responding.object_to(report, request.user, comment),
        title=_("Object to the report"),
        intro=_(
            "The station answers in writing, and may test the machine again once. Keep the sample"
            " machine as it is until then."
        ),
        done=_("Your objection has been sent."),
    )


@administrator_required
def answer(request: UserRequest, pk: int, report_id: int) -> HttpResponse:
    report = _report(request, pk, report_id)
    objection = get_object_or_404(Response, report=report, is_objection=True)
    return step_page(
        request,
        report.application,
        not objection.outcome,
        AnswerForm(posted(request), objection),
        lambda **given: responding.answer(objection, request.user, **given),
        title=_("Answer the objection"),
        intro=_("The manufacturer wrote: “%(grounds)s”") % {"grounds": objection.grounds},
        done=_("The answer has been sent."),
    )


@administrator_required
def reopen(request: UserRequest, pk: int) -> HttpResponse:
    application = frame.application_or_404(request, pk)
    return step_page(
        request,
        application,
        application.stage == Stage.ISSUED,
        CommentForm(posted(request), label=_("Why the report must be corrected")),
        lambda comment: amending.reopen(application, request.user, comment),
        title=_("Correct the report"),
        intro=_(
            "The application goes back to review, from where it can be returned to the inspectors."
            " The new report gets a new number, and replaces this one when it is sealed."
        ),
        done=_("The application is back in review."),
    )


@administrator_required
def give_up(request: UserRequest, pk: int) -> HttpResponse:
    application = frame.application_or_404(request, pk)
    return step_page(
        request,
        application,
        application.stage in amending.REOPENED_STAGES,
        CommentForm(posted(request), label=_("Reason")),
        lambda comment: amending.give_up(application, request.user, comment),
        title=_("Give up the correction or re-test"),
        intro=_("No new report is issued. The manufacturer reads your reason."),
        done=_("No new report will be issued."),
    )


@administrator_required
def withdraw(request: UserRequest, pk: int, report_id: int) -> HttpResponse:
    report = _report(request, pk, report_id)
    return step_page(
        request,
        report.application,
        True,
        CommentForm(posted(request), label=_("Reason")),
        lambda comment: amending.withdraw(report, request.user, comment),
        title=_("Withdraw the report"),
        intro=_(
            "Report %(number)s and any certificate that rests on it stop being valid, for good."
            " The public page shows your reason."
        )
        % {"number": report.number},
        done=_("The report is withdrawn."),
        is_final=True,
    )


def _report(request: UserRequest, pk: int, report_id: int) -> Report:
    return get_object_or_404(frame.application_or_404(request, pk).reports.issued(), pk=report_id)
