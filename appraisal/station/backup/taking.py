"""Take a backup while the station runs."""

import gzip
import json
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from django.conf import settings
from django.core.files.storage import default_storage
from django.utils import timezone

from appraisal import datadir
from appraisal.errors import Refused
from appraisal.station import installation

from . import container, tables

FORMAT = 1
KEY_FOLDERS = ("keys", "tls")


def take(path: Path, passphrase: str | None) -> Counter[str]:
    """How many rows, files and keys it holds.

    The rows are of one moment. Files come after them: a file is written before the row that
    names it, and never changes, so each that the rows name is there.
    """
    if not installation.has_data():
        raise Refused("There is no station here. Check APPRAISAL_DATA_DIR and DATABASE_URL.")
    if not (settings.DATA_DIR / "keys").is_dir():
        raise Refused(f"{settings.DATA_DIR} has no signing keys. Check APPRAISAL_DATA_DIR.")
    if path.exists() and not (path.is_file() and container.is_backup(path)):
        raise Refused(f"{path} exists and is not a backup. Name another file.")
    counts: Counter[str] = Counter()
    with container.writing(path, passphrase) as backup:
        _add_tables(backup, counts)
        for name in _stored_files(""):
            try:
                file = default_storage.open(name)
            except FileNotFoundError:
                continue  # Since the listing: an old export, or an upload that was refused.
            with file:
                backup.add_file(f"files/{name}", file, file.size)
            counts["files"] += 1
        backup.add(datadir.SECRET_KEY_FILE, settings.SECRET_KEY.encode())
        for folder in KEY_FOLDERS:
            for key in sorted((settings.DATA_DIR / folder).glob("[!.]*")):
                backup.add(f"{folder}/{key.name}", key.read_bytes())
                counts["keys"] += 1
    return counts


def _add_tables(backup: container.Writer, counts: Counter[str]) -> None:
    with tables.snapshot():
        migrations = tables.applied_migrations()
        about = {"format": FORMAT, "taken_at": timezone.now().isoformat(), "migrations": migrations}
        backup.add(container.FIRST, json.dumps(about).encode())
        for table, model in tables.models_at(migrations).items():
            for number, part in enumerate(tables.parts(model), 1):
                backup.add(f"tables/{table}/{number:06d}.jsonl.gz", gzip.compress(part, 6))
                counts["rows"] += part.count(b"\n") - 1


def _stored_files(folder: str) -> Iterator[str]:
    try:
        folders, files = default_storage.listdir(folder)
    except FileNotFoundError:
        return
    yield from (folder + name for name in sorted(files) if not name.startswith("."))
    for name in sorted(folders):
        if not name.startswith("."):
            yield from _stored_files(f"{folder}{name}/")
