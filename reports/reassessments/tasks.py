from django.utils.translation import gettext_lazy as _

from appraisal.jobs.queue import handler

from . import surveying


@handler(surveying.TASK, label=_("Judge issued reports by today's rules"))
def survey() -> None:
    surveying.survey(surveying.REPORTS_A_JOB)
