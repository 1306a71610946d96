"""A file that belongs to an application. Files are never changed or deleted, only set aside."""

from __future__ import annotations

from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from .application import Application
from .machine import Machine


class AttachmentQuerySet(models.QuerySet["Attachment"]):
    def current(self) -> AttachmentQuerySet:
        return self.filter(removed_at__isnull=True)

    def declared(self) -> AttachmentQuerySet:
        """The manufacturer's documents and photos as they stand now."""
        return self.current().filter(origin=Attachment.Origin.MANUFACTURER)

    def visible_to(self, user: Any) -> AttachmentQuerySet:
        found = self.filter(application__in=Application.objects.visible_to(user))
        if getattr(user, "role", None) == "manufacturer":
            return found.filter(origin=Attachment.Origin.MANUFACTURER)
        return found


class Attachment(models.Model):
    class Origin(models.TextChoices):
        MANUFACTURER = "manufacturer"
        STATION = "station"

    application = models.ForeignKey(Application, models.PROTECT, related_name="attachments")
    machine = models.ForeignKey(Machine, models.PROTECT, related_name="attachments")
    origin = models.CharField(max_length=20, choices=Origin, default=Origin.MANUFACTURER)
    # The key of one of the outline's documents, or for the station's files what they show.
    kind = models.CharField(max_length=200)

    file = models.FileField(max_length=200)
    preview = models.FileField(max_length=200, blank=True)
    name = models.CharField(max_length=200)
    content_type = models.CharField(max_length=40)
    size = models.PositiveIntegerField()
    preview_size = models.PositiveIntegerField(default=0, db_default=0)
    sha256 = models.CharField(max_length=64)

    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    uploaded_at = models.DateTimeField(default=timezone.now)
    removed_at = models.DateTimeField(null=True, blank=True)
    # For a picture from a tablet: the id of the change that brought it.
    sent_as = models.UUIDField(null=True, blank=True)

    objects = AttachmentQuerySet.as_manager()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("applications:attachment", args=[self.application_id, self.pk])

    @property
    def is_image(self) -> bool:
        return self.content_type.startswith("image/")
