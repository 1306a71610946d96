from __future__ import annotations

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import pgettext_lazy

from appraisal.applications.models import Stage
from outlines import registry
from outlines.comparing import Difference
from outlines.rules.labels import BLANK, Label
from reports.models import Report

BEING_CORRECTED = (Stage.TESTING, Stage.IN_REVIEW, Stage.SIGNING)


class Outcome(models.TextChoices):
    STANDS = "stands", pgettext_lazy("decision", "It stands")
    CORRECT = "correct", pgettext_lazy("decision", "Correct it")
    WITHDRAW = "withdraw", pgettext_lazy("decision", "Withdraw it")


class ReassessmentQuerySet(models.QuerySet["Reassessment"]):
    def todays(self) -> ReassessmentQuerySet:
        wanted = models.Q(pk__in=[])
        for outline in registry.every_edition():
            wanted |= models.Q(
                rules=registry.digest(outline),
                report__application__outline_key=outline.key,
                report__application__edition=outline.edition,
            )
        return self.filter(wanted)

    def differing(self) -> ReassessmentQuerySet:
        """Of the valid reports that today's rules judge differently, or cannot judge."""
        return self.todays().filter(finding__gt="", report__status=Report.Status.VALID)

    def undecided(self) -> ReassessmentQuerySet:
        """A decision lasts while the finding does; that to correct, until it is given up."""
        report = "reassessment__report"
        later = Decision.objects.filter(
            pk__gt=models.OuterRef("pk"), reassessment__report=models.OuterRef(report)
        )
        in_force = Decision.objects.filter(
            ~models.Exists(later),
            models.Q(outcome=Outcome.STANDS)
            | models.Q(
                outcome=Outcome.CORRECT,
                reassessment__report__application__stage__in=BEING_CORRECTED,
            ),
            reassessment__report=models.OuterRef("report"),
            reassessment__finding=models.OuterRef("finding"),
        )
        return self.differing().filter(~models.Exists(in_force))


class Reassessment(models.Model):
    """What one set of rules makes of one issued report. It is never changed."""

    report = models.ForeignKey(Report, models.PROTECT, related_name="reassessments")
    rules = models.CharField(max_length=64)
    # A digest of what differs, without its wording. Blank if nothing does.
    finding = models.CharField(max_length=64, blank=True)
    # "differences" and their "reasons", or the "problem" that kept it from being judged.
    details = models.JSONField(default=dict)
    at = models.DateTimeField(default=timezone.now)

    objects = ReassessmentQuerySet.as_manager()

    class Meta:
        ordering = ["report_id", "id"]
        indexes = [
            models.Index(
                fields=["rules"], condition=models.Q(finding__gt=""), name="differing_reports"
            )
        ]
        constraints = [
            models.UniqueConstraint(fields=["report", "rules"], name="one_reassessment_a_release")
        ]

    def __str__(self) -> str:
        return f"{self.report} under {self.rules}"

    @property
    def differences(self) -> list[Difference]:
        return [Difference.from_json(each) for each in self.details.get("differences", ())]

    @property
    def reasons(self) -> list[Label]:
        return [Label.from_json(each) for each in self.details.get("reasons", ())]

    @property
    def problem(self) -> Label:
        return Label.from_json(self.details["problem"]) if "problem" in self.details else BLANK

    @property
    def decision(self) -> Decision | None:
        """The latest on this finding, also if it was taken under earlier rules."""
        same = {"reassessment__report": self.report_id, "reassessment__finding": self.finding}
        return Decision.objects.filter(**same).select_related("by").last()


class Decision(models.Model):
    reassessment = models.ForeignKey(Reassessment, models.PROTECT, related_name="decisions")
    outcome = models.CharField(max_length=10, choices=Outcome)
    reason = models.TextField()
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.reassessment}: {self.outcome}"
