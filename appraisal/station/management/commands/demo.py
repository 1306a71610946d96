from typing import Any

from django.conf import settings

from appraisal.station.demo import cast, filling
from appraisal.station.management.base import StationCommand


class Command(StationCommand):
    help = "Fill an empty installation with made-up accounts, applications and reports."

    def handle(self, *args: Any, **options: Any) -> None:
        filling.fill(self.tell)
        self.tell(f"The demo is in {settings.DATA_DIR}")
        self.tell(cast.how_to_log_in())
