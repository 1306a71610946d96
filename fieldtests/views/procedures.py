"""A procedure or a plot a page. With scripts it saves through sync; these forms work without."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.utils.functional import SimpleLazyObject
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from appraisal.accounts.access import UserRequest, inspector_required, staff_required
from appraisal.accounts.views.forms import accepted, posted
from appraisal.applications.models import Machine
from outlines.rules import Procedure

from .. import extensions, route, withholding
from ..book import Book
from ..forms.plot import PlotForm
from ..forms.procedure import ProcedureForm, ReadingsForm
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


@staff_required
def plot(request: UserRequest, pk: int, machine_id: int, key: str, number: int) -> HttpResponse:
    book = _book(request, pk)
    machine = book.machines.get(machine_id)
    stop = machine and route.plot(book, machine, f"{key}/{number}")
    if not (machine and stop):
        raise Http404
    form = PlotForm(book, machine, stop, posted(request), blank=is_for_storing(request))
    if form.is_bound and accepted(lambda: _save(request, form), form):
        messages.success(request, _("The readings are saved."))
        return redirect(stop.url + "#results")
    context = _entry_context(request, book, machine, stop.key)
    return field_page(request, "plot", book, form=form, **context)


def _save(request: UserRequest, form: ReadingsForm) -> None:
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


def _book(request: UserRequest, pk: int) -> Book:
    book = book_or_404(request, pk)
    if request.method == "POST" and not book.application.is_assigned_to(request.user):
        raise PermissionDenied
    return book


def _find(
    request: UserRequest, pk: int, machine_id: int, key: str
) -> tuple[Book, Machine, Procedure]:
    book = _book(request, pk)
    return book, *procedure_or_404(book, machine_id, key)


def results_context(
    book: Book, machine: Machine, procedure: Procedure, *more: Procedure
) -> dict[str, Any]:
    """For "fieldtests/parts/saved.html", which a sync also returns."""
    procedures = (procedure, *more)
    keys = {each.key for each in procedures}
    judged = [result for each in procedures for result in book.results(machine, each)]
    results, is_withheld = withholding.shown(book, machine, judged)
    attempts = [a for a in book.attempts if a.machine == machine and a.procedure in keys]
    return {"results": results, "is_withheld": is_withheld, "attempts": attempts}


def saved_results(book: Book, show: Any) -> str | None:
    """The station's own results for the page that the tablet has open: [machine, stop's key]."""
    for machine in book.machines.values():
        if not (isinstance(show, list) and len(show) == 2 and show[0] == machine.pk):
            continue
        procedures = [each for each in book.procedures(machine) if each.key == show[1]]
        if not procedures and (stop := route.plot(book, machine, show[1])):
            procedures = list(stop.procedures)
        if procedures:
            context = results_context(book, machine, *procedures)
            # The page's own alert may have scrolled out of sight.
            context["owed_url"] = next((each.url for each in reasons.owed(book)), "")
            return render_to_string("fieldtests/parts/saved.html", context)
    return None


def _show(
    request: UserRequest, book: Book, machine: Machine, procedure: Procedure, **forms: Any
) -> HttpResponse:
    attempt = book.attempt_number(machine, procedure)
    context = _entry_context(request, book, machine, procedure.key) | {
        "procedure": procedure,
        "attempt": attempt,
        "is_taken_in_part": not set(book.rules(machine)).issuperset(procedure.rules),
        "panels": extensions.procedure_panel.of(book, machine, procedure, request.user),
        "form": forms.get("form") or ProcedureForm(book, machine, procedure),
        "repeat_form": RepeatForm(initial={"attempt": attempt}, prefix="repeat"),
        "photo_form": SimpleLazyObject(lambda: PhotoForm(procedure)),
    }
    if not is_for_storing(request):
        context["photos"] = photos.of_procedure(machine, procedure)
    return field_page(request, "procedure", book, **context | forms)


def _entry_context(request: UserRequest, book: Book, machine: Machine, key: str) -> dict[str, Any]:
    """What every page of readings has: its place in the day, and its results."""
    stops = route.of(book, machine)
    stop = next(each for each in stops if each.key == key)
    context: dict[str, Any] = {"machine": machine, "stops": stops, "stop": stop}
    context["following"] = route.following(stops, stop)
    if not is_for_storing(request):
        context |= results_context(book, machine, *stop.procedures)
        context["unfold"] = "working" in request.GET
        if request.method == "GET" and not context["unfold"]:
            context["with_working"] = stop.url + "?working#results"
        notices = extensions.notices(book)
        here = notices and {stop.url, *(book.url(machine, each) for each in stop.procedures)}
        context["notices"] = [each for each in notices if each.url in here]
    return context
