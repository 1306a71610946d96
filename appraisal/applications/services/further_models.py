"""Covered models and variants with optional parts, beside an application's main model."""

from collections.abc import Collection
from uuid import UUID

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.audit import log
from appraisal.errors import Refused

from .. import coverage, stages
from ..models import Application, Machine, Stage
from . import declare, documents

MAX_FURTHER_MODELS = 10
NAMING_STAGES = (Stage.SUBMITTED, Stage.ACCEPTED, Stage.TESTING)


@transaction.atomic
def add(
    application: Application,
    actor: User,
    role: str,
    model_name: str = "",
    *,
    request_key: UUID | None = None,
) -> Machine:
    """Add a model whose spec table starts as a copy of the main one."""
    declare.lock_declaration(application, actor)
    if role not in coverage.roles(application.outline):
        raise Refused(_("This outline does not provide for such a model."))
    if request_key and (made := application.machines.filter(request_key=request_key).first()):
        return made
    if application.machines.count() > MAX_FURTHER_MODELS:
        raise Refused(
            _("An application can have at most %(limit)s models beside the main one.")
            % {"limit": MAX_FURTHER_MODELS}
        )
    machine = declare.new_machine(application, role, request_key=request_key)
    _record("application.model_added", machine, actor)
    values = dict(application.main.spec.values)
    if model_name:
        values[application.outline.spec.model_path] = model_name
    declare.save_spec(machine, actor, values, source=application.number)
    return machine


@transaction.atomic
def remove(machine: Machine, actor: User) -> None:
    """Take a model out of the application. What was entered for it stays on record."""
    declare.lock_declaration(machine.application, actor)
    if machine.is_main:
        raise Refused(_("The main model cannot be removed."))
    if not Machine.objects.filter(pk=machine.pk).update(removed_at=timezone.now()):
        return
    for attachment in machine.attachments.declared():
        documents.remove(attachment, actor)
    _record("application.model_removed", machine, actor, model=machine.model_name)


def may_name_tests(application: Application, actor: User) -> bool:
    return actor.is_active and actor.is_administrator and application.stage in NAMING_STAGES


@transaction.atomic
def name_tests(machine: Machine, actor: User, keys: Collection[str]) -> None:
    """Say which procedures a variant undergoes beyond its sample and consistency check."""
    application = stages.lock(machine.application)
    if not actor.is_administrator or machine.role != Machine.Role.VARIANT:
        raise Refused(_("You may not take this step for this application."))
    if not may_name_tests(application, actor):
        raise stages.wrong_stage(application)
    machine.refresh_from_db(fields=["tests", "spec", "safety", "formulas"])
    chosen = [each for each in coverage.nameable_tests(machine) if each.key in keys]
    if len(chosen) != len(set(keys)):
        raise Refused(_("Choose among the tests that apply to this variant."))
    tests = [procedure.key for procedure in chosen]
    if tests == machine.tests:
        return
    begun = coverage.with_readings(machine)
    if dropped := [key for key in machine.tests or [] if key in begun and key not in tests]:
        raise Refused(
            _("“%(test)s” already has readings, so it cannot be dropped.")
            % {"test": application.outline.procedures[dropped[0]].label}
        )
    machine.tests = tests
    machine.save(update_fields=["tests"])
    labels = [procedure.label.to_json() for procedure in chosen]
    _record(
        "application.tests_named",
        machine,
        actor,
        model=machine.model_name,
        tests=tests,
        labels=labels,
    )


def _record(code: str, machine: Machine, actor: User, **data: object) -> None:
    log.record(code, actor, machine.application_id, machine=machine.pk, role=machine.role, **data)
