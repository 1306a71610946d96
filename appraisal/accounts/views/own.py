"""Logging in, and a user's own account."""

from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from appraisal.accounts import people
from appraisal.accounts.access import UserRequest, user_required
from appraisal.accounts.forms.passwords import ChangePasswordForm, LoginForm
from appraisal.accounts.forms.people import PersonForm
from appraisal.accounts.models import User
from appraisal.accounts.views import two_step
from appraisal.accounts.views.forms import accepted, form_page, next_page, posted


@login_not_required
@never_cache
def log_in(request: HttpRequest) -> HttpResponse:
    form = LoginForm(request, posted(request))
    if form.is_valid():
        if form.get_user().uses_totp:
            return two_step.ask_for_code(request, form.get_user())
        auth.login(request, form.get_user())
        return redirect(next_page(request))
    context = {"form": form, "title": _("Log in"), "submit": _("Log in")}
    return render(request, "accounts/login.html", context)


@user_required
def profile(request: UserRequest) -> HttpResponse:
    user = request.user
    # A model form writes into its instance, and the menu must not show a refused name.
    copy = User.objects.get(pk=user.pk)
    form = PersonForm(posted(request), instance=copy, editable=people.own_details(user))
    if accepted(lambda: people.change_own_details(user, **form.cleaned_data), form):
        messages.success(request, _("Saved."))
        return redirect("accounts:profile")
    return form_page(
        request, form, _("My account"), intro=f"{user.get_role_display()} · {user.username}"
    )


@user_required
@never_cache
def change_password(request: UserRequest) -> HttpResponse:
    user = request.user
    form = ChangePasswordForm(user, posted(request))
    if accepted(lambda: people.change_password(user, form.cleaned_data["password"]), form):
        auth.update_session_auth_hash(request, user)
        messages.success(request, _("Your password is changed."))
        return redirect(next_page(request))
    intro = _("You logged in with a temporary password. Choose your own to go on.")
    return form_page(
        request, form, _("Change password"), intro=intro if user.must_change_password else ""
    )
