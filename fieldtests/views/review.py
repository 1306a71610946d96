"""Every entry of a record, and the changes that are held apart from it."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from appraisal.accounts.access import UserRequest, staff_required
from appraisal.accounts.views.forms import accepted, posted
from appraisal.applications import frame

from .. import history
from ..forms.steps import HeldForm
from ..models import Held
from ..services import held
from ..services.recording import may_record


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
    form = HeldForm([line.held.pk for line in lines], posted(request))
    if form.is_bound and not (user.is_administrator or application.is_assigned_to(user)):
        raise PermissionDenied
    decide = held.use if "use" in request.POST else held.leave_out
    if accepted(lambda: decide(application, user, **form.cleaned_data), form):
        messages.success(request, _("Your choice is recorded."))
        return redirect("fieldtests:held", pk)
    waiting = [line for line in lines if not line.held.outcome]
    context = {
        "application": application,
        "form": form,
        "waiting": waiting,
        "settled": [line for line in lines if line.held.outcome],
        "may_use": may_record(application, user),
        "is_any_usable": any(line.held.cause != Held.Cause.UNREADABLE for line in waiting),
        "may_leave_out": held.may_leave_out(application, user),
    }
    return render(request, "fieldtests/held.html", context)
