"""What no longer counts towards the verdict, and stays on record for whoever approves it."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any, NamedTuple

from django.conf import settings
from django.db import models
from django.utils import timezone

from appraisal.applications.models import Machine
from appraisal.audit import hashing
from outlines.rules import Label
from outlines.rules.labels import COMMA
from outlines.rules.results import Result, Status


class Attempt(models.Model):
    """The readings of a procedure that was then started afresh.

    `set_aside`: the test was not simply invalid, so it took a reason, which the report prints.
    `lift`: ending it lifted a result that was beyond its limit.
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
    lift = models.ForeignKey("Lift", models.PROTECT, related_name="attempts", null=True)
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

    @property
    def was_valid(self) -> bool:
        return all(each["status"] != Status.INVALID for each in self.judged)

    @property
    def why(self) -> str:
        """Its reason, which a tablet may have left to be given afterwards."""
        return self.reason or (self.lift.reason if self.lift else "")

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
    """A result that was beyond its limit on the readings as they once stood, valid or not.

    Each state is noted as it comes, so that a `lift` can show how bad the result had been.
    """

    machine = models.ForeignKey(Machine, models.PROTECT, related_name="failures")
    procedure = models.CharField(max_length=100)
    attempt = models.PositiveIntegerField()
    judged = models.JSONField()
    digest = models.CharField(max_length=64)
    lift = models.ForeignKey("Lift", models.PROTECT, related_name="failures", null=True)
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.judged['key']}, attempt {self.attempt}"

    @cached_property
    def result(self) -> Result:
        return Result.from_json(self.judged)


class Lifted(NamedTuple):
    """One result before and after a lift. A revived one had been invalid for its instruments."""

    earlier: list[Result]
    then: Result
    is_revived: bool


class Lift(models.Model):
    """A change that lifted results which were beyond their limits, or revived invalid ones.

    A blank `reason` is owed. `explained_by` then gives it, and nothing else ever changes.
    """

    machine = models.ForeignKey(Machine, models.PROTECT, related_name="lifts")
    # Both are worded when it happens: [{"earlier", "then", "revived"}, ...] and [change, ...].
    judged = models.JSONField()
    worded = models.JSONField()
    is_repeat = models.BooleanField()
    reason = models.TextField(blank=True)
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField()
    explained_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", null=True
    )
    explained_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.names)

    @classmethod
    def of(cls, findings: Iterable[Lifted], causes: Iterable[Label], **fields: Any) -> "Lift":
        judged = [
            {
                "earlier": [one.to_json() for one in each.earlier],
                "then": each.then.to_json(),
                "revived": each.is_revived,
            }
            for each in findings
        ]
        return cls(judged=judged, worded=[each.to_json() for each in causes], **fields)

    @cached_property
    def findings(self) -> list[Lifted]:
        read = Result.from_json
        return [
            Lifted([read(one) for one in each["earlier"]], read(each["then"]), each["revived"])
            for each in self.judged
        ]

    @property
    def names(self) -> Label:
        return COMMA.join(each.then.full_label for each in self.findings)

    @property
    def causes(self) -> list[Label]:
        return [Label.from_json(each) for each in self.worded]

    def seal(self) -> str:
        """The digest that its newest audit event holds."""
        what = [self.machine_id, self.judged, self.worded, self.is_repeat, self.reason]
        times = [hashing.instant(self.at), hashing.instant(self.explained_at)]
        return hashing.digest([*what, self.actor_id, self.explained_by_id, *times])
