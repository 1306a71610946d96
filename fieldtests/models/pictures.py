"""What is on record beside a picture: why a photo was struck out, and what a signature is for."""

from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.db import models
from django.utils import timezone

from appraisal.applications.models import Application, Attachment
from appraisal.audit import hashing


class Strike(models.Model):
    """A photo that was struck out. Its file stays, as a removed attachment.

    A tablet names a photo by the change that it was `sent_as`, and may do so before it has sent
    that change. `attachment` is then filled in when the photo arrives.
    """

    application = models.ForeignKey(Application, models.PROTECT, related_name="strikes")
    attachment = models.OneToOneField(Attachment, models.PROTECT, related_name="strike", null=True)
    sent_as = models.UUIDField(null=True)
    reason = models.TextField()
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.reason

    def seal(self) -> str:
        """The digest that its audit event holds."""
        which = [self.application_id, self.sent_as.hex if self.sent_as else self.attachment_id]
        return hashing.digest([*which, self.reason, self.actor_id, hashing.instant(self.at)])


class SignOff(models.Model):
    """The manufacturer's representative signed for the readings, or for a `reason` did not."""

    application = models.ForeignKey(Application, models.PROTECT, related_name="sign_offs")
    name = models.CharField(max_length=100, blank=True)
    signature = models.OneToOneField(Attachment, models.PROTECT, related_name="+", null=True)
    # The stored values that the tablet showed, by machine id and path.
    readings = models.JSONField(default=dict)
    reason = models.TextField(blank=True)
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    # When it was given, by the station's clock, and when the station had it.
    at = models.DateTimeField()
    received_at = models.DateTimeField()

    class Meta:
        ordering = ["at", "id"]

    def __str__(self) -> str:
        return self.name or self.reason

    def set_times(self, device_at: datetime | None, clock_error: int) -> None:
        self.at = self.received_at = timezone.now()
        if device_at:
            self.at = min(self.at, device_at - timedelta(seconds=clock_error))

    def facts(self) -> dict[str, Any]:
        """Everything that the seal covers."""
        return {
            "id": self.pk,
            "application": self.application_id,
            "name": self.name,
            "signature": self.signature.sha256 if self.signature else None,
            "readings": self.readings,
            "reason": self.reason,
            "actor": self.actor_id,
            "at": hashing.instant(self.at),
            "received_at": hashing.instant(self.received_at),
        }

    def seal(self) -> str:
        """The digest that its audit event holds."""
        return hashing.digest(self.facts())
