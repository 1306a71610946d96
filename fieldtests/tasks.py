from django.utils.translation import gettext_lazy as _

from appraisal.applications.models import Application
from appraisal.jobs.queue import handler

from . import verdicts


@handler(verdicts.TASK, label=_("Compute a verdict"))
def judge(application_id: int) -> None:
    verdicts.compute(Application.objects.get(pk=application_id))
