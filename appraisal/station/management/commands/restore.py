import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.utils import translation

from appraisal.errors import Refused
from appraisal.station.backup import container, damage, numbering, passphrases, restoring
from appraisal.station.management.base import StationCommand

UNANSWERED = (
    "No report or certificate gets a new number until an administrator has said which were "
    "given out since the backup. The desk asks for them."
)


class Command(StationCommand):
    help = "Check a backup, and fill an empty installation from it, on SQLite or PostgreSQL."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument(
            "--check", action="store_true", help="only check that the backup is whole"
        )
        for kind in numbering.KINDS:
            parser.add_argument(
                f"--last-{kind.key}",
                metavar="NUMBER",
                help=f"the last {kind.key} number that was given out, before or after the backup",
            )
        parser.add_argument(
            "--none-since",
            action="store_true",
            help="no number was given out after the backup, except as those options say",
        )

    @translation.override("en")
    def handle(self, *args: Any, file: Path, check: bool, **options: Any) -> None:
        last = stated_numbers(options)
        try:
            passphrase = passphrases.existing() if container.is_encrypted(file) else None
            if check:
                about = restoring.check(file, passphrase)
            else:
                about = restoring.restore(file, passphrase, warn=self.stderr.write)
        except OSError as error:
            raise Refused(f"{error.filename or file}: {error.strerror or error}.") from error
        backup = f"backup of {about['taken_at']}"
        if check and about["damage"]:
            listed = damage.listed(about["damage"])
            raise Refused(f"The {backup} is damaged:\n{listed}\nThe rest can still be restored.")
        if check:
            self.tell(f"The {backup} is whole.")
            return
        self.tell(f"Restored the {backup}.")
        self.settle_numbers(last)
        call_command("verify_audit", stdout=self.stdout)
        if about["damage"]:
            raise Refused("The station is restored, except for the damage that is named above.")

    def settle_numbers(self, last: dict[str, str] | None) -> None:
        if last is None and sys.stdin and sys.stdin.isatty():
            last = self.ask()
        if last is None:
            self.tell(UNANSWERED)
            return
        try:
            numbering.confirm(None, last)
        except Refused as refusal:
            raise Refused(f"The numbers were not accepted. {refusal} {UNANSWERED}") from refusal

    def ask(self) -> dict[str, str] | None:
        self.tell(
            "Numbers that were given out after the backup must not be given again. Type the last "
            "of each kind,\nor = if there was none since. "
            "Enter alone leaves this to an administrator."
        )
        last: dict[str, str] = {}
        for kind in numbering.KINDS:
            while kind.key not in last:
                try:
                    typed = input(f"{kind.label} (on record: {kind.last_known() or 'none'}): ")
                except EOFError:
                    return None
                if not typed.strip():
                    return None
                typed = "" if typed.strip() in ("=", "＝") else typed
                try:
                    kind.checked(typed)
                except Refused as refusal:
                    self.tell(str(refusal))
                else:
                    last[kind.key] = typed
        return last


def stated_numbers(options: dict[str, Any]) -> dict[str, str] | None:
    """None if the options leave the question open."""
    given = {kind.key: options.get(f"last_{kind.key}") or "" for kind in numbering.KINDS}
    if options.get("none_since") or all(given.values()):
        return given
    if any(given.values()):
        raise Refused("Give all three last numbers, or add --none-since for the others.")
    return None
