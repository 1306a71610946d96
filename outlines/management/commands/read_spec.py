import json
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any, NoReturn

from django.core.management.base import BaseCommand
from django.utils import translation

from outlines import registry
from outlines.rules.records import nest
from outlines.sheets.grid import LARGEST_FILE, BadFile
from outlines.sheets.lines import quoted
from outlines.sheets.spec_reader import read_spec


class Command(BaseCommand):
    help = "Read a spec table (.xlsx, .xls, .docx, .csv) and print it as JSON. Needs no database."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        keys = [outline.key for outline in registry.newest()]
        parser.add_argument("outline", metavar="OUTLINE", help=", ".join(keys))
        parser.add_argument("file", metavar="FILE", type=Path)
        parser.add_argument("--edition", help="of the outline; by default the newest")
        parser.add_argument("--language", choices=["zh", "en"], default="en", help="of the causes")

    def handle(self, *args: Any, **options: Any) -> None:
        path = options["file"]
        try:
            outline = registry.get(options["outline"], options["edition"])
        except LookupError:
            known = ", ".join(f"{each.key} {each.edition}" for each in registry.every_edition())
            self._fail([f"There is no such outline or edition. There are: {known}."])
        with translation.override("zh-hans" if options["language"] == "zh" else "en"):
            try:
                with path.open("rb") as file:
                    reading = read_spec(outline.spec, file.read(LARGEST_FILE + 1))
            except OSError as error:
                self._fail([f"{path}: The file cannot be read: {error.strerror}."])
            except BadFile as error:
                self._fail([f"{path}: {error.reason}"])
            if reading.problems:
                self._fail([f"{path}: {line.cause}" for line in reading.problems])
        if options["verbosity"]:
            for line in reading.lines:
                if line.skipped or line.note:
                    note = line.note or "passed over as a title or a note"
                    self.stderr.write(f"{path}: {line.place} {quoted(line.name)}: {note}", str)
        # Escaped, as `judge` does, so that it prints in any locale.
        self.stdout.write(json.dumps(nest(outline, reading.values).get("spec", {}), indent=2))

    def _fail(self, causes: list[str]) -> NoReturn:
        self.stderr.write("\n".join(causes))
        sys.exit(2)
