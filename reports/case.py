"""This app's tabs and panels in the frame of an application."""

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from appraisal.accounts.models import User
from appraisal.applications import case as declared
from appraisal.applications import frame
from appraisal.applications.models import Application, Stage
from appraisal.hooks import Hook
from fieldtests import verdicts
from reports import rejudging
from reports.models import Report
from reports.objections import responding
from reports.services import drafts

HANDED_IN = (Stage.IN_REVIEW, Stage.SIGNING, Stage.ISSUED, Stage.ARCHIVED)

#: Other apps add panels to the review page here, as they do to the overview with `frame.panel`.
review_panel: Hook[frame.Provider[frame.Panel]] = Hook()
#: These stand above the results there, since the approver must not miss them.
review_notice: Hook[frame.Provider[frame.Panel]] = Hook()
#: And here to the report's page, under the newest report.
report_panel: Hook[frame.Provider[frame.Panel]] = Hook()


review_notice.add(declared.contradictory, order=10)
review_notice.add(declared.mended, order=30)


@review_notice(order=20)
def rejudged(application: Application, user: User) -> frame.Panel | None:
    verdict = verdicts.latest(application)
    found = rejudging.changes(verdict) if verdict else None
    return frame.Panel("reports/parts/rejudged.html", {"found": found}) if found else None


@frame.tab(order=60)
def review(application: Application, user: User) -> frame.Tab | None:
    if not user.is_staff or application.stage not in HANDED_IN:
        return None
    return frame.Tab(pgettext("tab", "Review"), reverse("reports:review", args=[application.pk]))


@frame.tab(order=70)
def report(application: Application, user: User) -> frame.Tab | None:
    if application.accepted_at is None:
        return None
    reports = application.reports.all() if user.is_staff else application.reports.issued()
    if not reports.exists():
        return None
    return frame.Tab(_("Report"), reverse("reports:report", args=[application.pk]))


@frame.panel(order=20)
def to_review(application: Application, user: User) -> frame.Panel | None:
    if application.stage != Stage.IN_REVIEW or not user.is_administrator:
        return None
    return frame.Panel("reports/parts/review_panel.html")


@frame.panel(order=20)
def to_sign(application: Application, user: User) -> frame.Panel | None:
    if application.stage != Stage.SIGNING or not user.is_staff:
        return None
    draft = drafts.current(application)
    return frame.Panel("reports/parts/signing_panel.html", {"draft": draft}) if draft else None


@frame.panel(order=20)
def issued(application: Application, user: User) -> frame.Panel | None:
    latest = application.reports.issued().last()
    if latest is None:
        return None
    context = {"report": latest, "to_archive": to_archive(latest, user)}
    return frame.Panel("reports/parts/issued.html", context)


@frame.warning(order=20)
def withdrawn(application: Application, user: User) -> str | None:
    """The application's stage still says "issued" or "archived"."""
    latest = application.reports.issued().last()
    if latest is None or latest.status != Report.Status.WITHDRAWN:
        return None
    sentence = _("Report %(number)s was withdrawn on %(day)s, and is no longer valid.")
    return sentence % {"number": latest.number, "day": timezone.localdate(latest.status_since)}


def to_archive(latest: Report | None, user: User) -> Report | None:
    """The newest report, if its card should offer the archiving."""
    if not (latest and user.is_administrator and latest.application.stage == Stage.ISSUED):
        return None
    return None if responding.may_still_object(latest) else latest
