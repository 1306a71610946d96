from django.apps import AppConfig


class OutlinesConfig(AppConfig):
    name = "outlines"
