"""Where an application stands on its way, who must act, and what they must do."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from appraisal.accounts.models import Role, User

from .models import Application, Stage

STEPS = (
    (pgettext_lazy("step", "Apply"), (Stage.DRAFT, Stage.RETURNED)),
    (pgettext_lazy("step", "Acceptance"), (Stage.SUBMITTED, Stage.ACCEPTED)),
    (pgettext_lazy("step", "Testing"), (Stage.TESTING,)),
    (pgettext_lazy("step", "Review"), (Stage.IN_REVIEW,)),
    (pgettext_lazy("step", "Signing"), (Stage.SIGNING,)),
    (pgettext_lazy("step", "Report"), (Stage.ISSUED,)),
    (pgettext_lazy("step", "Archive"), (Stage.ARCHIVED,)),
)

NEXT: dict[str, tuple[Role | None, Any]] = {
    Stage.DRAFT: (
        Role.MANUFACTURER,
        _("Fill in the spec table, upload the documents and photos, then submit."),
    ),
    Stage.RETURNED: (
        Role.MANUFACTURER,
        _("The station has asked for corrections. The application must then be submitted again."),
    ),
    Stage.SUBMITTED: (
        Role.ADMINISTRATOR,
        _("The station checks the application, and accepts, returns or rejects it."),
    ),
    Stage.ACCEPTED: (Role.ADMINISTRATOR, _("The station assigns inspectors and a test date.")),
    Stage.TESTING: (
        Role.INSPECTOR,
        _("The inspectors check and test the sample machine, then hand in their records."),
    ),
    Stage.IN_REVIEW: (Role.ADMINISTRATOR, _("The station reviews the results.")),
    Stage.SIGNING: (None, _("The report is being drawn up and signed.")),
    Stage.ISSUED: (None, _("The report has been issued.")),
    Stage.ARCHIVED: (None, _("The appraisal is finished and archived. Nothing can be changed.")),
    Stage.REJECTED: (None, _("The station did not accept this application. It is closed.")),
    Stage.WITHDRAWN: (None, _("The manufacturer withdrew this application. It is closed.")),
}

# Comments made within the station, such as a return to the inspector, are not among these.
STAGES_COMMENTED_TO_MANUFACTURER = (Stage.RETURNED, Stage.REJECTED, Stage.WITHDRAWN)


@dataclass(frozen=True)
class Step:
    label: str
    state: str  # done, current or ahead


@dataclass(frozen=True)
class NextStep:
    role: Role | None
    is_yours: bool
    sentence: str
    comment: str


def steps(application: Application) -> list[Step]:
    """The way from application to archive; empty if the application has left it."""
    here = next((i for i, (_label, at) in enumerate(STEPS) if application.stage in at), None)
    if here is None:
        return []
    if application.stage == Stage.ARCHIVED:
        here += 1
    return [
        Step(str(label), "done" if i < here else "current" if i == here else "ahead")
        for i, (label, _at) in enumerate(STEPS)
    ]


def next_step(application: Application, user: User) -> NextStep:
    role, sentence = NEXT[application.stage]
    is_yours = user.role == role and (not user.is_inspector or application.is_assigned_to(user))
    comment = application.stage_comment if may_read_comment(application.stage, user) else ""
    return NextStep(role, is_yours, str(sentence), comment)


def may_read_comment(stage: str, user: User) -> bool:
    return user.is_staff or stage in STAGES_COMMENTED_TO_MANUFACTURER
