"""Take a backup while the station runs, and read it back."""

import gzip
import io
import json
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any

from django.conf import settings
from django.core.files.storage import default_storage
from django.utils import timezone

from appraisal import datadir
from appraisal.errors import Refused
from appraisal.station import installation
from reports import keys

from . import checking, container, damage, tables
from .checking import FORMAT as FORMAT  # Released name.
from .damage import Damage

KEY_FOLDERS = ("keys", "tls")
DAMAGED_SUFFIX = ".damaged"


@dataclass
class Taken:
    path: Path
    #: How many rows, files and keys it holds.
    counts: Counter[str] = field(default_factory=Counter)
    damage: list[Damage] = field(default_factory=list)

    @property
    def complaint(self) -> str:
        return (
            f"The station's files are damaged, and {self.path} holds only what there is:\n"
            f"{damage.listed(self.damage)}\nPut these back from an earlier backup."
        )


def take(path: Path, passphrase: str | None) -> Counter[str]:
    """`save`, for a caller that wants a whole backup or an error."""
    taken = save(path, passphrase)
    if taken.damage:
        raise Refused(taken.complaint)
    return taken.counts


def save(path: Path, passphrase: str | None, *, if_damaged: Path | None = None) -> Taken:
    """A copy with damage never replaces a file at `path`: it goes beside it, or to `if_damaged`.

    The rows are of one moment. Files come after them: a file is written before the row that
    names it, and never changes, so each that the rows name is there.
    """
    installation.require_station()
    if _is_other_file(path):
        raise Refused(f"{path} exists and is not a backup. Name another file.")
    for held in (settings.MEDIA_ROOT, *(settings.DATA_DIR / name for name in KEY_FOLDERS)):
        if path.resolve().is_relative_to(held):
            raise Refused(f"A backup holds all of {held}, so it cannot be kept there.")
    taken = Taken(path)

    def read_back(written: Path) -> Path:
        taken.damage = checking.check(written, passphrase)["damage"]
        authority = f"keys/{keys.AUTHORITY_FILE}"
        if keys.fault() and all(each.name != authority for each in taken.damage):
            taken.damage.append(Damage(authority, "is not this station's key"))
        if taken.damage:
            taken.path = if_damaged or _beside(path)
        return taken.path

    with container.writing(path, passphrase, settle=read_back) as backup:
        recorded = _add_tables(backup, taken.counts)
        recorded |= dict.fromkeys(_add_files(backup, taken.counts), damage.UNREADABLE)
        backup.add(damage.RECORDED, json.dumps(recorded).encode())
        _add_keys(backup, taken.counts)
    return taken


def _is_other_file(path: Path) -> bool:
    return path.exists() and not (path.is_file() and container.is_backup(path))


def _beside(path: Path) -> Path:
    place = path
    while place.exists() and (place == path or _is_other_file(place)):
        place = place.with_name(place.name + DAMAGED_SUFFIX)
    return place


def _add_tables(backup: container.Writer, counts: Counter[str]) -> dict[str, str]:
    """Returns the hashes that the same rows record."""
    with tables.snapshot():
        migrations = tables.applied_migrations()
        about = {"format": FORMAT, "taken_at": timezone.now().isoformat(), "migrations": migrations}
        backup.add(container.FIRST, json.dumps(about).encode())
        for table, model in tables.models_at(migrations).items():
            for number, part in enumerate(tables.parts(model), 1):
                backup.add(f"tables/{table}/{number:06d}.jsonl.gz", gzip.compress(part, 6))
                counts["rows"] += part.count(b"\n") - 1
        return damage.recorded_hashes(migrations)


def _add_files(backup: container.Writer, counts: Counter[str]) -> list[str]:
    """Returns the names of those that could not be read."""
    unreadable = []
    for name in filter(container.is_safe, _stored_files("")):
        try:
            file = default_storage.open(name)
        except FileNotFoundError:
            continue  # Since the listing: an old export, or an upload that was refused.
        except OSError:
            unreadable.append(name)
            continue
        with file:
            content: Any = _Salvaged(file)
            backup.add_file(f"files/{name}", content, file.size)
        counts["files"] += 1
        if content.has_failed:
            unreadable.append(name)
    return unreadable


class _Salvaged(io.RawIOBase):
    """A member's size is written first, so zeros stand for what a failing disk does not give."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file, self.has_failed = file, False

    def readinto(self, buffer: Any) -> int:
        data = b""
        if not self.has_failed:
            with suppress(OSError):
                data = self._file.read(len(buffer))
        self.has_failed |= len(data) < len(buffer)
        buffer[:] = data.ljust(len(buffer), b"\0")
        return len(buffer)


def _add_keys(backup: container.Writer, counts: Counter[str]) -> None:
    backup.add(datadir.SECRET_KEY_FILE, settings.SECRET_KEY.encode())
    for folder in KEY_FOLDERS:
        for key in sorted((settings.DATA_DIR / folder).rglob("*")):
            name = key.relative_to(settings.DATA_DIR).as_posix()
            if key.is_file() and "/." not in name and container.is_safe(name):
                backup.add(name, key.read_bytes())
                counts["keys"] += 1


def _stored_files(folder: str) -> Iterator[str]:
    try:
        folders, files = default_storage.listdir(folder)
    except FileNotFoundError:
        return
    yield from (folder + name for name in sorted(files) if not name.startswith("."))
    for name in sorted(folders):
        if not name.startswith("."):
            yield from _stored_files(f"{folder}{name}/")
