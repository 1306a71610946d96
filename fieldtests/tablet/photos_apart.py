"""Parts a file of waiting work into its changes and its photos.

Read as one piece of JSON, it would take five times its size. So the file is read a window at a
time, the photos stay in it, and each is read when its turn comes.
"""

import base64
import codecs
import json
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
WINDOW = 256 * 2**10
# Longer than any reading, so that none is taken for a photo. A damaged photo is one too.
_PHOTO = re.compile(rb'"file"\s{0,9}:\s{0,9}"(?=[^"]{%d})' % (LONGEST_ENTRY + 1))
_LONGEST_MATCH = LONGEST_ENTRY + 100


class Parted:
    """`rest` is the batch, with a short mark in place of each photo. Raises Refused."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._places: dict[str, tuple[int, int]] = {}
        rest = bytearray()
        with decoders.turn():
            for piece in self._without_photos():
                rest += piece
                if len(rest) > LARGEST_REST:
                    raise _damaged()
        if sum(map(rest.count, b"[{,")) > MOST_VALUES:
            raise _damaged()
        self.rest = bytes(rest)

    def photo(self, text: str) -> bytes:
        """From what a change has as its "file". Raises ValueError."""
        if text not in self._places:
            return base64.b64decode(text, validate=True)
        start, end = self._places[text]
        if end - start > LONGEST_PHOTO:
            raise ValueError("The photo is too large.")
        # Some programs that save JSON escape each slash.
        return base64.b64decode(self._read(start, end - start).replace(b"\\/", b"/"), validate=True)

    def _without_photos(self) -> Iterator[bytes]:
        reached = 0
        while window := self._read(reached, WINDOW):
            if found := _PHOTO.search(window):
                mark, start = f"#{len(self._places)}", reached + found.end()
                reached = self._end_of_text(start)
                self._places[mark] = start, reached
                yield window[: found.end()] + mark.encode()
            else:
                piece = window[:-_LONGEST_MATCH] if len(window) == WINDOW else window
                reached += len(piece)
                yield piece

    def _end_of_text(self, start: int) -> int:
        while window := self._read(start, WINDOW):
            if (quote := window.find(b'"')) >= 0:
                return start + quote
            start += len(window)
        raise _damaged()

    def _read(self, start: int, size: int) -> bytes:
        self._file.seek(start)
        return self._file.read(size)


def _damaged() -> Refused:
    return Refused(_("This is not waiting work from a tablet, or it is damaged."))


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
