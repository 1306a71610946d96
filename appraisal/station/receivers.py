"""What backups and restores add to the other apps."""

import sys
from collections.abc import Iterator
from typing import Any

from django.apps import AppConfig
from django.db.models.signals import pre_migrate
from django.dispatch import receiver
from django.urls import reverse
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications.services import declare
from appraisal.notifications.alerts import alert
from appraisal.station.backup import numbering, upgrading
from reports.services import numbers

declare.serial.add(numbering.application_serial)


@receiver(pre_migrate)
def back_up_first(app_config: AppConfig, plan: list[Any] | None = None, **rest: Any) -> None:
    """Django sends this once for each app, before it migrates any."""
    if plan and app_config.label == User._meta.app_label and (said := upgrading.back_up()):
        print(said, file=rest.get("stdout", sys.stdout), flush=True)


@alert(order=0)
def ask_for_the_last_numbers(user: User) -> Iterator[tuple[str, str]]:
    if user.is_administrator and numbers.doubted_since():
        sentence = _("The station was restored from a backup. Say which numbers were given last.")
        yield sentence, reverse("station:last_numbers")
