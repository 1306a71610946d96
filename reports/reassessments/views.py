from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from appraisal.accounts.access import UserRequest, administrator_required
from appraisal.accounts.views.forms import accepted, posted
from appraisal.applications import frame
from appraisal.applications.forms.steps import MAX_COMMENT_LENGTH

from . import deciding, surveying
from .models import Decision, Outcome, Reassessment

PAGE = 20
EFFECTS = {
    Outcome.STANDS: _("It stands: the report and its certificate stay valid."),
    Outcome.CORRECT: _(
        "Correct it: the case goes back to review, also from the archive. The report stays valid"
        " until a new one replaces it."
    ),
    Outcome.WITHDRAW: _(
        "Withdraw it: the report and its certificate stop being valid, for good. The public page"
        " shows your reason."
    ),
}


class DecisionForm(forms.Form):
    finding = forms.CharField(widget=forms.HiddenInput)
    outcome = forms.ChoiceField(
        label=_("What becomes of the report"),
        choices=list(EFFECTS.items()),
        widget=forms.RadioSelect,
    )
    reason = forms.CharField(
        label=_("Reason"), max_length=MAX_COMMENT_LENGTH, widget=forms.Textarea({"rows": 4})
    )


@administrator_required
@require_safe
def index(request: UserRequest) -> HttpResponse:
    """The reports that wait for a decision; with `?decided`, the decisions."""
    undecided = Reassessment.objects.undecided().select_related("report__application")
    decisions = Decision.objects.select_related("by", "reassessment__report__application")
    shows_decided = "decided" in request.GET
    pages = Paginator(decisions.reverse() if shows_decided else undecided, PAGE)
    context = {
        "page": pages.get_page(request.GET.get("page")),
        "shows_decided": shows_decided,
        "undecided": undecided.count(),
        "decided": decisions.count(),
        "is_waiting": surveying.request(),
    }
    return render(request, "reassessments/index.html", context)


@administrator_required
def decide(request: UserRequest, pk: int, report_id: int) -> HttpResponse:
    application = frame.application_or_404(request, pk)
    report = get_object_or_404(application.reports.issued(), pk=report_id)
    found = Reassessment.objects.differing().filter(report=report).first()
    form = DecisionForm(posted(request), initial={"finding": found and found.finding})
    if accepted(lambda: deciding.decide(report, request.user, **form.cleaned_data), form):
        messages.success(request, _("Your decision is recorded."))
        is_reopened = form.cleaned_data["outcome"] == Outcome.CORRECT
        return redirect(application if is_reopened else "reassessments:index")
    if found is None:
        messages.error(request, _("This report needs no decision."))
        return redirect("reassessments:index")
    if form.is_bound:  # The page shows this finding, whichever one was posted.
        form.data = {**request.POST.dict(), "finding": found.finding}
    context = {"application": application, "found": found, "form": form}
    return render(request, "reassessments/decide.html", context)
