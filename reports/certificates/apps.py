from importlib import import_module

from django.apps import AppConfig


class CertificatesConfig(AppConfig):
    name = "reports.certificates"

    def ready(self) -> None:
        import_module("reports.certificates.issuing")  # It follows each report.
