from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from appraisal.errors import Refused
from appraisal.station.backup import daily, folder, journal, keeping, passphrases, taking
from appraisal.station.management.base import StationCommand


class Command(StationCommand):
    help = "Copy the database, the files and the keys into one file. The station may be running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "file",
            type=Path,
            nargs="?",
            metavar="FILE",
            help="default: a new one in the station's backup folder, whose old ones are rotated",
        )
        parser.add_argument(
            "--encrypt",
            action="store_true",
            help=f"under a passphrase, which is asked for unless {passphrases.VARIABLE} holds it",
        )
        parser.add_argument(
            "--if-due", action="store_true", help="only if the folder still lacks today's"
        )

    def handle(self, *args: Any, file: Path | None, encrypt: bool, **options: Any) -> None:
        if_due = options.get("if_due", False)
        if file and if_due:
            raise Refused("--if-due is for the station's backup folder. Leave FILE out.")
        try:
            if file:
                taken = taking.save(file, passphrases.chosen(encrypt))
            else:
                with journal.locked() as kept:
                    if if_due and not daily.is_due(kept.last):
                        return
                    taken = keeping.keep(kept, encrypt=encrypt)
        except OSError as error:
            place = file or folder.path()
            raise Refused(
                f"No backup was written to {place}: {error.strerror or error}."
            ) from error
        held = ", ".join(f"{taken.counts[kind]} {kind}" for kind in ("rows", "files", "keys"))
        self.tell(f"Wrote {taken.path} ({taken.path.stat().st_size / 2**20:.1f} MB): {held}.")
        if not (encrypt or passphrases.given()):
            self.tell("It is not encrypted, and holds the station's keys. Keep it locked away.")
        if taken.damage:
            raise Refused(taken.complaint)
