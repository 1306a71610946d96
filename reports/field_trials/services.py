"""Filling the form in: the manufacturer before submitting, or an inspector during the testing."""

from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications import stages
from appraisal.applications.models import Application
from appraisal.audit import log
from appraisal.errors import Refused
from fieldtests.services.recording import cleaned, may_record
from outlines.common import field_trial
from outlines.forms import clean_value

from .cells import CELLS
from .models import Trial


def values_of(application: Application) -> dict[str, Any]:
    found = Trial.objects.filter(application=application).values_list("values", flat=True)
    return found.first() or {}


def may_fill(application: Application, user: User) -> bool:
    is_declaring = application.is_editable and application.is_owned_by(user)
    return is_declaring or may_record(application, user)


@transaction.atomic
def save(application: Application, actor: User, typed: Mapping[str, Any]) -> None:
    """Store `{key: what was typed}`. Cells that are left out stay, and blanks are allowed."""
    stages.lock(application)
    if not field_trial.declared_by(application.outline) or not may_fill(application, actor):
        raise Refused(_("You may not take this step for this application."))
    old = values_of(application)
    new = old | {key: _cleaned(key, text) for key, text in typed.items()}
    if changes := {key: [old.get(key), v] for key, v in new.items() if old.get(key) != v}:
        values = {key: value for key, value in new.items() if value is not None}
        Trial.objects.update_or_create(application=application, defaults={"values": values})
        log.record("field_trial.saved", actor, application.pk, changes=changes)


def _cleaned(key: str, typed: Any) -> Any:
    slot = CELLS[key]
    try:
        return clean_value(slot.field, cleaned(slot, typed))
    except ValidationError as error:
        raise Refused(f"{slot.label}: {error.messages[0]}") from None
