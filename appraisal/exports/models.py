from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from appraisal.exports.tables import listings


class Export(models.Model):
    """A request for a spreadsheet. Only one that the worker makes is saved."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="exports")
    listing = models.CharField(max_length=60)
    query = models.TextField(blank=True)
    format = models.CharField(max_length=10)
    language = models.CharField(max_length=10)
    created_at = models.DateTimeField(default=timezone.now)

    rows = models.PositiveIntegerField(default=0)
    rows_written = models.PositiveIntegerField(default=0)
    file = models.FileField(max_length=200, blank=True)

    def __str__(self) -> str:
        return f"{self.title} {timezone.localdate(self.created_at)}.{self.format}"

    def get_absolute_url(self) -> str:
        return reverse("exports:progress", args=[self.pk])

    @property
    def title(self) -> str:
        return str(listings[self.listing].title)
