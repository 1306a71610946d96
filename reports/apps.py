from importlib import import_module

from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        import_module("reports.services.drafts")  # It follows each change of stage.
        import_module("reports.rejudging")  # It follows each new verdict.
