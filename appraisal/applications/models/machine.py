"""A model of machine within an application, with the three sheets that hold its values."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from .application import Application


class Machine(models.Model):
    class Role(models.TextChoices):
        MAIN = "main", _("Main model")
        COVERED = "covered", _("Covered model")
        VARIANT = "variant", _("Variant with optional parts")

    application = models.ForeignKey(Application, models.PROTECT, related_name="machines")
    role = models.CharField(max_length=10, choices=Role, default=Role.MAIN)
    # Copied from the spec table.
    model_name = models.TextField(blank=True)

    spec = models.OneToOneField("outlines.Sheet", models.PROTECT, related_name="spec_of")
    safety = models.OneToOneField("outlines.Sheet", models.PROTECT, related_name="safety_of")
    formulas = models.OneToOneField("outlines.Sheet", models.PROTECT, related_name="formulas_of")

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
