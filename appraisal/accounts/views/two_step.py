"""Logging in with a code, and setting that up."""

import time
from base64 import b32encode
from textwrap import wrap
from typing import Any

import segno
from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from appraisal.accounts import office, two_step
from appraisal.accounts.access import UserRequest, administrator_required, staff_required
from appraisal.accounts.forms.passwords import CodeForm, ConfirmPasswordForm
from appraisal.accounts.models import Station, User
from appraisal.accounts.views.forms import accepted, form_page, next_page, posted
from appraisal.accounts.views.joining import BACKEND

HALF_WAY = "half_logged_in"
SHOW_CODES_UNTIL = "show_recovery_codes_until"
PATIENCE_SECONDS = 5 * 60


def ask_for_code(request: HttpRequest, user: User) -> HttpResponse:
    """The password was right. The session gets its user only after the code."""
    request.session.cycle_key()
    request.session[HALF_WAY] = {
        "user": user.pk,
        "password": user.get_session_auth_hash(),
        "until": time.time() + PATIENCE_SECONDS,
        "next": next_page(request),
    }
    return redirect("accounts:login_code")


@login_not_required
@never_cache
def log_in(request: HttpRequest) -> HttpResponse:
    half = request.session.get(HALF_WAY, {})
    user = _half_logged_in(half)
    if user is None:
        return redirect("/" if request.user.is_authenticated else "accounts:login")
    form = CodeForm(posted(request))
    if accepted(lambda: two_step.verify(user, form.cleaned_data["code"]), form):
        del request.session[HALF_WAY]
        auth.login(request, user, BACKEND)
        return redirect(half["next"])
    context = {"form": form, "title": _("Two-step log-in"), "submit": _("Log in")}
    return render(request, "accounts/login_code.html", context)


@staff_required
@never_cache
def own(request: UserRequest) -> HttpResponse:
    return _manage(request) if request.user.uses_totp else _set_up(request)


@administrator_required
@require_POST
def require(request: UserRequest, required: bool) -> HttpResponse:
    office.change_station(request.user, requires_totp=required)
    messages.success(request, _("Saved."))
    return redirect("accounts:staff")


def _half_logged_in(half: dict[str, Any]) -> User | None:
    if half.get("until", 0) < time.time():
        return None
    user = User.objects.filter(pk=half["user"], is_active=True).first()
    is_unchanged = user and constant_time_compare(user.get_session_auth_hash(), half["password"])
    return user if is_unchanged else None


def _set_up(request: UserRequest) -> HttpResponse:
    user, form = request.user, CodeForm(posted(request))
    if accepted(lambda: two_step.turn_on(user, form.cleaned_data["code"]), form):
        auth.update_session_auth_hash(request, user)
        messages.success(request, _("Two-step log-in is on."))
        return _show_codes(request)
    device = two_step.device_of(user)
    context = {
        "form": form,
        "title": _("Two-step log-in"),
        "submit": _("Turn it on"),
        "is_owed": two_step.is_owed(user, Station.for_request(request)),
        "qr_code": segno.make(device.config_url).svg_data_uri(scale=4, light="white"),
        "secret": " ".join(wrap(b32encode(device.bin_key).decode(), 4)),
    }
    return render(request, "accounts/two_step_set_up.html", context)


def _manage(request: UserRequest) -> HttpResponse:
    user = request.user
    if "code" in request.POST:  # the second click of a double click
        return redirect("accounts:two_step")
    form = ConfirmPasswordForm(user, posted(request))
    if "renew" in request.POST:
        if accepted(lambda: two_step.renew_recovery_codes(user), form):
            return _show_codes(request)
    elif accepted(lambda: two_step.turn_off(user), form):
        auth.update_session_auth_hash(request, user)
        messages.success(request, _("Two-step log-in is off."))
        return redirect("accounts:two_step")
    codes = two_step.recovery_codes(user)
    context = {
        "codes": codes if request.session.get(SHOW_CODES_UNTIL, 0) > time.time() else None,
        "codes_left": len(codes),
    }
    return form_page(
        request, form, _("Two-step log-in"), template="accounts/two_step.html", **context
    )


def _show_codes(request: UserRequest) -> HttpResponse:
    request.session[SHOW_CODES_UNTIL] = time.time() + PATIENCE_SECONDS
    return redirect("accounts:two_step")
