"""Start an application from a copy of an earlier one."""

from contextlib import suppress
from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.audit import log
from appraisal.audit.models import Event
from appraisal.errors import Refused
from outlines import registry
from outlines.rules.outline import Outline

from .. import coverage, declaration
from ..models import Application, Machine
from . import declare, documents


@transaction.atomic
def start_from(
    source: Application, actor: User, *, with_files: bool = False, request_key: UUID | None = None
) -> Application:
    """Open a draft under the outline's newest edition, with the spec tables of `source`."""
    if not source.is_owned_by(actor):
        raise Refused(_("You may not take this step for this application."))
    outline = registry.get(source.outline_key)
    application = declare.start(actor, outline, request_key=request_key)
    if Event.objects.filter(application_id=application.pk, code="application.copied").exists():
        return application
    log.record("application.copied", actor, application.pk, number=source.number)
    for original in source.machines.select_related("spec"):
        if original.is_main:
            machine = application.main
        elif original.role in coverage.roles(outline):
            machine = declare.new_machine(application, original.role)
        else:
            continue
        declare.save_spec(machine, actor, _carried_over(original, outline), source=source.number)
        if with_files:
            documents.copy(original, machine, actor)
    return application


def _carried_over(original: Machine, outline: Outline) -> dict[str, Any]:
    """What a newer edition asks in another way is left blank, and so shows as still needed."""
    earlier = {slot.path: slot.kind for slot in original.application.outline.spec.slots}
    values = {}
    for slot in outline.spec.slots:
        kind = earlier.get(slot.path)
        if kind and (kind.name, kind.unit) == (slot.kind.name, slot.kind.unit):
            with suppress(ValidationError):
                stored = original.spec.values.get(slot.path)
                values[slot.path] = declaration.clean_value(slot, stored)
    return values
