from argparse import ArgumentParser
from typing import Any

from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import translation
from django.utils.translation import gettext as _

from appraisal.errors import Refused
from appraisal.station import installation
from appraisal.station.doctor import subjects
from appraisal.station.doctor.findings import Level
from appraisal.station.management.base import StationCommand


class Command(StationCommand):
    help = (
        "Check the backups, disk, keys, clock, mail, public address and worker, and say what to"
        " do. Changes nothing. Exits 1 if there is a fault."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--language", choices=["zh", "en"], default="zh", help="default: zh")

    def handle(self, *args: Any, language: str, **options: Any) -> None:
        with translation.override("zh-hans" if language == "zh" else "en"):
            _require_a_station()
            found = subjects.examine_all()
            for subject, finding in found:
                self.tell(f"[{finding.level.label}] {subject.name} - {finding.sentence}")
                if finding.advice:
                    self.tell(f"    {finding.advice}")
            if faults := sum(finding.level is Level.FAILING for _subject, finding in found):
                raise Refused(_("Faults: %(count)s.") % {"count": faults})


def _require_a_station() -> None:
    installation.connect()
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise Refused(
            _(
                "This version has not been started on this database. Start the station first, or"
                " check APPRAISAL_DATA_DIR and DATABASE_URL."
            )
        )
