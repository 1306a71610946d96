from __future__ import annotations

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

LEAST_YEARS = 6


class ArchiveSettings(models.Model):
    """There is one row."""

    ONLY_ID = 1

    id = models.PositiveSmallIntegerField(primary_key=True, default=ONLY_ID, editable=False)
    retention_years = models.PositiveSmallIntegerField(
        _("Years that an archive must be kept"),
        default=LEAST_YEARS,
        validators=[MinValueValidator(LEAST_YEARS), MaxValueValidator(100)],
    )

    class Meta:
        constraints = [
            models.CheckConstraint(condition=models.Q(id=1), name="one_archive_settings")
        ]

    def __str__(self) -> str:
        return f"{self.retention_years} years"

    @classmethod
    def current(cls) -> ArchiveSettings:
        return cls.objects.filter(pk=cls.ONLY_ID).first() or cls()


class Archive(models.Model):
    """It has no file until the worker has packed it. `keep_until` binds the station's copies.

    A case that is reopened for a corrected rule gets another when it is archived again.
    """

    application = models.ForeignKey(
        "applications.Application", models.PROTECT, related_name="archives"
    )
    archived_at = models.DateTimeField(default=timezone.now)
    keep_until = models.DateField()
    file = models.FileField(max_length=200, blank=True)
    sha256 = models.CharField(max_length=64, blank=True)
    size = models.PositiveBigIntegerField(default=0)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Archive of {self.application}"
