from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.db import models

from appraisal.audit import wording
from appraisal.audit.hashing import digest, instant

GENESIS = "0" * 64
CLOCK_TOLERANCE = 300  # seconds


class Event(models.Model):
    """Something that happened, as a code and data. `log.record` is the only writer."""

    sequence = models.PositiveBigIntegerField(primary_key=True)
    at = models.DateTimeField()
    code = models.CharField(max_length=80)
    actor = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, on_delete=models.PROTECT, related_name="+"
    )
    application_id = models.PositiveBigIntegerField(null=True, db_index=True)
    data = models.JSONField(default=dict)
    previous = models.CharField(max_length=64)
    hash = models.CharField(max_length=64)

    class Meta:
        ordering = ["sequence"]

    def __str__(self) -> str:
        return f"{self.sequence} {self.code}"

    @property
    def text(self) -> str:
        """The event as a sentence in the active language."""
        return wording.sentence(self.code, self.data)

    def computed_hash(self) -> str:
        what = [self.code, self.actor_id, self.application_id, self.data]
        return digest([self.previous, self.sequence, instant(self.at), *what])


class Entry(models.Model):
    """One change to one value. `entries.write` is the only writer.

    `old` and `new` are None for a blank. The event holds a digest of its entries, which puts
    them under the chain.
    """

    sheet = models.ForeignKey(
        "outlines.Sheet", models.PROTECT, related_name="entries", db_index=False
    )
    event = models.ForeignKey(Event, models.PROTECT, related_name="entries")
    revision = models.PositiveIntegerField()
    path = models.CharField(max_length=200)
    old = models.JSONField(null=True)
    new = models.JSONField(null=True)
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField()
    # When it was typed, by the clock of the tablet, and how many seconds ahead that clock ran.
    device_at = models.DateTimeField(null=True)
    clock_error = models.IntegerField(default=0)
    reason = models.TextField(blank=True)
    # Where it came from, if not from a page: the name of an imported file, say.
    source = models.TextField(blank=True)

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["sheet", "revision"])]
        verbose_name_plural = "entries"

    def __str__(self) -> str:
        return f"{self.path}: {self.old} → {self.new}"

    @property
    def taken_at(self) -> datetime:
        """When the value was typed, by the station's clock."""
        if self.device_at is None:
            return self.at
        return min(self.at, self.device_at - timedelta(seconds=self.clock_error))

    @property
    def has_wrong_clock(self) -> bool:
        return abs(self.clock_error) > CLOCK_TOLERANCE

    def facts(self) -> list[Any]:
        """Everything that the event's digest covers."""
        change = [self.sheet_id, self.revision, self.path, self.old, self.new]
        times = [instant(self.at), instant(self.device_at), self.clock_error]
        return [*change, self.actor_id, *times, self.reason, self.source]
