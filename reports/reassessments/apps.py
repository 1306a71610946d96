from importlib import import_module

from django.apps import AppConfig


class ReassessmentsConfig(AppConfig):
    name = "reports.reassessments"

    def ready(self) -> None:
        import_module("reports.reassessments.surveying")  # It follows each issue of a report.
