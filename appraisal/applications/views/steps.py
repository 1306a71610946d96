"""Steps that change an application's stage: accept, return, reject, assign and withdraw."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from appraisal.accounts.access import UserRequest, administrator_required, manufacturer_required
from appraisal.accounts.views.forms import accepted, posted
from appraisal.errors import Refused

from .. import frame, stages
from ..forms.steps import AcceptForm, AssignmentForm, CommentForm
from ..models import Application, Stage
from ..services import intake


@administrator_required
@require_POST
def accept(request: UserRequest, pk: int) -> HttpResponse:
    application = frame.application_or_404(request, pk)
    form = AcceptForm(request.POST)
    seen = form.cleaned_data["submission"] if form.is_valid() else 0
    try:
        intake.accept(application, request.user, submission=seen)
    except Refused as refusal:
        messages.error(request, str(refusal))
    else:
        messages.success(request, _("The application is accepted. Now assign the inspectors."))
    return redirect(application)


@administrator_required
def return_(request: UserRequest, pk: int) -> HttpResponse:
    application = frame.application_or_404(request, pk)
    return step_page(
        request,
        application,
        stages.may_move(application, Stage.RETURNED, request.user),
        CommentForm(posted(request), label=_("What must be corrected")),
        lambda comment: intake.return_to_manufacturer(application, request.user, comment),
        title=_("Return for correction"),
        intro=_("The manufacturer reads your comments, corrects the application and submits it."),
        done=_("The application is returned to the manufacturer."),
    )


@administrator_required
def reject(request: UserRequest, pk: int) -> HttpResponse:
    application = frame.application_or_404(request, pk)
    return step_page(
        request,
        application,
        stages.may_move(application, Stage.REJECTED, request.user),
        CommentForm(posted(request), label=_("Reason for rejecting")),
        lambda comment: intake.reject(application, request.user, comment),
        title=_("Reject the application"),
        intro=_("This closes the application for good. The manufacturer reads your reason."),
        done=_("The application is rejected."),
        is_final=True,
    )


@administrator_required
def assign(request: UserRequest, pk: int) -> HttpResponse:
    application = frame.application_or_404(request, pk)
    initial = {
        "inspectors": application.inspectors.all(),
        "date": application.test_date,
        "place": application.test_place,
    }
    return step_page(
        request,
        application,
        intake.may_assign(application, request.user),
        AssignmentForm(posted(request), initial=initial),
        lambda **chosen: intake.assign(application, request.user, **chosen),
        title=_("Assign inspectors"),
        intro=_("Only the assigned inspectors can record tests. Earlier readings are kept."),
        done=_("The assignment is saved."),
    )


@manufacturer_required
def withdraw(request: UserRequest, pk: int) -> HttpResponse:
    application = frame.application_or_404(request, pk)
    return step_page(
        request,
        application,
        stages.may_move(application, Stage.WITHDRAWN, request.user),
        CommentForm(posted(request), label=_("Reason for withdrawing"), required=False),
        lambda comment: stages.move(application, Stage.WITHDRAWN, request.user, comment=comment),
        title=_("Withdraw the application"),
        intro=_("This closes the application for good. You can apply again later."),
        done=_("The application is withdrawn."),
        is_final=True,
    )


def step_page(
    request: UserRequest,
    application: Application,
    possible: bool,
    form: forms.Form,
    act: Callable[..., object],
    *,
    done: str,
    **wording: Any,
) -> HttpResponse:
    """Show the form, or act on it. A refusal comes back in the form, with what was typed."""
    if not form.is_bound and not possible:
        messages.error(request, str(stages.wrong_stage(application)))
        return redirect(application)
    if accepted(lambda: act(**form.cleaned_data), form):
        messages.success(request, done)
        return redirect(application)
    context = {"application": application, "form": form, **wording}
    return render(request, "applications/step_form.html", context)
