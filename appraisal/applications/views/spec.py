"""The page of a machine's spec table."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.accounts.access import UserRequest, user_required
from appraisal.errors import Refused

from .. import coverage, frame, spec_table
from ..case import contradictory, mended
from ..forms.spec import SpecForm
from ..models import Machine
from ..services import declare
from .machines import machine_or_404, switcher


@user_required
def table(request: UserRequest, pk: int, machine_id: int | None = None) -> HttpResponse:
    machine = machine_or_404(request, pk, machine_id)
    is_owner = machine.application.is_owned_by(request.user)
    if request.method != "POST":
        editable = is_owner and machine.application.is_editable and "print" not in request.GET
        return _page(request, machine, editable=editable)
    if not is_owner:
        raise PermissionDenied
    # The page's script sends the rows that were just left; the buttons send the whole table.
    only = request.POST.getlist("only")
    form = SpecForm(machine, request.POST, only=only)
    try:
        conflicts = declare.save_spec(machine, request.user, form.good_values(), seen=form.seen)
    except Refused as refusal:
        if only:
            return HttpResponse(str(refusal), content_type="text/plain; charset=utf-8", status=409)
        messages.error(request, str(refusal))
        return _page(request, machine, editable=True, sent=form, keep=list(form.fields))
    form.note_conflicts(conflicts)
    if only:
        return JsonResponse(_answer(request, machine, form, conflicts))
    lines = spec_table.lines(machine)
    if bad := [line.path for line in lines if line.asked and line.path in form.errors]:
        messages.error(request, _("The marked rows were not saved. Everything else was."))
        return _page(request, machine, editable=True, sent=form, keep=bad)
    if "continue" in request.POST:
        return redirect(machine.url("documents"))
    messages.success(request, _("The draft is saved."))
    return redirect(machine.url("spec"))


def _page(
    request: UserRequest,
    machine: Machine,
    *,
    editable: bool,
    sent: SpecForm | None = None,
    keep: list[str] | None = None,
) -> HttpResponse:
    """The stored table, but for the rows to `keep` as they were `sent`."""
    lines = spec_table.lines(machine)
    context = {
        "application": machine.application,
        "machines": switcher(machine, "spec"),
        "lines": lines if editable else [line for line in lines if line.asked],
        **_notes(machine),
    }
    if not editable:
        notices = (each(machine.application, request.user) for each in (contradictory, mended))
        context["panels"] = [panel for panel in notices if panel]
        return render(request, "applications/spec.html", context)
    form = SpecForm(machine)
    for line in lines:
        line.field = (sent if sent and line.path in (keep or ()) else form)[line.path]
    context["seen"] = form.seen_as_json()
    context["status"] = _progress(machine)
    context["panels"] = frame.spec_panel.of(machine.application, request.user)
    return render(request, "applications/spec_form.html", context)


def _notes(machine: Machine) -> dict[str, Any]:
    return {
        "machine": machine,
        "contradictions": machine.application.outline.spec.contradictions(machine.spec.values),
        "warnings": machine.application.outline.spec.warnings(machine.spec.values),
        "answer": None if machine.is_main else coverage.answer(machine),
    }


def _progress(machine: Machine) -> str:
    spec, stored = machine.application.outline.spec, machine.spec.values
    if spec.contradictions(stored):
        return _("The marked rows contradict each other. Correct or clear one side.")
    lacking = len(spec.lacking(stored))
    if not lacking:
        return _("The table is complete.")
    return _("Items still to fill in: %(count)d.") % {"count": lacking}


def _answer(
    request: UserRequest, machine: Machine, form: SpecForm, conflicts: dict[str, Any]
) -> dict[str, Any]:
    errors = {path: " ".join(map(str, problems)) for path, problems in form.errors.items()}
    status = _("Saved at %(time)s.") % {"time": f"{timezone.localtime():%H:%M}"}
    if errors:
        status = _("A marked row is not saved.")
    return {
        "rows": {
            line.path: {"asked": line.asked, "classes": line.classes}
            for line in spec_table.lines(machine)
        },
        "errors": errors,
        "stored": form.good_values() | conflicts,
        "readAs": form.read_as(),
        "status": f"{status} {_progress(machine)}",
        "notes": render_to_string("applications/parts/spec_notes.html", _notes(machine), request),
    }
