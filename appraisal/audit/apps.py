from django.apps import AppConfig


class AuditConfig(AppConfig):
    name = "appraisal.audit"

    def ready(self) -> None:
        from appraisal.audit import wording

        wording.discover()
