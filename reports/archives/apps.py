from importlib import import_module

from django.apps import AppConfig


class ArchivesConfig(AppConfig):
    name = "reports.archives"

    def ready(self) -> None:
        import_module("reports.archives.keeping")  # It follows each change of stage.
