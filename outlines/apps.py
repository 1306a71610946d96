from django.apps import AppConfig
from django.utils.translation import get_language

from .rules.labels import follow_language


class OutlinesConfig(AppConfig):
    name = "outlines"

    def ready(self) -> None:
        follow_language(get_language)
