"""Opens a file as what its content shows it to be, whatever its name says."""

from collections.abc import Callable

from ..grid import LARGEST_FILE, MEGABYTE, Table, refusal
from . import delimited

#: `tables_in`, or something that calls it elsewhere.
Opener = Callable[[bytes], list[Table]]

_ZIP = b"PK\x03\x04"
_COMPOUND = b"\xd0\xcf\x11\xe0"
_REFUSED = {
    b"%PDF-": "picture",
    b"\xff\xd8\xff": "picture",
    b"\x89PNG": "picture",
    b"{\\rtf": "old_word",
    b"Rar!": "format",
    b"7z\xbc\xaf": "format",
    b"\x1f\x8b": "format",
}


def tables_in(content: bytes) -> list[Table]:
    """Every table of an .xlsx, .xls, .docx or delimited text file. Raises BadFile."""
    if len(content) > LARGEST_FILE:
        raise refusal("size", n=LARGEST_FILE // MEGABYTE)
    if not content:
        raise refusal("empty")
    for start, code in _REFUSED.items():
        if content.startswith(start):
            raise refusal(code)
    if content.startswith(_ZIP):
        return _packaged(content)
    if content.startswith(_COMPOUND):
        from . import xls

        return xls.read(content)
    return delimited.read(content)


def _packaged(content: bytes) -> list[Table]:
    from . import docx, xlsx
    from .package import Package

    package = Package(content)
    name = package.main_part()
    root = package.xml(name)
    reader = {"workbook": xlsx, "document": docx}.get(root.tag)
    if reader is None:
        raise refusal("format")
    return reader.read(package, name, root)
