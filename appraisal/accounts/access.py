"""Who may open a view. A visitor is sent to log in; a user in another role gets 403."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase

from appraisal.accounts.models import Role, User

View = Callable[..., HttpResponseBase]


class UserRequest(HttpRequest):
    """The type of `request` in a view behind one of the decorators below."""

    user: User


def role_required(*roles: Role) -> Callable[[View], View]:
    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            if not request.user.is_authenticated:
                return redirect_to_login(request.get_full_path())
            if request.user.role not in roles:
                raise PermissionDenied
            return view(request, *args, **kwargs)

        return guarded

    return decorate


user_required = role_required(*Role)
manufacturer_required = role_required(Role.MANUFACTURER)
inspector_required = role_required(Role.INSPECTOR)
administrator_required = role_required(Role.ADMINISTRATOR)
staff_required = role_required(Role.INSPECTOR, Role.ADMINISTRATOR)
