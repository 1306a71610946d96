from django.urls import reverse

from appraisal.accounts.models import User
from appraisal.applications import frame
from appraisal.applications.models import Application
from outlines.common.field_trial import declared_by


@frame.tab(order=46)
def field_trial(application: Application, user: User) -> frame.Tab | None:
    if declared := declared_by(application.outline):
        return frame.Tab(str(declared.label), reverse("field_trials:form", args=[application.pk]))
    return None
