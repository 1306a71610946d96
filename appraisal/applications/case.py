"""This app's own tabs and panels in the frame of an application."""

from django.urls import reverse
from django.utils.translation import gettext as _

from appraisal.accounts.models import User

from . import frame
from .forms.steps import AssignmentForm
from .models import Application, Stage


@frame.tab(order=0)
def overview(application: Application, user: User) -> frame.Tab:
    return frame.Tab(_("Overview"), application.get_absolute_url())


@frame.tab(order=100)
def timeline(application: Application, user: User) -> frame.Tab:
    return frame.Tab(_("Timeline"), reverse("applications:timeline", args=[application.pk]))


@frame.panel(order=10)
def decide(application: Application, user: User) -> frame.Panel | None:
    if application.stage != Stage.SUBMITTED or not user.is_administrator:
        return None
    context = {"submission": application.submissions.last()}
    return frame.Panel("applications/panels/intake.html", context)


@frame.panel(order=10)
def assign(application: Application, user: User) -> frame.Panel | None:
    if application.stage != Stage.ACCEPTED or not user.is_administrator:
        return None
    return frame.Panel("applications/panels/assign.html", {"form": AssignmentForm()})


@frame.panel(order=10)
def deliver_sample(application: Application, user: User) -> frame.Panel | None:
    if application.stage != Stage.TESTING or not user.is_manufacturer:
        return None
    return frame.Panel("applications/panels/sample.html")
