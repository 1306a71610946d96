from django.db import models


class Throttled(models.Model):
    """When one network address last did a thing that is throttled. The key hides the address."""

    key = models.CharField(primary_key=True, max_length=64)
    #: In seconds since 1970, earliest first.
    moments = models.JSONField(default=list)
    expires_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key
