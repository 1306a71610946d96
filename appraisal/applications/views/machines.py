"""Finding the machine that a page is about."""

from django.shortcuts import get_object_or_404

from appraisal.accounts.access import UserRequest

from .. import frame
from ..models import Machine


def machine_or_404(request: UserRequest, pk: int, machine_id: int | None = None) -> Machine:
    """One machine of an application that the user may read; the main one by default."""
    application = frame.application_or_404(request, pk)
    if machine_id is None:
        return application.main
    return get_object_or_404(application.machines.select_related("spec"), pk=machine_id)


def switcher(machine: Machine, page: str) -> list[tuple[Machine, str]]:
    """Each machine of the application with its URL of this page, if there are several."""
    machines = list(machine.application.machines.all())
    return [(each, each.url(page)) for each in machines] if len(machines) > 1 else []
