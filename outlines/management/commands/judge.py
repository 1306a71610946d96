import json
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand
from django.utils import translation

from outlines import registry
from outlines.files import record_in
from outlines.rules.judging import judge
from outlines.rules.reading import BadRecord
from outlines.table import as_table


class Command(BaseCommand):
    help = "Judge records (JSON files, or reports that carry one). Needs no database."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("files", nargs="+", metavar="FILE", type=Path)
        parser.add_argument("--json", action="store_true", help="print one line of JSON a file")
        parser.add_argument("--working", action="store_true", help="show each formula's numbers")
        parser.add_argument("--language", choices=["zh", "en"], default="en", help="of the table")

    def handle(self, *args: Any, **options: Any) -> None:
        with translation.override("zh-hans" if options["language"] == "zh" else "en"):
            read = [
                self._judge(path, options["json"], options["working"]) for path in options["files"]
            ]
        if not all(read):
            sys.exit(2)

    def _judge(self, path: Path, as_json: bool, working: bool) -> bool:
        try:
            record = registry.read_record(record_in(path))
        except BadRecord as error:
            if as_json:
                self._write_json({"error": str(error.reason)})
            else:
                self.stderr.write(f"{path}: {error.reason}")
            return False
        judgement = judge(record)
        if as_json:
            self._write_json(judgement.to_json())
        else:
            self.stdout.write(f"{path}\n{as_table(record.outline, judgement, working)}\n\n")
        return True

    def _write_json(self, data: dict[str, Any]) -> None:
        # Escaped, so that it is one line in any locale and whatever the record's text holds.
        self.stdout.write(json.dumps(data))
