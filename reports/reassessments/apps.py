from django.apps import AppConfig


class ReassessmentsConfig(AppConfig):
    name = "reports.reassessments"
