"""The administrator's view of what `manage.py doctor` finds."""

from django import forms
from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_http_methods

from appraisal.accounts.access import UserRequest, administrator_required
from appraisal.accounts.views.forms import accepted, posted
from appraisal.station.doctor import mail, subjects


class RecipientForm(forms.Form):
    recipient = forms.EmailField(label=gettext_lazy("Recipient"))


@administrator_required
@require_http_methods(["GET", "HEAD", "POST"])
def index(request: UserRequest) -> HttpResponse:
    form = RecipientForm(posted(request), initial={"recipient": request.user.email})
    if accepted(lambda: mail.send_test(request.user, form.cleaned_data["recipient"]), form):
        told = _("The mail server took the test mail. Look for it at %(recipient)s, in spam too.")
        messages.success(request, told % form.cleaned_data)
        return redirect("station:doctor")
    context = {"rows": subjects.examine_all(), "form": form, "has_mail": settings.EMAIL_ENABLED}
    return render(request, "station/doctor.html", context)
