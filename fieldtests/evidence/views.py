"""All staff read these pages; an assigned inspector fills them in during the testing."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from appraisal.accounts.access import UserRequest, inspector_required, staff_required
from appraisal.accounts.views.forms import accepted, form_page, posted
from appraisal.errors import Refused
from outlines.common.innovation import OPINION

from ..book import Book
from ..services.recording import ChangedMeanwhile, may_record
from ..views.pages import book_or_404
from . import accepting, panels
from .forms import DropForm, OutsideReportForm, SheetForm
from .outside import Cells, cells_of


@staff_required
@require_safe
def index(request: UserRequest, pk: int) -> HttpResponse:
    book = book_or_404(request, pk)
    sections = [
        {
            "section": cells.section,
            "report": cells.report(book),
            "file": cells.attachment(book),
            "results": [r for r in book.judgement.of_section(key) if r.key in cells.form.rules],
        }
        for key, cells in cells_of(book.outline).items()
    ]
    return _page(request, book, "index", sections=sections)


@inspector_required
def outside(request: UserRequest, pk: int, section: str) -> HttpResponse:
    book, cells = _section(request, pk, section)
    form = OutsideReportForm(book, cells, posted(request), request.FILES or None)
    if form.is_bound and accepted(lambda: _accept(request, book, section, form), form):
        messages.success(request, _("The outside report is saved."))
        return redirect("evidence:index", pk)
    return _page(request, book, "outside", form=form, cells=cells, file=cells.attachment(book))


def _accept(request: UserRequest, book: Book, section: str, form: OutsideReportForm) -> None:
    try:
        accepting.accept(
            book.application,
            section,
            request.user,
            form.edited(),
            form.chosen_file(),
            reason=form.cleaned_data["correction"],
            seen=form.seen,
        )
    except ChangedMeanwhile as overtaken:
        form.show_newer(overtaken.newer)
        raise


@inspector_required
def drop(request: UserRequest, pk: int, section: str) -> HttpResponse:
    application, form = _section(request, pk, section)[0].application, DropForm(posted(request))
    if form.is_bound and accepted(
        lambda: accepting.drop(application, section, request.user, **form.cleaned_data), form
    ):
        return redirect("evidence:index", pk)
    return form_page(
        request,
        form,
        _("Stop relying on this report"),
        "applications/step_form.html",
        application=application,
        intro=_("The station's own tests count again. What the report gave stays in the history."),
    )


@staff_required
def panel(request: UserRequest, pk: int) -> HttpResponse:
    book = _own_book(request, pk) if request.method == "POST" else book_or_404(request, pk)
    procedure = panels.procedure_of(book.outline)
    if procedure is None:
        raise Http404
    form = SheetForm(posted(request), request.FILES or None)
    if form.is_bound and accepted(
        lambda: panels.attach(book.application, request.user, form.cleaned_data["file"]), form
    ):
        return redirect("evidence:panel", pk)
    context = {
        "procedure": procedure,
        "procedure_url": book.url(book.main, procedure),
        "votes": panels.votes(book),
        "opinion": book.values(book.main).get(OPINION, ""),
        "sheets": panels.sheets(book),
    }
    return _page(request, book, "panel", form=form, **context)


@inspector_required
@require_POST
def remove_sheet(request: UserRequest, pk: int, attachment_id: int) -> HttpResponse:
    attachments = _own_book(request, pk).application.attachments
    sheet = get_object_or_404(attachments, pk=attachment_id, kind__startswith=panels.SHEET)
    try:
        panels.remove(sheet, request.user)
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect("evidence:panel", pk)


def _own_book(request: UserRequest, pk: int) -> Book:
    book = book_or_404(request, pk)
    if not book.application.is_assigned_to(request.user):
        raise PermissionDenied
    return book


def _section(request: UserRequest, pk: int, section: str) -> tuple[Book, Cells]:
    book = _own_book(request, pk)
    if section not in cells_of(book.outline):
        raise Http404
    return book, cells_of(book.outline)[section]


def _page(request: UserRequest, book: Book, name: str, **context: object) -> HttpResponse:
    application = book.application
    context |= {"application": application, "is_open": may_record(application, request.user)}
    return render(request, f"evidence/{name}.html", context)
