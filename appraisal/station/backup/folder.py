"""The folder that the station names for its backups: whether it is there, and has room."""

import os
import shutil
import sys
from contextlib import suppress
from pathlib import Path

from django.conf import settings

from appraisal.datadir import RESERVE_BYTES
from appraisal.errors import Refused

from .journal import Disk, Outcome


class Unusable(Refused):
    def __init__(self, outcome: Outcome, sentence: str) -> None:
        super().__init__(sentence)
        self.outcome = outcome


def path() -> Path:
    return settings.BACKUP_DIR or settings.DATA_DIR / "backups"


def require(before: Disk | None) -> Path:
    """A named folder is never made: with its drive unplugged, it would be made on this disk."""
    folder = path()
    if not settings.BACKUP_DIR:
        folder.mkdir(mode=0o700, exist_ok=True)
    if not folder.is_dir():
        raise Unusable(
            Outcome.NO_FOLDER, f"There is no folder {folder}. Plug its drive in, or create it."
        )
    now = disk(folder, 0)
    if settings.BACKUP_DIR and before and before.folder == now.folder and _has_left(before, now):
        raise Unusable(
            Outcome.NO_FOLDER,
            f"{folder} is no longer on the drive that it was on. "
            "Plug that in, or name another folder in APPRAISAL_BACKUP_DIR.",
        )
    needed = max(before.backup_bytes if before else 0, _bytes_in(settings.MEDIA_ROOT))
    needed += RESERVE_BYTES if now.holds_the_data else 0
    if now.free_bytes < needed:
        raise Unusable(
            Outcome.NO_ROOM,
            f"{folder} has {now.free_bytes // 2**20} MB free, and needs {needed // 2**20} MB.",
        )
    return folder


def disk(folder: Path, backup_bytes: int) -> Disk:
    real = folder.resolve()
    mount_point = next(filter(os.path.ismount, (real, *real.parents)), real.anchor)
    holds_the_data = _device(real) == _device(settings.DATA_DIR)
    free_bytes = shutil.disk_usage(real).free
    return Disk(str(folder), str(mount_point), holds_the_data, free_bytes, backup_bytes)


def _has_left(before: Disk, now: Disk) -> bool:
    """An unplugged drive leaves its mount point behind, as an empty folder of another disk."""
    is_unmounted = Path(now.mount_point) in Path(before.mount_point).parents
    return is_unmounted or (now.holds_the_data and not before.holds_the_data)


def _device(place: Path) -> object:
    """Linux tells which disk a partition is of. Elsewhere, each volume counts as a disk."""
    number = place.stat().st_dev
    if sys.platform == "linux":
        block = Path(f"/sys/dev/block/{os.major(number)}:{os.minor(number)}")
        if (block / "partition").exists():
            return block.resolve().parent
    return number


def _bytes_in(place: Path) -> int:
    total = 0
    for each in place.rglob("*"):
        with suppress(OSError):  # Gone since the listing.
            total += each.stat().st_size if each.is_file() else 0
    return total
