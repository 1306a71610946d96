from appraisal.accounts.models import User
from appraisal.applications import frame
from appraisal.applications.models import Application, Stage

from .models import Archive


@frame.panel(order=15)
def archive(application: Application, user: User) -> frame.Panel | None:
    if application.stage != Stage.ARCHIVED or not user.is_administrator:
        return None
    found = Archive.objects.filter(application=application).first()
    return frame.Panel("archives/panel.html", {"archive": found}) if found else None
