"""What the pages that a tablet stores have in common."""

from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers

from appraisal.accounts.access import UserRequest
from appraisal.accounts.models import Station
from appraisal.applications import frame
from appraisal.applications.models import Machine, Stage
from outlines.rules import Procedure

from ..book import Book
from ..tablet import snapshots


def book_or_404(request: UserRequest, pk: int) -> Book:
    book = Book(frame.application_or_404(request, pk))
    book.station = Station.for_request(request)
    return book


def procedure_or_404(book: Book, machine_id: int, key: str) -> tuple[Machine, Procedure]:
    if machine := book.machines.get(machine_id):
        for procedure in book.procedures(machine):
            if procedure.key == key:
                return machine, procedure
    raise Http404


def is_for_storing(request: UserRequest) -> bool:
    """A stored page holds no readings or results: the tablet fills it from its own store."""
    return "X-Field-Store" in request.headers


def field_page(
    request: UserRequest, template: str, book: Book | None = None, **context: Any
) -> HttpResponse:
    context["stored"] = stored = is_for_storing(request)
    if book:
        application = book.application
        is_assigned = application.is_assigned_to(request.user)
        is_open = is_assigned and application.stage == Stage.TESTING
        context |= {"application": application, "book": book, "is_open": is_open}
        if is_assigned:
            context["assignment"] = {
                "application": application.pk,
                "outline": snapshots.outline_url(book.outline),
                "snapshot": None if stored else snapshots.snapshot(book, is_open=is_open),
            }
    return from_the_station(request, render(request, f"fieldtests/{template}.html", context))


def from_the_station(request: UserRequest, response: HttpResponse) -> HttpResponse:
    """Mark an answer so that a tablet can tell it from a captive portal's, and whose it is."""
    response["X-Field-User"] = str(request.user.pk)
    add_never_cache_headers(response)
    return response
