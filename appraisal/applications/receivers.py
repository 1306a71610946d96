from typing import Any

from django.dispatch import receiver

from .contradictions import MENDABLE_STAGES
from .models import Application, Stage
from .services import mending
from .stages import stage_changed


@receiver(stage_changed)
def look_on_arrival(application: Application, source: str, target: str, **rest: Any) -> None:
    """A case that was submitted or closed when the rules were corrected has not been searched."""
    if target in MENDABLE_STAGES and source in (Stage.SUBMITTED, Stage.ISSUED, Stage.ARCHIVED):
        mending.tell_of_contradictions(application)
