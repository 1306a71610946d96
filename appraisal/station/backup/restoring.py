"""Fill an empty installation from a backup."""

import gzip
import os
import shutil
import tempfile
from collections.abc import Callable
from datetime import datetime
from pathlib import Path
from typing import IO, Any

from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.utils import timezone

from appraisal import datadir
from appraisal.audit import log
from appraisal.audit.hashing import digest_of_file
from appraisal.errors import Refused
from appraisal.jobs import queue
from appraisal.station import installation
from reports import keys
from reports.services import numbers

from . import container, damage, journal, tables, upgrading
from .checking import check as check  # Released name.
from .taking import KEY_FOLDERS

NOT_EMPTY = (
    "This installation already holds a station, and a restore never overwrites one. "
    "Set APPRAISAL_DATA_DIR to a new folder, and DATABASE_URL, if you use it, to a new database."
)


def restore(
    path: Path, passphrase: str | None, *, warn: Callable[[str], object] = lambda text: None
) -> dict[str, Any]:
    """The rows are committed last, so a restore that was interrupted can simply be run again."""
    if installation.has_data():
        raise Refused(NOT_EMPTY)
    about = check(path, passphrase)
    if about["damage"]:
        warn(f"The backup is damaged. The rest is restored.\n{damage.listed(about['damage'])}")
    tables.migrate_to(about["migrations"])
    models = tables.models_at(about["migrations"])
    _set_keys_aside()
    journal.begin_again()
    with transaction.atomic():
        tables.empty(models.values())
        for name, content in container.members(path, passphrase):
            kind, _, rest = name.partition("/")
            if kind == "tables":
                tables.insert(models[rest.partition("/")[0]], gzip.decompress(content.read()))
            elif kind == "files":
                _store(rest, content)
            elif kind in KEY_FOLDERS or _is_wanted_secret(name):
                datadir.write_private(settings.DATA_DIR / name, content.read())
        tables.continue_sequences(models.values())
        # With the rows, so that no interruption leaves a station that repeats its numbers.
        numbers.doubt(datetime.fromisoformat(about["taken_at"]))
        log.record(
            "station.restored", None, taken_at=about["taken_at"], damaged=len(about["damage"])
        )
    try:
        with upgrading.already_saved():
            installation.prepare()
    except keys.Unusable as refusal:
        raise Refused(f"The data is restored, but not the station's key.\n{refusal}") from refusal
    queue.release_leases()
    return about


def _is_wanted_secret(name: str) -> bool:
    return name == datadir.SECRET_KEY_FILE and not os.environ.get("APPRAISAL_SECRET_KEY")


def _set_keys_aside() -> None:
    """They may be only a first start's, or those of a station on another database."""
    aside = settings.DATA_DIR / f"keys-before-restore-{timezone.now():%Y%m%d-%H%M%S-%f}"
    if (settings.DATA_DIR / "keys").exists():
        aside.mkdir(mode=0o700)
        for name in (*KEY_FOLDERS, datadir.SECRET_KEY_FILE):
            if (settings.DATA_DIR / name).exists():
                (settings.DATA_DIR / name).rename(aside / name)


def _store(name: str, content: IO[bytes]) -> None:
    """The folder may hold the file already: when moving to PostgreSQL, or on a second try."""
    with tempfile.SpooledTemporaryFile(2**23) as copy:
        shutil.copyfileobj(content, copy)
        copy.seek(0)
        if not default_storage.exists(name):
            default_storage.save(name, File(copy))
            return
        with default_storage.open(name) as present:
            if digest_of_file(present) != digest_of_file(copy):
                raise Refused(f"The file storage already holds another {name}. Use an empty one.")
