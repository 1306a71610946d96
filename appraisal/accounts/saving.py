"""What the services of this app share."""

from collections.abc import Collection, Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import IntegrityError, models, transaction
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.errors import Refused


def require_administrator(actor: User) -> None:
    if not (actor.is_active and actor.is_administrator):
        raise Refused(_("Only an administrator may do this."))


def save(instance: models.Model) -> None:
    """Validate and save. The database settles a race for a unique name or code."""
    try:
        instance.clean_fields()
        with transaction.atomic():
            instance.save()
    except ValidationError as error:
        raise Refused(" ".join(error.messages)) from error
    except IntegrityError as error:
        raise Refused(_("This user name or credit code is already registered.")) from error


def update(
    instance: models.Model, details: Mapping[str, Any], allowed: Collection[str]
) -> dict[str, list[Any]]:
    """Save the details that differ, and return the old and new value of each."""
    changes = {
        name: [getattr(instance, name), value]
        for name, value in details.items()
        if getattr(instance, name) != value
    }
    if not set(changes) <= set(allowed):
        raise Refused(_("You may not change these details."))
    for name in changes:
        setattr(instance, name, details[name])
    if changes:
        save(instance)
    return changes
