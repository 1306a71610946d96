"""The one table of values, and the three kinds of sheet that an outline declares over it."""

from collections.abc import Sequence
from typing import TypeVar

from django.db import models

from .rules import Check, Condition, Item, Procedure
from .rules.checklist import checklist_pages
from .rules.contradictions import Contradiction
from .rules.spec import Spec

T = TypeVar("T")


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


def _declared(model: type, kind: type[T]) -> list[T]:
    """A class's attributes of one kind, inherited ones included, in the order declared."""
    attributes = {name: v for base in reversed(model.__mro__) for name, v in vars(base).items()}
    return [value for value in attributes.values() if isinstance(value, kind)]


class SpecTable(Sheet):
    """An outline's spec table: one `Item` attribute for each declared value."""

    class Meta:
        proxy = True

    @classmethod
    def declaration(cls) -> Spec:
        """The items, with the `warn_unless` and `rules_out` attributes about a declaration."""
        return Spec(_declared(cls, Item), _declared(cls, Condition), _declared(cls, Contradiction))


class SafetyChecklist(Sheet):
    """An outline's safety checklist: one `Check` attribute for each lettered item."""

    class Meta:
        proxy = True

    @classmethod
    def declaration(cls, under: Sequence[str] = ()) -> list[Procedure]:
        return checklist_pages(_declared(cls, Check), under)


class FormulaSet(Sheet):
    """An outline's tests: one `Procedure` attribute for each, carrying its rules."""

    class Meta:
        proxy = True

    @classmethod
    def declaration(cls) -> list[Procedure]:
        return _declared(cls, Procedure)
