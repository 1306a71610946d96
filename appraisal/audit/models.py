from django.conf import settings
from django.db import models

from appraisal.audit import wording
from appraisal.audit.hashing import digest, instant

GENESIS = "0" * 64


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
