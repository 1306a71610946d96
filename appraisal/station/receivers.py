"""What backups and restores add to the other apps."""

import sys
from typing import Any

from django.apps import AppConfig
from django.db.models.signals import pre_migrate
from django.dispatch import receiver

from appraisal.accounts.models import User
from appraisal.applications.services import declare
from appraisal.station.backup import numbering, upgrading

declare.serial.add(numbering.application_serial)


@receiver(pre_migrate)
def back_up_first(app_config: AppConfig, plan: list[Any] | None = None, **rest: Any) -> None:
    """Django sends this once for each app, before it migrates any."""
    if plan and app_config.label == User._meta.app_label and (said := upgrading.back_up()):
        print(said, file=rest.get("stdout", sys.stdout), flush=True)
