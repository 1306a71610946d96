"""What a backup lacks, although its own file is intact: stored files and keys, lost or changed."""

import gzip
import json
from collections.abc import Collection
from contextlib import nullcontext
from dataclasses import dataclass
from typing import IO

from django.db import DatabaseError, connection, transaction
from django.db.migrations.loader import MigrationLoader

from appraisal.audit import verifying
from appraisal.audit.hashing import digest_of_file
from reports import keys
from reports.pki import certificates

#: The member that lists each stored file with the hash that it should have.
RECORDED = "recorded.json"
#: In place of a hash, for a file that could not be read.
UNREADABLE = ""
MOST_NAMED = 50

NEEDED_KEYS = (f"keys/{keys.AUTHORITY_FILE}", f"keys/{keys.SEAL_FILE}")
# A backup of 0.1.0 has no such list, so these columns of its tables are read.
_FILE = ("file", "sha256")
COLUMNS = {
    "applications_attachment": [_FILE],
    "instruments_calibration": [_FILE],
    "reports_draft": [_FILE, ("raw_record", "raw_record_sha256")],
    "reports_report": [_FILE],
    "certificates_certificate": [_FILE],
    "archives_archive": [_FILE],
}


@dataclass(frozen=True, order=True)
class Damage:
    name: str
    fault: str

    def __str__(self) -> str:
        return f"{self.name} {self.fault}."


def listed(found: Collection[Damage]) -> str:
    lines = [f"  {each}" for each in sorted(found)[:MOST_NAMED]]
    if len(found) > MOST_NAMED:
        lines.append(f"  And {len(found) - MOST_NAMED} more.")
    return "\n".join(lines)


def recorded_hashes(migrations: Collection[tuple[str, str]]) -> dict[str, str]:
    """What the apps say of their files. Before a migration, some may lack their tables yet."""
    found: dict[str, str] = {}
    for stored_files in verifying.stored_files:
        try:
            # On PostgreSQL an error would end the snapshot, but for a savepoint.
            with transaction.atomic() if connection.in_atomic_block else nullcontext():
                found.update(stored_files() or ())
        except DatabaseError:
            if set(MigrationLoader(None).graph.nodes) <= set(migrations):
                raise
    return found


class Survey:
    """Is shown each member of a backup, and then says what is wrong."""

    def __init__(self) -> None:
        self._expected: dict[str, str] = {}
        self._held: dict[str, str] = {}
        self._keys = dict.fromkeys(NEEDED_KEYS, "is missing")

    def read(self, name: str, content: IO[bytes]) -> None:
        kind, _, rest = name.partition("/")
        if name == RECORDED:
            self._expected |= json.load(content)
        elif kind == "files":
            self._held[rest] = digest_of_file(content)
        elif kind == "tables" and (pairs := COLUMNS.get(rest.partition("/")[0])):
            columns, *rows = map(json.loads, gzip.decompress(content.read()).splitlines())
            for row in (dict(zip(columns, values, strict=True)) for values in rows):
                self._expected |= {row[file]: row[sha] for file, sha in pairs if row.get(file)}
        elif name in self._keys:
            self._keys[name] = "" if _is_key(content.read()) else "is not a key"

    def damage(self) -> list[Damage]:
        found = [Damage(name, fault) for name, fault in self._keys.items() if fault]
        for name, expected in self._expected.items():
            if expected == UNREADABLE:
                found.append(Damage(f"files/{name}", "could not be read"))
            elif name not in self._held:
                found.append(Damage(f"files/{name}", "is missing"))
            elif self._held[name] != expected:
                found.append(Damage(f"files/{name}", "does not match its recorded hash"))
        return sorted(found)


def _is_key(content: bytes) -> bool:
    try:
        certificates.load(content)
    except (ValueError, TypeError):
        return False
    return True
