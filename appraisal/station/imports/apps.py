from django.apps import AppConfig


class ImportsConfig(AppConfig):
    name = "appraisal.station.imports"
