"""This app's panel on an application's overview and Report tab."""

from appraisal.accounts.models import User
from appraisal.applications import frame
from appraisal.applications.models import Application
from reports.case import HANDED_IN, report_panel

from .models import Reassessment


@report_panel(order=21)
@frame.panel(order=21)
def judged_differently(application: Application, user: User) -> frame.Panel | None:
    if not user.is_staff or application.stage not in HANDED_IN:
        return None
    found = Reassessment.objects.differing().filter(report__application=application).first()
    if found is None:
        return None
    is_open = Reassessment.objects.undecided().filter(pk=found.pk).exists()
    return frame.Panel("reassessments/panel.html", {"found": found, "is_open": is_open})
