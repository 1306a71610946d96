"""How the backups into the station's folder have gone: `backups.json` in the data folder.

It is no table, since it is written before a migration, and must not come back with a restore.
"""

import json
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from enum import StrEnum

from django.conf import settings
from django.core.files import locks

from appraisal import datadir

FILE = "backups.json"


class Outcome(StrEnum):
    UNFINISHED = "unfinished"
    GOOD = "good"
    DAMAGED = "damaged"
    NO_FOLDER = "no folder"
    NO_ROOM = "no room"
    FAILED = "failed"


@dataclass
class Attempt:
    timestamp: float
    folder: str
    outcome: str = Outcome.UNFINISHED
    #: The error, or the first of the damaged files.
    detail: str = ""

    @property
    def at(self) -> datetime:
        return datetime.fromtimestamp(self.timestamp, UTC)


@dataclass
class Disk:
    """Where the last copy went, as it was just after."""

    folder: str
    mount_point: str
    holds_the_data: bool
    free_bytes: int
    backup_bytes: int


@dataclass
class Journal:
    #: In each file's name, so that no other installation's backups are ever rotated.
    mark: str = field(default_factory=lambda: secrets.token_hex(4))
    last: Attempt | None = None
    last_good: Attempt | None = None
    disk: Disk | None = None

    def save(self) -> None:
        datadir.write_private(settings.DATA_DIR / FILE, json.dumps(asdict(self)).encode())


def read() -> Journal:
    """One that is lost or spoiled begins again, which only makes a backup due."""
    try:
        stored = json.loads((settings.DATA_DIR / FILE).read_bytes())
        return Journal(
            stored["mark"],
            stored["last"] and Attempt(**stored["last"]),
            stored["last_good"] and Attempt(**stored["last_good"]),
            stored["disk"] and Disk(**stored["disk"]),
        )
    except (OSError, ValueError, TypeError, KeyError):
        return Journal()


def begin_again() -> None:
    """After a restore. The backups so far may hold more than the station now does, so they stay."""
    with locked() as earlier:
        Journal(disk=earlier.disk).save()


@contextmanager
def locked() -> Iterator[Journal]:
    """Waits for any other process that is taking a backup. A killed one holds nothing."""
    with (settings.DATA_DIR / "backups.lock").open("ab") as file:
        locks.lock(file, locks.LOCK_EX)
        try:
            yield read()
        finally:
            locks.unlock(file)
