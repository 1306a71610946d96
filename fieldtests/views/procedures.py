"""One procedure a page. With scripts a page saves through sync; these forms work without."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.utils.functional import SimpleLazyObject
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from appraisal.accounts.access import UserRequest, inspector_required, staff_required
from appraisal.accounts.views.forms import accepted, posted
from appraisal.applications.models import Machine
from outlines.rules import Procedure

from .. import extensions
from ..book import Book
from ..forms.procedure import ProcedureForm
from ..forms.steps import PhotoForm, RepeatForm
from ..services import photos, reasons, recording, repeating
from .pages import book_or_404, field_page, is_for_storing, procedure_or_404


@staff_required
def page(request: UserRequest, pk: int, machine_id: int, key: str) -> HttpResponse:
    book, machine, procedure = _find(request, pk, machine_id, key)
    form = ProcedureForm(book, machine, procedure, posted(request), blank=is_for_storing(request))
    if form.is_bound and accepted(lambda: _save(request, form), form):
        messages.success(request, _("The readings are saved."))
        return redirect(book.url(machine, procedure) + "#results")
    return _show(request, book, machine, procedure, form=form)


def _save(request: UserRequest, form: ProcedureForm) -> None:
    try:
        recording.save(
            form.machine, request.user, form.edited(), reason=form.reason, seen=form.seen
        )
    except recording.ChangedMeanwhile as overtaken:
        form.show_newer(overtaken.newer)
        raise


@inspector_required
@require_POST
def repeat(request: UserRequest, pk: int, machine_id: int, key: str) -> HttpResponse:
    book, machine, procedure = _find(request, pk, machine_id, key)
    form = RepeatForm(request.POST, prefix="repeat")
    if accepted(
        lambda: repeating.repeat(machine, procedure, request.user, **form.cleaned_data), form
    ):
        messages.success(request, _("The attempt is kept on record. Enter the new readings."))
        return redirect(book.url(machine, procedure))
    return _show(request, book, machine, procedure, repeat_form=form)


@inspector_required
@require_POST
def add_photo(request: UserRequest, pk: int, machine_id: int, key: str) -> HttpResponse:
    book, machine, procedure = _find(request, pk, machine_id, key)
    form = PhotoForm(procedure, request.POST, request.FILES)
    if accepted(lambda: photos.attach(machine, procedure, request.user, **form.cleaned_data), form):
        return redirect(book.url(machine, procedure) + "#photos")
    return _show(request, book, machine, procedure, photo_form=form)


def _find(
    request: UserRequest, pk: int, machine_id: int, key: str
) -> tuple[Book, Machine, Procedure]:
    book = book_or_404(request, pk)
    if request.method == "POST" and not book.application.is_assigned_to(request.user):
        raise PermissionDenied
    return book, *procedure_or_404(book, machine_id, key)


def results_context(book: Book, machine: Machine, procedure: Procedure) -> dict[str, Any]:
    """For "fieldtests/parts/saved.html", which a sync also returns."""
    attempts = [a for a in book.attempts if (a.machine, a.procedure) == (machine, procedure.key)]
    return {"results": book.results(machine, procedure), "attempts": attempts}


def saved_results(book: Book, show: Any) -> str | None:
    """The station's own results for the page that the tablet has open: [machine, procedure]."""
    for machine in book.machines.values():
        for procedure in book.procedures(machine):
            if show == [machine.pk, procedure.key]:
                context = results_context(book, machine, procedure)
                # The page's own alert may have scrolled out of sight.
                context["owed_url"] = next((each.url for each in reasons.owed(book)), "")
                return render_to_string("fieldtests/parts/saved.html", context)
    return None


def _show(
    request: UserRequest, book: Book, machine: Machine, procedure: Procedure, **forms: Any
) -> HttpResponse:
    values = book.judge_of(machine).values
    pages = [each for each in book.procedures(machine) if each is procedure or each.applies(values)]
    following = next(iter(pages[pages.index(procedure) + 1 :]), None)
    attempt = book.attempt_number(machine, procedure)
    context = {
        "machine": machine,
        "procedure": procedure,
        "attempt": attempt,
        "is_taken_in_part": not set(book.rules(machine)).issuperset(procedure.rules),
        "following": following,
        "following_url": following and book.url(machine, following),
        "panels": extensions.procedure_panel.of(book, machine, procedure, request.user),
        "form": forms.get("form") or ProcedureForm(book, machine, procedure),
        "repeat_form": RepeatForm(initial={"attempt": attempt}, prefix="repeat"),
        "photo_form": SimpleLazyObject(lambda: PhotoForm(procedure)),
    }
    if not is_for_storing(request):
        context |= results_context(book, machine, procedure)
        context["photos"] = photos.of_procedure(machine, procedure)
        here = book.url(machine, procedure)
        context["unfold"] = "working" in request.GET
        if request.method == "GET" and not context["unfold"]:
            context["with_working"] = here + "?working#results"
        context["notices"] = [each for each in extensions.notices(book) if each.url == here]
    return field_page(request, "procedure", book, **context | forms)
