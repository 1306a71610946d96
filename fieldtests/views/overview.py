"""The list of an application's procedures, and the last look before handing in."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from appraisal.accounts.access import UserRequest, staff_required
from appraisal.accounts.views.forms import accepted, posted
from appraisal.applications.models import Stage

from .. import extensions, progress, route, withholding
from ..book import Book
from ..forms.steps import HandInForm
from ..services import handing
from .pages import book_or_404, field_page, is_for_storing


@staff_required
@require_safe
def index(request: UserRequest, pk: int) -> HttpResponse:
    book = book_or_404(request, pk)
    actions = extensions.index_action.of(book, request.user)
    notices = [] if is_for_storing(request) else extensions.notices(book)
    parts = [_listed(book, part) for part in progress.of(book)]
    return field_page(request, "index", book, parts=parts, actions=actions, notices=notices)


def _listed(book: Book, part: progress.Part) -> dict[str, Any]:
    machine = part.machine
    rows = [replace(r, results=withholding.shown(book, machine, r.results)[0]) for r in part.rows]
    return {"machine": machine, "rows": rows, "plots": route.plots(book, machine)}


@staff_required
def hand_in(request: UserRequest, pk: int) -> HttpResponse:
    book, form = book_or_404(request, pk), HandInForm(posted(request))
    application = book.application
    if form.is_bound and not application.is_assigned_to(request.user):
        raise PermissionDenied
    is_done = form.is_bound and application.stage == Stage.IN_REVIEW  # a second click
    if is_done or accepted(
        lambda: handing.hand_in(application, request.user, form.cleaned_data["stopped"]), form
    ):
        messages.success(request, _("The records are handed in, and the verdict is on its way."))
        return redirect(application)
    context = {"parts": progress.of(book), "obstacles": handing.obstacles(book), "form": form}
    return field_page(request, "hand_in", book, **context)
