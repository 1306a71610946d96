"""Every entry of a record, the changes that are held apart from it, and the reasons owed."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from appraisal.accounts.access import UserRequest, staff_required
from appraisal.accounts.views.forms import accepted, posted
from appraisal.applications import frame

from .. import history, merge_lines
from ..book import Book
from ..forms.steps import HeldForm, OwedReasonForm
from ..models import Held
from ..services import held, reasons
from ..services.recording import may_record

CHOICES = {"use": held.use, "keep_once": held.keep_once, "add": held.add}


@staff_required
@require_safe
def record_history(request: UserRequest, pk: int) -> HttpResponse:
    application = frame.application_or_404(request, pk)
    context = {"application": application, "lines": history.lines(application)}
    return render(request, "fieldtests/history.html", context)


@staff_required
def held_changes(request: UserRequest, pk: int) -> HttpResponse:
    application, user = frame.application_or_404(request, pk), request.user
    lines = history.held(application)
    known = [line.held.pk for line in lines]
    # The page has two forms: one for values, and one for runs that were added to a series.
    is_of_runs = "runs" in request.POST
    form = HeldForm(known, None if is_of_runs else posted(request))
    runs_form = HeldForm(known, posted(request) if is_of_runs else None)
    runs_form.auto_id = "id_runs_%s"
    sent = runs_form if is_of_runs else form
    if sent.is_bound and not (user.is_administrator or application.is_assigned_to(user)):
        raise PermissionDenied
    decide = next((act for name, act in CHOICES.items() if name in request.POST), held.leave_out)
    if accepted(lambda: decide(application, user, **sent.cleaned_data), sent):
        messages.success(request, _("Your choice is recorded."))
        return redirect("fieldtests:held", pk)
    undecided = [line for line in lines if not line.held.outcome]
    waiting = [line for line in undecided if not line.held.readings]
    runs = merge_lines.choices(Book(application), [e for e in undecided if e.held.readings])
    context = {
        "application": application,
        "form": form,
        "runs_form": runs_form,
        "sent": sent,
        "waiting": waiting,
        "runs": runs,
        "may_add": any(not run.if_different.is_refused for run in runs),
        "settled": [line for line in lines if line.held.outcome],
        "may_use": may_record(application, user),
        "is_any_usable": any(line.held.cause != Held.Cause.UNREADABLE for line in waiting),
        "may_leave_out": held.may_leave_out(application, user),
    }
    return render(request, "fieldtests/held.html", context)


@staff_required
def owed_reasons(request: UserRequest, pk: int) -> HttpResponse:
    application, user = frame.application_or_404(request, pk), request.user
    sent = OwedReasonForm(posted(request))
    if sent.is_bound and not application.is_assigned_to(user):
        raise PermissionDenied
    if accepted(lambda: reasons.give(application, user, **sent.cleaned_data), sent):
        messages.success(request, _("The reason is recorded."))
        return redirect("fieldtests:reasons", pk)
    forms = [
        (line, _form_for(line.lift.pk, sent))
        for line in history.lifts(application)
        if line.lift and line.is_owed
    ]
    is_shown = any(form is sent for _line, form in forms)
    context = {
        "application": application,
        "forms": forms,
        "errors": [] if is_shown else sent.non_field_errors(),
        "may_give": may_record(application, user),
    }
    return render(request, "fieldtests/reasons.html", context)


def _form_for(lift_id: int, sent: OwedReasonForm) -> OwedReasonForm:
    if sent.is_bound and sent.cleaned_data.get("lift_id") == lift_id:
        return sent
    return OwedReasonForm(initial={"lift_id": lift_id}, auto_id=f"id_%s_{lift_id}")
