from importlib import import_module

from django.apps import AppConfig


class FieldtestsConfig(AppConfig):
    name = "fieldtests"

    def ready(self) -> None:
        import_module("fieldtests.services.handing")  # It listens for changes of stage.
