"""Holds a user at a page that they must complete before any other."""

from collections.abc import Callable
from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.deprecation import MiddlewareMixin

from appraisal.accounts import two_step
from appraisal.accounts.models import Station, User


class AccountMiddleware(MiddlewareMixin):
    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], *arguments: Any
    ) -> HttpResponse | None:
        # The home page is public, but it is also a user's desk.
        is_public = not getattr(view, "login_required", True) and request.path_info != "/"
        if is_public or not request.user.is_authenticated:
            return None
        page = _owed_page(request, request.user)
        if page is None or request.path == reverse(page):
            return None
        return redirect(f"{reverse(page)}?{urlencode({'next': request.get_full_path()})}")


def _owed_page(request: HttpRequest, user: User) -> str | None:
    if user.must_change_password:
        return "accounts:password"
    if user.is_staff and two_step.is_owed(user, Station.for_request(request)):
        return "accounts:two_step"
    return None
