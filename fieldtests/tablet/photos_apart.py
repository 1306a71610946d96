"""Parts a file of waiting work into its changes and its photos.

Read as one piece of JSON, 100 MB of it would take five times that. So the photos stay in the
file, and each is read when its turn comes.
"""

import base64
import codecs
import json
import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO

from django.utils.translation import gettext as _

from appraisal.applications import uploads
from appraisal.decoding import decoders
from appraisal.errors import Refused
from outlines.rules.typed import LONGEST_ENTRY

# Both are several times what the most changes that a batch may have come to.
LARGEST_REST = 10 * 2**20
MOST_VALUES = 500_000
LONGEST_PHOTO = (uploads.MAX_MEGABYTES * 2**20 // 3 + 1) * 4
# Longer than any reading, so that none is taken for a photo.
_PHOTO = re.compile(rb'"file"\s*:\s*"([A-Za-z0-9+/=]{%d,}+)"' % (LONGEST_ENTRY + 1))


class Parted:
    """`rest` is the batch, with a short mark in place of each photo. Raises Refused."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._places: dict[str, tuple[int, int]] = {}
        size = file.seek(0, os.SEEK_END)  # Read without a size, a buffered file is copied.
        file.seek(0)
        with decoders.turn():
            self.rest = self._without_photos(file.read(size))

    def photo(self, text: str) -> bytes:
        """From what a change has as its "file". Raises ValueError."""
        if text not in self._places:
            return base64.b64decode(text, validate=True)
        start, end = self._places[text]
        if end - start > LONGEST_PHOTO:
            raise ValueError("The photo is too large.")
        self._file.seek(start)
        return base64.b64decode(self._file.read(end - start), validate=True)

    def _without_photos(self, content: bytes) -> bytes:
        view, pieces, reached = memoryview(content), list[bytes | memoryview](), 0
        for found in _PHOTO.finditer(content):
            mark = f"#{len(self._places)}"
            self._places[mark] = found.span(1)
            pieces += [view[reached : found.start(1)], mark.encode()]
            reached = found.end(1)
        pieces.append(view[reached:])
        if sum(map(len, pieces)) <= LARGEST_REST:
            rest = b"".join(pieces)
            if sum(map(rest.count, b"[{,")) <= MOST_VALUES:
                return rest
        raise Refused(_("This is not waiting work from a tablet, or it is damaged."))


@contextmanager
def opened(file: IO[bytes]) -> Iterator[Parted]:
    file.seek(0)
    encoding = json.detect_encoding(file.read(4))
    if encoding.startswith("utf-8"):
        yield Parted(file)
        return
    file.seek(0)
    with tempfile.TemporaryFile() as copy:
        with suppress(UnicodeError):  # The copy then ends early, and is refused as damaged.
            shutil.copyfileobj(codecs.getreader(encoding)(file), codecs.getwriter("utf-8")(copy))
        yield Parted(copy)
