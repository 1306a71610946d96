"""An issued report asks for a response, and stays open to an objection."""

from typing import Any

from django.dispatch import receiver
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.applications import stages
from appraisal.applications.models import Application, Stage
from appraisal.errors import Refused
from reports.models import Report
from reports.signals import report_issued

from . import amending, responding

RESPOND = gettext_lazy("Confirm report %(number)s, or object to it, by %(day)s.")


@receiver(report_issued)
def ask_for_a_response(report: Report, **rest: Any) -> None:
    amending.tell_company(report, RESPOND, day=responding.last_day(report).isoformat())


@receiver(stages.stage_changed)
def keep_open(application: Application, target: str, **rest: Any) -> None:
    """Archiving must cut off neither an objection nor the right to make one."""
    if target != Stage.ARCHIVED or not (report := application.reports.issued().last()):
        return
    if application.responses.unanswered().exists():
        raise Refused(_("Answer the manufacturer's objection first."))
    if responding.may_still_object(report):
        sentence = _(
            "The manufacturer may object until %(day)s. Archive after that day, or once they have"
            " confirmed the report."
        )
        raise Refused(sentence % {"day": responding.last_day(report)})
