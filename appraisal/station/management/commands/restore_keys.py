from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from appraisal.errors import Refused
from appraisal.station import installation
from appraisal.station.backup import container, passphrases
from appraisal.station.management.base import StationCommand
from reports import keys
from reports.services import authority

LARGEST_KEY_FILE = 2**20


class Command(StationCommand):
    help = "Take only the signing keys out of a backup. All data stays as it is."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        installation.require_station()
        try:
            saved = _keys_in(file)
            aside = authority.put_back(saved)
            installation.prepare()
            authority.finish_putting_back(saved)
        except OSError as error:
            raise Refused(f"{error.filename or file}: {error.strerror or error}.") from error
        if aside:
            self.tell(f"What keys/ held is now in {aside}.")
        self.tell("The authority's key is in place. Start the station, and retry any failed job.")
        if keys.has_lost_imported_seal():
            self.tell("The backup lacks the seal's imported certificate. Import that again.")


def _keys_in(file: Path) -> dict[str, bytes]:
    passphrase = passphrases.existing() if container.is_encrypted(file) else None
    saved = {}
    try:
        for name, content in container.members(file, passphrase):
            if name.startswith("keys/"):
                saved[name.removeprefix("keys/")] = content.read(LARGEST_KEY_FILE)
    except Refused:
        # A key is checked against the database, so damage elsewhere in the backup does not matter.
        if keys.AUTHORITY_FILE not in saved:
            raise
    return saved
