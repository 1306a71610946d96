"""The one table of values, and the three kinds of sheet that an outline declares over it."""

from django.db import models


class Sheet(models.Model):
    """One part of one machine's record.

    `values` maps a slot's dotted path to its JSON value; a blank slot has no key. Only
    `appraisal.audit.entries` writes it, raising `revision` each time.
    """

    class Part(models.TextChoices):
        SPEC = "spec"
        SAFETY = "safety"
        FORMULAS = "formulas"

    outline = models.CharField(max_length=40)
    edition = models.CharField(max_length=20)
    part = models.CharField(max_length=10, choices=Part.choices)
    values = models.JSONField(default=dict)
    revision = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return f"{self.outline} {self.edition} {self.part}, revision {self.revision}"

    @classmethod
    def part_for(cls, path: str) -> "Sheet.Part":
        """The sheet that holds a path: `spec.…`, `safety.…`, or anything else."""
        root = path.partition(".")[0]
        return cls.Part(root) if root in (cls.Part.SPEC, cls.Part.SAFETY) else cls.Part.FORMULAS
