from importlib import import_module

from django.apps import AppConfig


class ObjectionsConfig(AppConfig):
    name = "reports.objections"

    def ready(self) -> None:
        import_module("reports.objections.receivers")
