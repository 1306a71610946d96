"""What a manufacturer does: start an application, fill in its spec table, and submit it."""

from collections.abc import Callable, Mapping
from typing import Any
from uuid import UUID, uuid4

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.accounts.models import Company, User
from appraisal.audit import entries, log
from appraisal.errors import Refused
from appraisal.hooks import Hook
from outlines.models import Sheet
from outlines.rules.outline import Outline

from .. import declaration, readiness, stages
from ..models import Application, Machine, Stage, Submission

NUMBER_FORMAT = "SQ{year}-{serial}"
#: From a new application's id, the serial in its number. The last answer counts.
serial: Hook[Callable[[int], str | None]] = Hook()


@transaction.atomic
def start(actor: User, outline: Outline, *, request_key: UUID | None = None) -> Application:
    """Open a draft. Asking again with the same `request_key` returns the same one."""
    if not (actor.is_active and actor.company_id):
        raise Refused(_("Only a manufacturer can apply."))
    company = Company.objects.select_for_update(no_key=True).get(pk=actor.company_id)
    if request_key and (made := company.applications.filter(request_key=request_key).first()):
        return made
    application = Application.objects.create(
        number=uuid4().hex,  # until the row has the id that its number is made from
        company=company,
        outline_key=outline.key,
        edition=outline.edition,
        created_by=actor,
        request_key=request_key,
    )
    *_others, chosen = f"{application.pk:04d}", *serial.of(application.pk)
    application.number = NUMBER_FORMAT.format(year=timezone.localdate().year, serial=chosen)
    application.save(update_fields=["number"])
    new_machine(application, Machine.Role.MAIN)
    log.record(
        "application.created",
        actor,
        application_id=application.pk,
        number=application.number,
        outline=outline.key,
        edition=outline.edition,
    )
    return application


def new_machine(application: Application, role: str, **fields: Any) -> Machine:
    sheets = {
        part: Sheet.objects.create(
            outline=application.outline_key, edition=application.edition, part=part
        )
        for part in Sheet.Part.values
    }
    return Machine.objects.create(application=application, role=role, **sheets, **fields)


def lock_declaration(application: Application, actor: User) -> None:
    """Lock the application for a change to what its manufacturer declares."""
    stages.lock(application)
    if not (actor.is_active and application.is_owned_by(actor)):
        raise Refused(_("You may not take this step for this application."))
    if application.is_closed:
        raise stages.wrong_stage(application)
    if not application.is_editable:
        raise Refused(_("The application has been submitted, so it can no longer be changed."))


def lock_machine(machine: Machine, actor: User) -> None:
    lock_declaration(machine.application, actor)
    if not (machine.is_main or Machine.objects.filter(pk=machine.pk).exists()):
        raise Refused(_("This model has been removed from the application."))


@transaction.atomic
def save_spec(
    machine: Machine,
    actor: User,
    typed: Mapping[str, Any],
    *,
    seen: Mapping[str, Any] | None = None,
    source: str = "",
) -> dict[str, Any]:
    """Store values by path ("spec.rows"); None or "" clears one. Refuses all if one is bad.

    `seen` holds the stored values that the person was looking at. With it, only what they
    changed is written, and a value that someone else has changed since is left alone. Those
    conflicts are returned, each with the value that stands.
    """
    application = machine.application
    lock_machine(machine, actor)
    values = declaration.clean(application.outline, typed)
    machine.spec.refresh_from_db()
    conflicts = {}
    if seen is not None:
        stored = machine.spec.values
        values = {path: value for path, value in values.items() if value != seen.get(path)}
        conflicts = {
            path: stored.get(path)
            for path, value in values.items()
            if stored.get(path) not in (seen.get(path), value)
        }
    changes = {path: value for path, value in values.items() if path not in conflicts}
    if entries.write(machine.spec, changes, actor, application_id=application.pk, source=source):
        copy_names(machine)
    return conflicts


def copy_names(machine: Machine) -> None:
    application = machine.application
    product_name, machine.model_name = declaration.names(application.outline, machine.spec.values)
    machine.save(update_fields=["model_name"])
    if machine.is_main:
        application.product_name, application.model_name = product_name, machine.model_name
        application.save(update_fields=["product_name", "model_name"])


@transaction.atomic
def submit(application: Application, actor: User) -> None:
    """Freeze the declaration and hand it to the station."""
    stages.lock(application)
    stages.check_move(application, Stage.SUBMITTED, actor)
    if lacking := readiness.summary(readiness.of(application)):
        raise Refused(
            _("The application is not complete. Still needed: %(items)s") % {"items": lacking}
        )
    submission = Submission.objects.create(
        application=application, declaration=declaration.snapshot(application), submitted_by=actor
    )
    stages.move(application, Stage.SUBMITTED, actor, submission=submission.pk)
