"""What the server remembers of the changes that tablets send."""

from __future__ import annotations

import json
from functools import cached_property
from typing import Any

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from appraisal.applications.models import Application, Attachment, Machine


class Receipt(models.Model):
    """A change that has been dealt with, so that sending it again does nothing."""

    id = models.UUIDField(primary_key=True)
    application = models.ForeignKey(Application, models.PROTECT, related_name="+", db_index=False)
    # The revision of the sheet that the tablet had when the change was made.
    based_on = models.PositiveIntegerField(null=True)

    def __str__(self) -> str:
        return str(self.id)


class HeldQuerySet(models.QuerySet["Held"]):
    def open(self) -> HeldQuerySet:
        return self.filter(outcome="")


class Held(models.Model):
    """A change that could not simply be applied. It waits apart until a person decides."""

    class Cause(models.TextChoices):
        CONFLICT = "conflict", _("The value had been changed elsewhere in the meantime.")
        DUPLICATE = "duplicate", _("Another tablet has sent the same readings, or nearly so.")
        BOTH_ADDED = "both_added", _("Another tablet has added rows too, perhaps the same ones.")
        OTHER_ATTEMPT = "other_attempt", _("It belongs to another attempt at this test.")
        LATE = "late", _("It arrived after the testing had ended.")
        REASSIGNED = "reassigned", _("Its sender was no longer assigned when it arrived.")
        UNFINISHED = "unfinished", _("It was still being typed when it was saved to a file.")
        UNREADABLE = "unreadable", _("It could not be accepted.")

    class Outcome(models.TextChoices):
        USED = "used", _("Taken into the record")
        LEFT = "left", _("Left out of the record")
        KEPT_ONCE = "kept_once", _("The same readings: kept once")
        ADDED = "added", _("Different readings: added")
        REPLACED = "replaced", _("Replaced by its sender")

    application = models.ForeignKey(Application, models.PROTECT, related_name="held")
    machine = models.ForeignKey(Machine, models.PROTECT, related_name="+", null=True)
    sender = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    # The change as it was sent. It is text, because PostgreSQL's JSON refuses some characters.
    sent = models.TextField()
    path = models.CharField(max_length=200, blank=True)
    attachment = models.ForeignKey(Attachment, models.PROTECT, related_name="+", null=True)
    device_at = models.DateTimeField(null=True)
    clock_error = models.IntegerField(default=0)
    received_at = models.DateTimeField(default=timezone.now)
    cause = models.CharField(max_length=20, choices=Cause)
    problem = models.TextField(blank=True)
    # For a run that was added to a series or a table beside someone else's: the sender's own
    # readings, and how many of the record's the sender had seen.
    readings = models.JSONField(null=True)
    seen = models.PositiveIntegerField(default=0, db_default=0)

    outcome = models.CharField(max_length=10, choices=Outcome, blank=True)
    settled_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", null=True
    )
    settled_at = models.DateTimeField(null=True)
    note = models.TextField(blank=True)

    objects = HeldQuerySet.as_manager()

    class Meta:
        ordering = ["id"]
        verbose_name_plural = "held changes"
        indexes = [
            models.Index(fields=["application"], condition=models.Q(outcome=""), name="held_open")
        ]

    def __str__(self) -> str:
        return f"{self.path} ({self.cause})"

    @cached_property
    def change(self) -> dict[str, Any]:
        return json.loads(self.sent)

    @property
    def explanation(self) -> str:
        return self.problem or self.get_cause_display()

    def replace(self, waiting: list[Held]) -> None:
        """A later change from its sender takes its place, so it leaves those `waiting`."""
        self.outcome, self.settled_by_id = Held.Outcome.REPLACED, self.sender_id
        self.settled_at = timezone.now()
        self.save()
        waiting.remove(self)


class Merge(models.Model):
    """A tablet's readings were put after others that it had not seen, in one series or table."""

    machine = models.ForeignKey(Machine, models.PROTECT, related_name="+")
    path = models.CharField(max_length=200)
    attempt = models.PositiveIntegerField()
    sender = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    readings = models.JSONField()
    # Who had written the readings that were there.
    authors = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.path} + {self.readings}"
