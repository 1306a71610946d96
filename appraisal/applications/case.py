"""This app's own tabs and panels in the frame of an application."""

from django.urls import reverse
from django.utils.translation import gettext as _

from appraisal.accounts.models import User

from . import changes, contradictions, coverage, frame, readiness, timeline
from .forms.steps import AssignmentForm
from .models import Application, Machine, Stage
from .services import further_models


@frame.tab(order=0)
def overview(application: Application, user: User) -> frame.Tab:
    return frame.Tab(_("Overview"), application.get_absolute_url())


@frame.tab(order=10)
def spec(application: Application, user: User) -> frame.Tab:
    return frame.Tab(_("Spec table"), reverse("applications:spec", args=[application.pk]))


@frame.tab(order=20)
def documents(application: Application, user: User) -> frame.Tab:
    url = reverse("applications:documents", args=[application.pk])
    return frame.Tab(_("Documents and photos"), url)


@frame.tab(order=25)
def models(application: Application, user: User) -> frame.Tab | None:
    if not coverage.roles(application.outline):
        return None
    if not application.is_editable and application.machines.count() == 1:
        return None
    return frame.Tab(_("Further models"), reverse("applications:models", args=[application.pk]))


@frame.tab(order=100)
def history(application: Application, user: User) -> frame.Tab:
    return frame.Tab(_("Timeline"), reverse("applications:timeline", args=[application.pk]))


@frame.panel(order=10)
def submit(application: Application, user: User) -> frame.Panel | None:
    if not (application.is_editable and application.is_owned_by(user)):
        return None
    parts = readiness.of(application)
    context = {
        "parts": parts,
        "is_ready": not any(part.items for part in parts),
        "warnings": readiness.warnings(application),
    }
    return frame.Panel("applications/panels/submit.html", context)


@frame.panel(order=5)
def changed_since_the_return(application: Application, user: User) -> frame.Panel | None:
    if application.stage != Stage.SUBMITTED:
        return None
    latest = list(application.submissions.reverse()[:2])
    if len(latest) < 2:
        return None
    context = {
        "changes": changes.between(
            application.outline, latest[1].declaration, latest[0].declaration
        ),
        "asked": timeline.last_return_comment(application),
    }
    return frame.Panel("applications/panels/changes.html", context)


@frame.panel(order=4)
def contradictory(application: Application, user: User) -> frame.Panel | None:
    is_mendable = application.stage in contradictions.MENDABLE_STAGES
    if not (is_mendable or application.stage == Stage.SUBMITTED):
        return None
    found = [(each, what, each.url("mend")) for each, what in contradictions.of(application)]
    context = {"found": found, "may_mend": is_mendable and application.is_owned_by(user)}
    return frame.Panel("applications/panels/contradictions.html", context) if found else None


@frame.panel(order=30)
def mended(application: Application, user: User) -> frame.Panel | None:
    found = contradictions.mendings(application) if application.accepted_at else []
    return frame.Panel("applications/panels/mendings.html", {"mendings": found}) if found else None


@frame.panel(order=8)
def name_tests(application: Application, user: User) -> frame.Panel | None:
    if application.stage != Stage.ACCEPTED or not further_models.may_name_tests(application, user):
        return None
    variants = list(application.machines.filter(role=Machine.Role.VARIANT, tests__isnull=True))
    if not variants:
        return None
    return frame.Panel("applications/panels/variants.html", {"variants": variants})


@frame.panel(order=10)
def decide(application: Application, user: User) -> frame.Panel | None:
    if application.stage != Stage.SUBMITTED or not user.is_administrator:
        return None
    context = {
        "submission": application.submissions.last(),
        "warnings": readiness.warnings(application),
    }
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
