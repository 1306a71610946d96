"""The manufacturer mends a frozen spec table that contradicts itself."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from appraisal.accounts.access import UserRequest, manufacturer_required
from appraisal.accounts.views.forms import accepted, posted

from .. import contradictions, declaration
from ..forms.mending import MendingForm
from ..services import mending
from .machines import machine_or_404


@manufacturer_required
def mend(request: UserRequest, pk: int, machine_id: int | None = None) -> HttpResponse:
    machine = machine_or_404(request, pk, machine_id)
    application = machine.application
    conflicts = application.outline.spec.contradictions(machine.spec.values)
    if not conflicts or application.stage not in contradictions.MENDABLE_STAGES:
        messages.info(request, _("There is nothing to mend in this spec table now."))
        return redirect(machine.url("spec"))
    form = MendingForm(machine, posted(request))

    def save() -> None:
        try:
            mending.mend(machine, request.user, form.values(), form.cleaned_data["reason"])
        except declaration.BadValues as bad:
            for path, problem in bad.problems.items():
                form.add_error(path, problem)

    if accepted(save, form) and not form.errors:
        messages.success(request, _("The spec table is mended, and the station has been told."))
        return redirect(application)
    context = {"application": application, "machine": machine, "conflicts": conflicts, "form": form}
    return render(request, "applications/mend.html", context)
