from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from appraisal.errors import Refused
from appraisal.station.backup import passphrases, taking
from appraisal.station.management.base import StationCommand


class Command(StationCommand):
    help = "Copy the database, the files and the keys into one file. The station may be running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument(
            "--encrypt",
            action="store_true",
            help=f"under a passphrase, which is asked for unless {passphrases.VARIABLE} holds it",
        )

    def handle(self, *args: Any, file: Path, encrypt: bool, **options: Any) -> None:
        passphrase = passphrases.new() if encrypt or passphrases.given() else None
        try:
            counts = taking.take(file, passphrase)
        except OSError as error:
            raise Refused(f"No backup was written to {file}: {error.strerror or error}.") from error
        held = ", ".join(f"{counts[kind]} {kind}" for kind in ("rows", "files", "keys"))
        self.tell(f"Wrote {file} ({file.stat().st_size / 2**20:.1f} MB): {held}.")
        if not passphrase:
            self.tell("It is not encrypted, and holds the station's keys. Keep it locked away.")
