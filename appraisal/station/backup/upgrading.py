"""A backup before any migration, whichever command asks for that."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from django.conf import settings
from django.core.management import CommandError
from django.db import DatabaseError

from appraisal.errors import Refused
from appraisal.station import installation

from . import daily, journal, keeping, tables

_is_saved = ContextVar("is_saved", default=False)


@contextmanager
def already_saved() -> Iterator[None]:
    """For a restore, whose own file is the backup."""
    token = _is_saved.set(True)
    try:
        yield
    finally:
        _is_saved.reset(token)


def back_up() -> str:
    """What to tell the operator. A damaged file stops nothing, since every row is saved."""
    if "migration" not in settings.BACKUP_WHEN or _is_saved.get():
        return ""
    if not (installation.has_data() and daily.is_wanted()):
        return ""
    try:
        with journal.locked() as kept:
            taken = keeping.keep(kept, migrations=len(tables.applied_migrations()))
    except (Refused, OSError, DatabaseError) as error:
        raise CommandError(
            f"The database was not migrated, because the backup before it failed: {error}\n"
            "Put that right, or name another folder in APPRAISAL_BACKUP_DIR, and start again. "
            "If you have a backup of your own, set APPRAISAL_BACKUP_WHEN=daily for this one start."
        ) from error
    return taken.complaint if taken.damage else f"Backed up to {taken.path} before migrating."
