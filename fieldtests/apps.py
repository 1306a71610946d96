from django.apps import AppConfig


class FieldtestsConfig(AppConfig):
    name = "fieldtests"
