from typing import Any

from django.db.models import F
from django.dispatch import receiver

from appraisal.accounts import quota
from appraisal.accounts.models import Company

from .contradictions import MENDABLE_STAGES
from .models import Application, Attachment, Stage
from .services import mending
from .stages import stage_changed


@receiver(stage_changed)
def look_on_arrival(application: Application, source: str, target: str, **rest: Any) -> None:
    """A case that was submitted or closed when the rules were corrected has not been searched."""
    if target in MENDABLE_STAGES and source in (Stage.SUBMITTED, Stage.ISSUED, Stage.ARCHIVED):
        mending.tell_of_contradictions(application)


@quota.stored_bytes
def uploaded_bytes(company: Company) -> int:
    """Files that were set aside stay, so they count. One that copies share counts once."""
    own = Attachment.objects.filter(
        application__company=company, origin=Attachment.Origin.MANUFACTURER
    )
    files = own.order_by().values("file", taken=F("size") + F("preview_size")).distinct()
    return sum(file["taken"] for file in files)
