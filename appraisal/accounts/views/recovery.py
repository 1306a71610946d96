"""Resetting a forgotten password by e-mail."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from appraisal.accounts import recovery
from appraisal.accounts.forms.passwords import ForgottenPasswordForm, SetPasswordForm
from appraisal.accounts.views.forms import accepted, form_page, posted


@login_not_required
def forgotten(request: HttpRequest) -> HttpResponse:
    if not settings.EMAIL_ENABLED:
        return render(request, "accounts/no_mail.html")
    form = ForgottenPasswordForm(posted(request))
    if accepted(lambda: recovery.request_link(form.cleaned_data["account"]), form):
        messages.success(
            request,
            _(
                "If that account has an e-mail address, a link is on its way. "
                "If none arrives, ask the station to reset the password."
            ),
        )
        return redirect("accounts:login")
    return form_page(request, form, _("Forgotten password"), submit=_("Send me a link"))


@login_not_required
@never_cache
def new_password(request: HttpRequest, pk: int, token: str) -> HttpResponse:
    user = recovery.owner_of_link(pk, token)
    if user is None:
        return render(request, "accounts/reset_closed.html", status=404)
    form = SetPasswordForm(user, posted(request))
    if accepted(lambda: recovery.use_link(user, token, form.cleaned_data["password"]), form):
        messages.success(request, _("Your password is changed."))
        return redirect("accounts:login")
    return form_page(request, form, _("Choose a new password"), intro=user.username)
