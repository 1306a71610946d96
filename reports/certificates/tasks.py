from django.utils.translation import gettext_lazy as _

from appraisal.applications.models import Application
from appraisal.jobs.queue import handler

from . import issuing


@handler(issuing.TASK, label=_("Seal and issue a certificate"))
def issue(application_id: int) -> None:
    issuing.issue(Application.objects.get(pk=application_id))
