from django.apps import AppConfig
from django.core import checks
from django.utils.translation import get_language

from .checks import check_outlines
from .rules.labels import follow_language


class OutlinesConfig(AppConfig):
    name = "outlines"

    def ready(self) -> None:
        follow_language(get_language)
        checks.register(check_outlines, "outlines")
