from appraisal.accounts.models import User
from appraisal.applications import frame
from appraisal.applications.models import Application
from reports.case import report_panel

from . import services
from .models import Status


@report_panel(order=21)
@frame.panel(order=21)
def certificate(application: Application, user: User) -> frame.Panel | None:
    if not application.accepted_at or not application.certificates.exists():
        return None
    found = list(application.certificates.with_standing().exclude(status=Status.VOID).reverse())
    issued = [each for each in found if each.issued_at]
    is_preparing = len(issued) < len(found)
    context = {
        "certificate": issued[0] if issued else None,
        "earlier": issued[1:],
        "is_preparing": is_preparing,
        "may_renew": issued and not is_preparing and services.may_renew(issued[0]),
    }
    return frame.Panel("certificates/panel.html", context) if found else None
