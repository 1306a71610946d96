from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import call_command

from appraisal.errors import Refused
from appraisal.station.backup import container, passphrases, restoring
from appraisal.station.management.base import StationCommand


class Command(StationCommand):
    help = "Check a backup, and fill an empty installation from it, on SQLite or PostgreSQL."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument(
            "--check", action="store_true", help="only check that the backup is whole"
        )

    def handle(self, *args: Any, file: Path, check: bool, **options: Any) -> None:
        try:
            passphrase = passphrases.existing() if container.is_encrypted(file) else None
            about = (restoring.check if check else restoring.restore)(file, passphrase)
        except OSError as error:
            raise Refused(f"{error.filename or file}: {error.strerror or error}.") from error
        if check:
            self.tell(f"The backup of {about['taken_at']} is whole.")
            return
        self.tell(f"Restored the backup of {about['taken_at']}.")
        call_command("verify_audit", stdout=self.stdout)
