"""Which characters the report's fonts can print.

Only each font's character map is read, into one byte for each code point, so the web process
never loads the 15 MB fonts or a PDF library.
"""

import mmap
import re
import struct
from functools import cache
from pathlib import Path

FONTS = Path(__file__).resolve().parent.parent / "fonts"
LAYOUT = "\n\r\t"


def missing_from(text: str) -> list[str]:
    """The characters of `text` that some report font lacks, each once, in order."""
    fonts = _coverage()
    return [
        char
        for char in dict.fromkeys(text)
        if char not in LAYOUT
        and not all(font[ord(char) : ord(char) + 1] == b"\1" for font in fonts)
    ]


@cache
def printable_ranges() -> list[tuple[int, int]]:
    """The first and last code point of each run that `missing_from` lets through."""
    in_all = bytearray(map(min, zip(*_coverage(), strict=False)))
    for char in LAYOUT:
        in_all[ord(char)] = 1
    return [(run.start(), run.end() - 1) for run in re.finditer(b"\1+", in_all)]


@cache
def _coverage() -> tuple[bytes, ...]:
    return tuple({_read_coverage(path) for path in FONTS.glob("*.ttf")})


def _read_coverage(path: Path) -> bytes:
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as font:
        start = _full_unicode_map(font)
        (count,) = struct.unpack_from(">I", font, start + 12)
        groups = list(struct.iter_unpack(">III", font[start + 16 : start + 16 + 12 * count]))
    covered = bytearray(groups[-1][1] + 1)
    for first, last, glyph in groups:
        covered[first : last + 1] = b"\1" * (last + 1 - first)
        covered[first] = glyph != 0  # glyph 0 is the empty box
    covered[:32] = bytes(32)
    return bytes(covered)


def _full_unicode_map(font: mmap.mmap) -> int:
    """Where the font's format 12 `cmap` subtable starts."""
    (tables,) = struct.unpack_from(">H", font, 4)
    directory = dict(struct.iter_unpack(">4s4xI4x", font[12 : 12 + 16 * tables]))
    cmap = directory[b"cmap"]
    (subtables,) = struct.unpack_from(">H", font, cmap + 2)
    for (offset,) in struct.iter_unpack(">4xI", font[cmap + 4 : cmap + 4 + 8 * subtables]):
        if struct.unpack_from(">H", font, cmap + offset) == (12,):
            return int(cmap + offset)
    raise ValueError("A report font needs a format 12 character map.")
