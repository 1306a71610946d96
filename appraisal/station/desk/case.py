"""The desk's panels on an application's pages."""

from appraisal.accounts.models import User
from appraisal.applications import frame
from appraisal.applications.models import Application, Stage
from appraisal.station.desk.parameters import approving
from appraisal.station.desk.statistics.standing import standings
from fieldtests import verdicts
from reports.case import review_panel


@review_panel(order=50)
def standing(application: Application, user: User) -> frame.Panel | None:
    verdict = verdicts.latest(application)
    if verdict is None:
        return None
    return frame.Panel(
        "desk/standing.html", {"standings": standings(application, verdict.judgement)}
    )


@frame.panel(order=80)
def approved_parameters(application: Application, user: User) -> frame.Panel | None:
    if application.stage not in (Stage.ISSUED, Stage.ARCHIVED):
        return None
    report = approving(user).filter(application=application).first()
    if report is None:
        return None
    return frame.Panel("desk/parameters.html", {"report": report, "query": f"report={report.pk}"})
