from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import connection

from appraisal.audit import log, verifying
from appraisal.audit.models import Entry


class Command(BaseCommand):
    help = (
        "Check the audit chain, that every sheet equals its entries, and the stored files' hashes."
        " Exits 0 only if all hold, and names the first break."
    )

    def handle(self, *args: Any, **options: Any) -> None:
        if Entry._meta.db_table not in connection.introspection.table_names():
            raise CommandError("This database holds no station. Check APPRAISAL_DATA_DIR.")
        sequence, head = log.head()
        try:
            counts = verifying.verify()
        except verifying.Broken as broken:
            raise CommandError(f"The audit trail is broken. {broken}") from None
        checked = ", ".join(f"{counts[n]} {n}" for n in ("events", "entries", "sheets", "files"))
        self.stdout.write(f"The audit trail holds: {checked}.")
        self.stdout.write(f"Head of the chain: event {sequence}, {head}")
