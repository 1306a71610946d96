from django.apps import AppConfig


class StationConfig(AppConfig):
    name = "appraisal.station"

    def ready(self) -> None:
        from appraisal.station import discovery

        discovery.discover()
