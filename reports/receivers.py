from appraisal.applications import stages
from appraisal.applications.models import Application
from fieldtests.verdicts import verdict_ready
from reports import rejudging
from reports.services import drafts

stages.stage_changed.connect(drafts.follow_stage)
verdict_ready.connect(drafts.follow_verdict)
verdict_ready.connect(rejudging.tell_its_people)


@stages.has_a_report
def has_a_report(application: Application) -> bool:
    return application.reports.issued().exists()
