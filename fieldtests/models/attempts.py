"""What no longer counts towards the verdict, and stays on record for whoever approves it."""

from functools import cached_property

from django.conf import settings
from django.db import models
from django.utils import timezone

from appraisal.applications.models import Machine
from appraisal.audit import hashing
from outlines.rules import Label
from outlines.rules.results import Result


class Attempt(models.Model):
    """The readings of a procedure that was then started afresh.

    `set_aside`: the test was not simply invalid, so it took a reason, which the report prints.
    """

    machine = models.ForeignKey(Machine, models.PROTECT, related_name="attempts", db_index=False)
    procedure = models.CharField(max_length=100)
    number = models.PositiveIntegerField()
    values = models.JSONField()
    # Both are worded when the attempt ends: [[label, value], ...] and [result, ...].
    worded = models.JSONField()
    judged = models.JSONField()
    set_aside = models.BooleanField()
    reason = models.TextField(blank=True)
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["machine", "procedure", "number"], name="one_attempt_a_number"
            )
        ]

    def __str__(self) -> str:
        return f"{self.procedure}, attempt {self.number}"

    @property
    def label(self) -> Label:
        return self.machine.application.outline.procedures[self.procedure].label

    @cached_property
    def results(self) -> list[Result]:
        return [Result.from_json(each) for each in self.judged]

    @property
    def readings(self) -> list[tuple[Label, Label]]:
        return [(Label.from_json(label), Label.from_json(value)) for label, value in self.worded]

    def seal(self) -> str:
        """The digest that its audit event holds."""
        which = [self.machine_id, self.procedure, self.number, self.actor_id]
        return hashing.digest(
            [*which, self.values, self.worded, self.judged, self.set_aside, self.reason]
        )


class Failure(models.Model):
    """A result that failed on the readings as they once stood.

    A correction is not the only way to lift one: a reading can be added, a condition broken, a
    check waived. Noting each failure as it happens lets the approver see all that were lifted.
    """

    machine = models.ForeignKey(Machine, models.PROTECT, related_name="failures", db_index=False)
    procedure = models.CharField(max_length=100)
    attempt = models.PositiveIntegerField()
    judged = models.JSONField()
    digest = models.CharField(max_length=64)
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["machine", "attempt", "digest"], name="each_failure_noted_once"
            )
        ]

    def __str__(self) -> str:
        return f"{self.judged['key']}, attempt {self.attempt}"

    @cached_property
    def result(self) -> Result:
        return Result.from_json(self.judged)
