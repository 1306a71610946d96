from importlib import import_module

from django.apps import AppConfig


class DeskConfig(AppConfig):
    name = "appraisal.station.desk"

    def ready(self) -> None:
        import_module(f"{self.name}.notices")
        import_module(f"{self.name}.statistics.findings")
