"""Write a ZIP with a manifest that `sha256sum -c` reads."""

import hashlib
import re
import zipfile
from collections.abc import Iterable
from typing import IO, NamedTuple

from django.core.files.storage import default_storage
from django.utils.translation import gettext as _

from appraisal.errors import Refused

MANIFEST = "SHA256SUMS"
# Also what Windows refuses in a name.
UNSAFE = re.compile(r'[\x00-\x1f\x7f<>:"/\\|?*]')
LONGEST_STEM = 60  # 180 bytes of Chinese; most file systems allow 255


class Stored(NamedTuple):
    """A file in the storage, with the hash that was recorded for it."""

    name: str
    sha256: str


Member = tuple[str, bytes | Stored]


def safe(name: str) -> str:
    """One part of a path, which can be unpacked on any system."""
    stem, dot, suffix = UNSAFE.sub("_", name).rpartition(".")
    return stem[:LONGEST_STEM] + dot + suffix[:LONGEST_STEM]


def write(file: IO[bytes], members: Iterable[Member]) -> None:
    """Refuses a stored file that is no longer as it was recorded."""
    lines = []
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as packed:
        for path, source in members:
            content = _read(source) if isinstance(source, Stored) else source
            packed.writestr(path, content)
            lines.append(f"{hashlib.sha256(content).hexdigest()}  {path}\n")
        packed.writestr(MANIFEST, "".join(lines))


def _read(stored: Stored) -> bytes:
    with default_storage.open(stored.name) as file:
        content: bytes = file.read()
    if hashlib.sha256(content).hexdigest() != stored.sha256:
        raise Refused(_("The file %(name)s does not match its hash.") % {"name": stored.name})
    return content
