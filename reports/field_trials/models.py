from django.db import models


class Trial(models.Model):
    """An application's field trial report as it is filled in. The audit log has each change."""

    application = models.OneToOneField(
        "applications.Application", models.PROTECT, related_name="field_trial"
    )
    # By the keys of `cells.CELLS`.
    values = models.JSONField(default=dict)

    def __str__(self) -> str:
        return f"Field trial of {self.application}"
