from django.conf import settings
from django.db import models
from django.utils.translation import get_language


class Notification(models.Model):
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="notifications")
    # One sentence in each of the station's languages, and what a person wrote along with it.
    texts = models.JSONField()
    detail = models.TextField(blank=True)
    url = models.CharField(max_length=300)
    key = models.CharField(max_length=100, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)
    read_at = models.DateTimeField(null=True, blank=True)
    mailed_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-id"]
        indexes = [
            models.Index(fields=["user", "-id"], name="notifications_by_user"),
            models.Index(
                fields=["user"], condition=models.Q(read_at=None), name="notifications_unread"
            ),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["user", "key"], condition=~models.Q(key=""), name="one_notification_a_key"
            )
        ]

    def __str__(self) -> str:
        return self.texts.get(get_language()) or self.texts[settings.LANGUAGE_CODE]
