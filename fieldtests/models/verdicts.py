from functools import cached_property

from django.conf import settings
from django.db import models
from django.utils import timezone

from appraisal.applications.models import Application
from appraisal.audit import hashing
from outlines import registry
from outlines.rules.results import Judgement


class HandIn(models.Model):
    """An inspector's word that the record is finished. `stopped` says why testing ended early."""

    application = models.ForeignKey(Application, models.PROTECT, related_name="hand_ins")
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    stopped = models.TextField(blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.application} at {self.at:%Y-%m-%d %H:%M}"


class Verdict(models.Model):
    """A record as it stood, and every result with its working. It is never changed."""

    application = models.ForeignKey(Application, models.PROTECT, related_name="verdicts")
    edition = models.CharField(max_length=40)
    digest = models.CharField(max_length=64)
    record = models.JSONField()
    judged = models.JSONField()
    conclusion = models.CharField(max_length=12)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.application}: {self.conclusion}"

    @cached_property
    def judgement(self) -> Judgement:
        return Judgement.from_json(self.judged)

    @property
    def rules(self) -> str:
        """The digest of the rules that computed it."""
        if stated := self.judged.get("rules"):
            return stated
        outline = registry.find(self.judged["outline"], self.judged["edition"])
        return registry.first_digest(outline) if outline else ""

    def seal(self) -> str:
        """The digest that its audit event holds."""
        facts = [self.application_id, self.digest, self.record, self.judged, self.conclusion]
        return hashing.digest(facts)
