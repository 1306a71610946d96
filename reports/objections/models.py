from __future__ import annotations

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class Outcome(models.TextChoices):
    STANDS = "stands", _("The report stands")
    CORRECTION = "correction", _("The report will be corrected")
    RETEST = "retest", _("The machine will be tested again")
    OVERTAKEN = "overtaken", _("The report has since been replaced or withdrawn")


class ResponseQuerySet(models.QuerySet["Response"]):
    def unanswered(self) -> ResponseQuerySet:
        return self.filter(is_objection=True, outcome="")


class Response(models.Model):
    """What the manufacturer said to one report, and to an objection the station's answer."""

    report = models.OneToOneField("reports.Report", models.PROTECT, related_name="response")
    application = models.ForeignKey(
        "applications.Application", models.PROTECT, related_name="responses"
    )
    is_objection = models.BooleanField()
    grounds = models.TextField(blank=True)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    outcome = models.CharField(max_length=12, choices=Outcome, blank=True)
    answer = models.TextField(blank=True)
    answered_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+"
    )
    answered_at = models.DateTimeField(null=True, blank=True)
    # For a re-test: {"<machine id>:<procedure>": the attempt that it must have reached}.
    retests = models.JSONField(default=dict, blank=True)

    objects = ResponseQuerySet.as_manager()

    class Meta:
        ordering = ["id"]
        indexes = [
            models.Index(
                fields=["at"],
                condition=models.Q(is_objection=True, outcome=""),
                name="unanswered_objections",
            )
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["application"], condition=models.Q(outcome="retest"), name="one_retest"
            )
        ]

    def __str__(self) -> str:
        return f"Response to {self.report}"
