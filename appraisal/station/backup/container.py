"""The backup's file: a tar stream whose last member is a digest of all the others.

Nothing here holds more than a piece of one member in memory.
"""

import hashlib
import io
import os
import tarfile
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from appraisal.errors import Refused
from appraisal.storage import sync_folder

from . import encryption

FIRST, LAST = "backup.json", "sha256"
PARTIAL = ".partial-"
DAMAGED = "The backup is damaged or incomplete."


class _Hashed(io.RawIOBase):
    """A member's content, which goes into the digest as it is read."""

    def __init__(self, name: str, size: int, file: IO[bytes], digest: Any) -> None:
        self._file, self._digest = file, digest
        digest.update(f"{name}\0{size}\0".encode(errors="surrogateescape"))

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            data = self._file.read(len(buffer))
        except tarfile.ReadError:
            raise Refused(DAMAGED) from None
        self._digest.update(data)
        buffer[: len(data)] = data
        return len(data)


class Writer:
    def __init__(self, tar: tarfile.TarFile) -> None:
        self._tar, self.digest = tar, hashlib.sha256()

    def add(self, name: str, content: bytes) -> None:
        self.add_file(name, io.BytesIO(content), len(content))

    def add_file(self, name: str, file: IO[bytes], size: int) -> None:
        member = tarfile.TarInfo(name)
        member.size, member.mode, member.mtime = size, 0o600, int(time.time())
        self._tar.addfile(member, _Hashed(name, size, file, self.digest))
        _forget_members(self._tar)


@contextmanager
def writing(
    path: Path, passphrase: str | None, *, settle: Callable[[Path], Path] | None = None
) -> Iterator[Writer]:
    """The file gets its name only once it is whole, so a failure leaves an earlier one intact.

    `settle` is shown the finished file before that, and says which name it gets.
    """
    descriptor, partial = tempfile.mkstemp(dir=path.parent, prefix=f"{PARTIAL}{path.name[:40]}-")
    try:
        with os.fdopen(descriptor, "wb") as file:
            cipher = encryption.Encrypting(file, passphrase) if passphrase else None
            with tarfile.open(fileobj=cipher or file, mode="w|") as tar:
                writer = Writer(tar)
                yield writer
                writer.add(LAST, writer.digest.hexdigest().encode())
            if cipher:
                cipher.finish()
            file.flush()
            os.fsync(file.fileno())
            if hasattr(os, "posix_fadvise"):  # What is read back should come from the disk.
                with suppress(OSError):
                    os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
        Path(partial).replace(settle(Path(partial)) if settle else path)
        with suppress(OSError):  # Some network drives cannot.
            sync_folder(path.parent)
    finally:
        Path(partial).unlink(missing_ok=True)


def is_encrypted(path: Path) -> bool:
    return _starts_with(path, encryption.MAGIC)


def is_backup(path: Path) -> bool:
    return is_encrypted(path) or _starts_with(path, FIRST.encode() + b"\0")


def is_safe(name: str) -> bool:
    """Whether a member of this name stays inside its folder, on any system."""
    return not ("\\" in name or ":" in name or {"", ".", ".."} & set(name.split("/")))


def members(path: Path, passphrase: str | None) -> Iterator[tuple[str, IO[bytes]]]:
    """Each name with its content. Damage may show only at the end, so first read it all once."""
    if not is_backup(path):
        raise Refused(f"{path} is not a backup of an appraisal station.")
    digest, stated = hashlib.sha256(), b""
    with path.open("rb") as file:
        stream: Any = file
        if is_encrypted(path):
            stream = io.BufferedReader(encryption.Decrypting(file, passphrase or ""))
        try:
            with tarfile.open(fileobj=stream, mode="r|") as tar:
                while not stated and (member := tar.next()):
                    _forget_members(tar)
                    if not member.isfile() or not (raw := tar.extractfile(member)):
                        raise Refused(DAMAGED)
                    if member.name == LAST:
                        stated = raw.read(100)
                        continue
                    content = io.BufferedReader(_Hashed(member.name, member.size, raw, digest))
                    yield member.name, content
                    _skip(content)
        except tarfile.TarError:
            raise Refused(DAMAGED) from None
        _skip(stream)
    if stated != digest.hexdigest().encode():
        raise Refused(DAMAGED)


def _skip(stream: IO[bytes]) -> None:
    while stream.read(encryption.CHUNK):
        pass


def _starts_with(path: Path, start: bytes) -> bool:
    with path.open("rb") as file:
        return file.read(len(start)) == start


def _forget_members(tar: Any) -> None:
    """A TarFile lists every member that has passed through it."""
    tar.members.clear()
