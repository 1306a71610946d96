from django.apps import AppConfig


class OlderConfig(AppConfig):
    name = "tests.extending.older"

    def ready(self):
        from appraisal.applications import stages

        stages.MOVES["rejected", "submitted"] = stages.owner
