from appraisal.applications import stages
from appraisal.applications.models import Application
from reports.signals import report_issued

from . import surveying
from .models import Reassessment

report_issued.connect(surveying.agrees_with_its_own_rules)


@stages.is_judged_differently
def is_judged_differently(application: Application) -> bool:
    return Reassessment.objects.differing().filter(report__application=application).exists()
