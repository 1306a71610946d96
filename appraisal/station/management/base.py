from typing import Any

from django.core.management import BaseCommand, CommandError

from appraisal.errors import Refused


class StationCommand(BaseCommand):
    """A command whose refusals are one line on stderr, and exit status 1."""

    def execute(self, *args: Any, **options: Any) -> Any:
        try:
            return super().execute(*args, **options)
        except Refused as refusal:
            raise CommandError(refusal) from refusal

    def tell(self, line: str) -> None:
        self.stdout.write(line)
        self.stdout.flush()
