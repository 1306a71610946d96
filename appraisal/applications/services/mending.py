"""The one change to a declaration after acceptance: mending a table that contradicts itself.

The design is the manufacturer's, so they mend it. The station is told, and keeps the old values.
"""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.dispatch import Signal
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.accounts.models import User
from appraisal.audit import entries, hashing, log
from appraisal.errors import Refused
from appraisal.jobs import queue
from appraisal.notifications.send import notify
from outlines import registry
from outlines.rules.labels import COMMA, SENTENCES
from outlines.rules.spec import Spec

from .. import contradictions, declaration, stages
from ..contradictions import MENDABLE_STAGES
from ..models import Application, Machine, Submission
from ..reasons import written
from .declare import copy_names

#: Sent inside the transaction, with application, machine, actor and reason.
table_mended = Signal()

TASK = "applications.find_contradictions"
FOUND = gettext_lazy("The spec table of %(case)s contradicts itself, and must be mended. %(what)s")
MENDED = gettext_lazy("The manufacturer has mended the spec table of %(case)s: %(rows)s")


@transaction.atomic
def mend(machine: Machine, actor: User, typed: Mapping[str, Any], reason: str) -> None:
    """Store values by path, all or nothing. They must end every contradiction of this table."""
    application = stages.lock(machine.application)
    if not (actor.is_active and application.is_owned_by(actor)):
        raise Refused(_("You may not take this step for this application."))
    if application.stage not in MENDABLE_STAGES:
        raise stages.wrong_stage(application)
    machine.spec.refresh_from_db()
    spec, stored = application.outline.spec, machine.spec.values
    if not spec.contradictions(stored):
        raise Refused(_("This spec table does not contradict itself, so it cannot be changed."))
    values = declaration.clean(application.outline, typed)
    wanted = {path: value for path, value in values.items() if value != stored.get(path)}
    _check(spec, stored, wanted)
    reason = written(reason)

    context = {"reason": reason, "source": contradictions.SOURCE}
    entries.write(machine.spec, wanted, actor, application_id=application.pk, **context)
    copy_names(machine)
    rows = COMMA.join(slot.full_label for slot in spec.slots if slot.path in wanted)
    details = {"model": machine.model_name, "rows": rows.to_json(), "reason": reason}
    log.record("application.table_mended", actor, application.pk, **details)
    page, case = application.get_absolute_url(), _case(machine)
    notify(_staff(application), MENDED, page, detail=reason, case=case, rows=rows)
    table_mended.send(Machine, application=application, machine=machine, actor=actor, reason=reason)


def _check(spec: Spec, stored: Mapping[str, Any], wanted: Mapping[str, Any]) -> None:
    rows = contradictions.open_rows(spec, stored, wanted)
    closed = {
        path: _("This row can only be left blank or marked “/”.")
        if path in rows
        else _("This row has no part in the contradiction, so it cannot be changed.")
        for path, value in wanted.items()
        if not (path in rows and (rows[path] or contradictions.is_none(value)))
    }
    if closed:
        raise declaration.BadValues(closed)
    table = contradictions.applied(stored, wanted)
    if left := spec.contradictions(table):
        sentence = _("The table would still contradict itself. %(what)s")
        raise Refused(sentence % {"what": SENTENCES.join(each.reason for each in left)})
    if lacking := spec.lacking(table):
        sentence = _("The table would be incomplete. Still needed: %(items)s")
        raise Refused(sentence % {"items": COMMA.join(slot.full_label for slot in lacking)})


def request_search() -> None:
    """After an upgrade: have the open cases searched, if any was submitted under other rules."""
    submitted = Submission.objects.filter(application__stage__in=MENDABLE_STAGES)
    checked_by = set(submitted.values_list("declaration__rules", flat=True))
    if checked_by - {registry.digest(each) for each in registry.every_edition()}:
        queue.enqueue(TASK, key=registry.digest_of_all())


def search() -> None:
    """The worker's step. Safe to repeat."""
    for application in Application.objects.installed().filter(stage__in=MENDABLE_STAGES).iterator():
        tell_of_contradictions(application)


def tell_of_contradictions(application: Application) -> None:
    """Each person hears of each once."""
    for machine, conflicts in contradictions.of(application):
        rows = hashing.digest([item.path for each in conflicts for item in each.items])
        notify(
            [*User.objects.filter(company=application.company_id), *_staff(application)],
            FOUND,
            application.get_absolute_url(),
            key=f"contradiction:{machine.pk}:{rows[:16]}",
            case=_case(machine),
            what=SENTENCES.join(each.reason for each in conflicts),
        )


def _staff(application: Application) -> list[User]:
    return [*User.objects.administrators(), *application.inspectors.all()]


def _case(machine: Machine) -> str:
    return f"{machine.application.number} {machine.model_name}".strip()
