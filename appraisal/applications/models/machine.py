"""A model of machine within an application, with the three sheets that hold its values."""

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _


class DeclaredMachines(models.Manager["Machine"]):
    """Leaves out a model that the manufacturer removed, whose entries stay on record."""

    def get_queryset(self) -> models.QuerySet["Machine"]:
        return super().get_queryset().filter(removed_at__isnull=True)


class Machine(models.Model):
    class Role(models.TextChoices):
        MAIN = "main", _("Main model")
        COVERED = "covered", _("Covered model")
        VARIANT = "variant", _("Variant with optional parts")

    application = models.ForeignKey(
        "applications.Application", models.PROTECT, related_name="machines"
    )
    role = models.CharField(max_length=10, choices=Role, default=Role.MAIN)
    # Copied from the spec table.
    model_name = models.TextField(blank=True)

    spec = models.OneToOneField("outlines.Sheet", models.PROTECT, related_name="spec_of")
    safety = models.OneToOneField("outlines.Sheet", models.PROTECT, related_name="safety_of")
    formulas = models.OneToOneField("outlines.Sheet", models.PROTECT, related_name="formulas_of")

    # The keys of the procedures that the administrator named for a variant; null until then.
    tests = models.JSONField(null=True, blank=True)
    removed_at = models.DateTimeField(null=True, blank=True)
    # Chosen by the client, so that a repeated request finds the model that it added.
    request_key = models.UUIDField(null=True, blank=True)

    objects = DeclaredMachines()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["application"], condition=models.Q(role="main"), name="one_main_machine"
            )
        ]

    def __str__(self) -> str:
        return self.model_name or self.get_role_display()

    @property
    def is_main(self) -> bool:
        return self.role == self.Role.MAIN

    def url(self, page: str, anchor: str = "") -> str:
        """The machine's "spec", "mend" or "documents" page."""
        ids = [self.application_id] if self.is_main else [self.application_id, self.pk]
        return reverse(f"applications:{page}", args=ids, fragment=anchor or None)
