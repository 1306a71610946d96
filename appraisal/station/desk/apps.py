from django.apps import AppConfig


class DeskConfig(AppConfig):
    name = "appraisal.station.desk"
