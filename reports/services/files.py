"""Write a PDF before the transaction that names it, and remove it if that does not happen."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import InterfaceError, OperationalError


@dataclass
class Stored:
    name: str
    sha256: str

    def discard(self) -> None:
        with suppress(OSError):
            default_storage.delete(self.name)


@contextmanager
def storing(name: str, content: bytes) -> Iterator[Stored]:
    """The block opens the transaction. The file stays unless the block raises."""
    stored = Stored(default_storage.save(name, ContentFile(content)), sha256(content))
    try:
        yield stored
    except Exception as error:
        # When the connection is lost at COMMIT, the row may have been written after all.
        if not isinstance(error, OperationalError | InterfaceError):
            stored.discard()
        raise


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
