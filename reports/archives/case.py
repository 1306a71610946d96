from appraisal.accounts.models import User
from appraisal.applications import frame
from appraisal.applications.models import Application

from .models import Archive


@frame.panel(order=15)
def archive(application: Application, user: User) -> frame.Panel | None:
    if application.accepted_at is None or not user.is_administrator:
        return None
    found = list(Archive.objects.filter(application=application))
    context = {"archive": found[0], "earlier": found[1:]} if found else None
    return frame.Panel("archives/panel.html", context) if context else None
