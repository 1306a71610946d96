from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class ApplicationsConfig(AppConfig):
    name = "appraisal.applications"

    def ready(self) -> None:
        autodiscover_modules("case")
