from django.utils.translation import gettext_lazy as _

from appraisal.jobs.queue import handler

from . import keeping
from .models import Archive


@handler(keeping.TASK, label=_("Pack an archive"))
def pack(archive_id: int) -> None:
    keeping.pack(Archive.objects.get(pk=archive_id))
