from django.apps import AppConfig


class FieldTrialsConfig(AppConfig):
    name = "reports.field_trials"
