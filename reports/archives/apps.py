from django.apps import AppConfig


class ArchivesConfig(AppConfig):
    name = "reports.archives"
