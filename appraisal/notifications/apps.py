from django.apps import AppConfig


class NotificationsConfig(AppConfig):
    name = "appraisal.notifications"
