"""This app's tab and panels in the frame of an application, and its check at hand-in."""

from django.urls import reverse
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications import frame
from appraisal.applications.models import Application, Stage

from . import extensions, progress
from .book import Book
from .services import reasons
from .services.recording import may_record

extensions.hand_in_check.add(reasons.owed)
extensions.mirrored_check.add(reasons.owed)


@frame.tab(order=40)
def tests(application: Application, user: User) -> frame.Tab | None:
    if not user.is_staff or application.test_date is None:
        return None
    return frame.Tab(_("Test records"), reverse("fieldtests:index", args=[application.pk]))


@frame.panel(order=20)
def testing(application: Application, user: User) -> frame.Panel | None:
    if application.stage != Stage.TESTING or not user.is_staff:
        return None
    rows = [row for part in progress.of(Book(application)) for row in part.rows if row.applies]
    context = {
        "done": sum(row.is_done for row in rows),
        "total": len(rows),
        "may_record": may_record(application, user),
    }
    return frame.Panel("fieldtests/panels/testing.html", context)


@frame.panel(order=5)
def held_apart(application: Application, user: User) -> frame.Panel | None:
    count = user.is_staff and application.held.filter(outcome="").count()
    return frame.Panel("fieldtests/panels/held.html", {"count": count}) if count else None
