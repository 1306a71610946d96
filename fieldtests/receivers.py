"""What asks for a new verdict."""

from typing import Any

from django.dispatch import receiver

from appraisal.applications.models import Application, Stage
from appraisal.applications.services.mending import table_mended
from appraisal.applications.stages import stage_changed

from . import verdicts


@receiver(stage_changed)
def judge_on_arrival(application: Application, target: str, **rest: Any) -> None:
    if target == Stage.IN_REVIEW:
        verdicts.request(application)


@receiver(table_mended)
def judge_the_mended_table(application: Application, **rest: Any) -> None:
    if application.stage in verdicts.JUDGED_STAGES:
        verdicts.request(application)
