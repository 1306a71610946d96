"""What every operation shares: the bearer token, exact JSON numbers and the shape of an error."""

import json
from decimal import Decimal
from typing import Annotated, Any

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied, SuspiciousOperation
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from ninja import Field, NinjaAPI, Schema
from ninja.errors import AuthenticationError, HttpError, ValidationError
from ninja.parser import Parser
from ninja.security import HttpBearer

from appraisal.accounts.models import User
from appraisal.applications.declaration import BadValues
from appraisal.errors import Refused

from . import tokens

#: Text that both databases can store.
Text = Annotated[str, Field(pattern=r"^[^\x00]*$")]


class Error(Schema):
    detail: str = Field(description="In Chinese, or in English for `Accept-Language: en`.")
    problems: dict[str, str] = Field({}, description="What is wrong with each bad field.")


def errors(*statuses: int) -> dict[int, type[Error]]:
    return dict.fromkeys(statuses, Error)


class Bearer(HttpBearer):
    """A log-in cookie counts for nothing here, so the API needs no CSRF token."""

    def authenticate(self, request: HttpRequest, token: str) -> User | None:
        if user := tokens.owner_of(token):
            request.user = user
        return user


class ExactParser(Parser):
    """Numbers keep the digits that were written, and a repeated key is an error."""

    def parse_body(self, request: HttpRequest) -> Any:
        return json.loads(request.body, parse_float=Decimal, object_pairs_hook=_each_key_once)


def _each_key_once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) != len(pairs):
        raise ValueError("A key is repeated.")
    return found


def handle_errors(api: NinjaAPI) -> None:
    def answer(request: HttpRequest, error: Any) -> HttpResponse:
        status, detail, problems = _explain(error)
        response = api.create_response(
            request, {"detail": detail, "problems": problems}, status=status
        )
        if status == 401:
            response["WWW-Authenticate"] = "Bearer"
        return response

    for kind in (
        AuthenticationError,
        Http404,
        HttpError,
        PermissionDenied,
        Refused,
        SuspiciousOperation,
        ValidationError,
    ):
        api.add_exception_handler(kind, answer)


@login_not_required
@csrf_exempt
def no_such_operation(request: HttpRequest, rest: str) -> JsonResponse:
    """A program gets JSON for a mistyped address too."""
    status, detail, problems = _explain(Http404())
    return JsonResponse({"detail": detail, "problems": problems}, status=status)


def _explain(error: Exception) -> tuple[int, str, dict[str, str]]:
    match error:
        case AuthenticationError():
            return 401, _("Send a valid token as “Authorization: Bearer …”."), {}
        case PermissionDenied():
            return 403, _("Your role does not allow this."), {}
        case Http404():
            return 404, _("There is no such thing, or it is not yours to see."), {}
        case BadValues():
            return 422, _("Some values cannot be used. Nothing was saved."), error.problems
        case Refused():
            return 409, str(error), {}
        case ValidationError():
            problems = {".".join(map(str, each["loc"])): each["msg"] for each in error.errors}
            return 422, _("Some values cannot be used. Nothing was saved."), problems
        case HttpError() if error.status_code != 400:
            return error.status_code, str(error), {}
    return 400, _("The body is not well-formed JSON, repeats a key, or is too large."), {}
