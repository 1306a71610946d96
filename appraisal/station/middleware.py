"""What happens to every request before the apps see it."""

import logging
import math
import time
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.core.exceptions import MiddlewareNotUsed
from django.http import HttpRequest, HttpResponseBadRequest, HttpResponseBase, UnreadablePostError
from django.middleware.gzip import GZipMiddleware
from django.shortcuts import render
from django.urls import Resolver404, resolve
from django.utils.deprecation import MiddlewareMixin

from appraisal.applications.models import OutlineMissing
from appraisal.gateway.calls import NO_ROOM

Next = Callable[[HttpRequest], HttpResponseBase]

requests_log = logging.getLogger("appraisal.requests")


def log_requests(get_response: Next) -> Next:
    """One line for each request. It names the route, since a path may hold a token."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        started = time.perf_counter()
        response = get_response(request)
        if request.resolver_match and requests_log.isEnabledFor(logging.INFO):
            facts = {
                "method": request.method,
                "route": "/" + request.resolver_match.route,
                "status": response.status_code,
                "milliseconds": round((time.perf_counter() - started) * 1000),
                "user": getattr(getattr(request, "_cached_user", None), "pk", None),
            }
            requests_log.info("%(method)s %(route)s %(status)s", facts, extra=facts)
        return response

    return middleware


def client_behind_proxy(get_response: Next) -> Next:
    """Limits count by the client's address, which is the last that the proxy forwards."""
    if not settings.BEHIND_PROXY:
        raise MiddlewareNotUsed

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if forwarded := request.META.get("HTTP_X_FORWARDED_FOR"):
            request.META["REMOTE_ADDR"] = forwarded.rpartition(",")[2].strip()
        return get_response(request)

    return middleware


def largest_body(path: str) -> int:
    """Past this size `GuardTheDiskMiddleware` or the view refuses a request without reading it."""
    limit = settings.MAX_REQUEST_MEGABYTES * 2**20
    try:
        return min(limit, getattr(resolve(path).func, "refuses_over", limit))
    except Resolver404:
        return 0


class GuardTheDiskMiddleware(MiddlewareMixin):
    """A large upload goes to a temporary file, before any view could answer for it."""

    def process_view(self, request: HttpRequest, view: Any, *rest: Any) -> HttpResponseBase | None:
        stated, limit = str(request.META.get("CONTENT_LENGTH")), settings.MAX_REQUEST_MEGABYTES
        length = int(stated) if stated.isdecimal() else 0
        if length > getattr(view, "refuses_over", math.inf):
            return None  # The view refuses it unread, in its own words.
        if length > limit * 2**20:
            return render(None, "station/too_large.html", {"limit": limit}, status=413)
        if request.META.get(NO_ROOM):
            return render(None, "station/disk_full.html", status=507)
        is_upload = request.content_type == "multipart/form-data"
        if is_upload and length > settings.FILE_UPLOAD_MAX_MEMORY_SIZE:
            try:
                len(request.FILES)
            except UnreadablePostError:
                return HttpResponseBadRequest()  # The sender has gone.
            except OSError:
                logging.getLogger(__name__).exception("An upload could not be stored")
                return render(None, "station/disk_full.html", status=507)
        return None


class MissingOutlineMiddleware(MiddlewareMixin):
    """An application's own pages need its outline, and say so if it has been taken out."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponseBase | None:
        if not isinstance(error, OutlineMissing):
            return None
        return render(request, "station/outline_missing.html", {"problem": error}, status=409)


class CompressTextMiddleware(GZipMiddleware):
    """Compresses pages, scripts and styles for slow links. Photos and PDFs gain nothing."""

    TYPES = ("text/", "application/json", "application/javascript", "image/svg")

    def process_request(self, request: HttpRequest) -> None:
        # Compressing marks an ETag as weak, and WhiteNoise recognises only the strong form.
        if request.headers.get("If-None-Match", "").startswith("W/"):
            request.META["HTTP_IF_NONE_MATCH"] = request.headers["If-None-Match"][2:]

    def process_response(
        self, request: HttpRequest, response: HttpResponseBase
    ) -> HttpResponseBase:
        if response.status_code == 206 or not response.get("Content-Type", "").startswith(
            self.TYPES
        ):
            return response
        return super().process_response(request, response)
