"""This app's panel on an application's overview, and its check at hand-in."""

from appraisal.accounts.models import User
from appraisal.applications import frame
from appraisal.applications.models import Application, Stage
from fieldtests import extensions
from fieldtests.book import Book
from outlines.rules.labels import COMMA
from reports.case import report_panel

from . import amending, responding, retesting

extensions.hand_in_check.add(retesting.outstanding)
extensions.notice.add(retesting.notices)
extensions.mirrored_check.add(retesting.outstanding, retesting.notices)
extensions.snapshot_part.add(retesting.snapshot_part)


@report_panel(order=22)
@frame.panel(order=22)
def after_issue(application: Application, user: User) -> frame.Panel | None:
    report = application.reports.issued().last() if application.accepted_at else None
    if report is None:
        return None
    responses = list(application.responses.select_related("report", "by", "answered_by"))
    retest = next((each for each in responses if each.retests), None)
    is_retesting = user.is_staff and application.stage == Stage.TESTING
    context = {
        "report": report,
        "responses": responses,
        "retested": retest and str(COMMA).join(retesting.names(Book(application), retest)),
        "last_day": responding.last_day(report),
        "is_open": not application.is_closed and responding.may_still_object(report),
        "has_response": responding.response_to(report) is not None,
        "is_reopened": application.stage in amending.REOPENED_STAGES,
        "retests": list(retesting.outstanding(Book(application))) if is_retesting else [],
    }
    return frame.Panel("objections/panel.html", context)
