from django.utils.translation import gettext_lazy as _

from appraisal.jobs.queue import handler

from .services import mending


@handler(mending.TASK, label=_("Look for contradictions in spec tables"))
def find_contradictions() -> None:
    mending.search()
