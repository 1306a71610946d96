"""Where the bodies of requests wait until they are whole. Only the event loop calls this."""

import errno
import io
import logging
import shutil
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from appraisal.datadir import RESERVE_BYTES

IN_MEMORY = 64 * 2**10  # Of each body. A larger one goes to the disk.
ON_DISK = 2**30  # Of all bodies together, in one web process.

logger = logging.getLogger(__name__)


class Body:
    def __init__(self) -> None:
        self.file: IO[bytes] = io.BytesIO()
        self.length = 0  # What has arrived, whether or not it is kept.
        self.on_disk = 0
        self.began = time.monotonic()
        self.is_whole = False
        self.is_lost = False

    def discard(self) -> None:
        self.is_lost, self.on_disk = True, 0
        with suppress(OSError):  # Closing flushes, and the disk may be full.
            self.file.close()


class WaitingRoom:
    def __init__(self, folder: Path, size: int = ON_DISK) -> None:
        self.folder, self.size = folder, size
        self.bodies: set[Body] = set()

    @contextmanager
    def admit(self) -> Iterator[Body]:
        body = Body()
        self.bodies.add(body)
        try:
            yield body
        finally:
            self.bodies.remove(body)
            body.discard()

    def add(self, body: Body, piece: bytes) -> None:
        """A body for which there is no room is lost, and from then on only counted."""
        body.length += len(piece)
        if body.is_lost or not piece:
            return
        try:
            if body.length > IN_MEMORY:
                self._make_room(body)
                if isinstance(held := body.file, io.BytesIO):
                    body.file = tempfile.TemporaryFile(dir=self.folder)  # noqa: SIM115
                    body.file.write(held.getvalue())
                body.on_disk = body.length
            body.file.write(piece)
            body.file.flush()
        except OSError as error:
            logger.error("An upload could not be stored: %s", error)
            body.discard()

    def _make_room(self, body: Body) -> None:
        """Whoever has held the most for the longest gives way, so that nobody can hoard it."""
        wanted, now = body.length - body.on_disk, time.monotonic()
        while wanted > self._room_left():
            arriving = (each for each in self.bodies if each.on_disk and not each.is_whole)
            hoarder = max(
                arriving, key=lambda each: each.on_disk * (now - each.began), default=body
            )
            if hoarder is body:
                raise OSError(errno.ENOSPC, "No room is left for uploads")
            logger.warning("An unfinished upload of %d bytes gave way to another", hoarder.length)
            hoarder.discard()

    def _room_left(self) -> int:
        held = sum(each.on_disk for each in self.bodies)
        return min(self.size - held, shutil.disk_usage(self.folder).free - RESERVE_BYTES)
