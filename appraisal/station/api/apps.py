from django.apps import AppConfig


class ApiConfig(AppConfig):
    name = "appraisal.station.api"
