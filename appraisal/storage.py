"""The default file storage."""

import os
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from django.core.files import File
from django.core.files.storage import FileSystemStorage


class WholeFileStorage(FileSystemStorage):
    """A file gets its name only once all of it is on the disk.

    Django's own storage writes in place, and leaves half a file when the disk fills or the
    process is killed.
    """

    def _save(self, name: str, content: File) -> str:
        folder = Path(self.path(name)).parent
        folder.mkdir(parents=True, exist_ok=True)
        staging = Path(self.location) / ".partial"
        staging.mkdir(exist_ok=True)
        descriptor, partial = tempfile.mkstemp(dir=staging)
        try:
            with os.fdopen(descriptor, "wb") as file:
                for chunk in content.chunks():
                    file.write(chunk.encode() if isinstance(chunk, str) else chunk)
                file.flush()
                os.fsync(file.fileno())
            name = self._link(partial, name)
        finally:
            Path(partial).unlink()
        sync_folder(folder)
        return name

    def discard_leftovers(self) -> None:
        """Of processes that were killed while writing. A recent one may still be in use."""
        for partial in (Path(self.location) / ".partial").glob("*"):
            with suppress(FileNotFoundError):
                if partial.stat().st_mtime < time.time() - 24 * 60 * 60:
                    partial.unlink()

    def _link(self, partial: str, name: str) -> str:
        while True:
            try:
                os.link(partial, self.path(name))
            except FileExistsError:
                name = self.get_available_name(name)
            else:
                return name.replace("\\", "/")


def sync_folder(folder: Path) -> None:
    """Without this, a power cut can lose a name that the database already refers to."""
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
