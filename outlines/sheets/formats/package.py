"""The ZIP of XML parts that an .xlsx or a .docx is, opened within the limits."""

import io
import posixpath
import zipfile
import zlib
from typing import TypeAlias
from urllib.parse import unquote

from lxml import etree

from ..grid import LARGEST_MARKUP, LARGEST_UNPACKED, MEGABYTE, refusal

Element: TypeAlias = etree._Element
_BROKEN = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, ValueError)


class Package:
    def __init__(self, content: bytes) -> None:
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(content))
        except _BROKEN:
            raise refusal("damaged") from None
        parts = self._zip.infolist()
        if any(part.flag_bits & 1 for part in parts):
            raise refusal("password")
        if sum(part.file_size for part in parts) > LARGEST_UNPACKED:
            raise refusal("unpacked", n=LARGEST_UNPACKED // MEGABYTE)
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in parts}
        self._unpacked = 0

    def main_part(self) -> str:
        names = self.related("", "officeDocument") if "_rels/.rels" in self._parts else {}
        name = next(iter(names.values()), "")
        if not name.endswith(".xml"):
            raise refusal("format")
        return name

    def related(self, name: str, kind: str) -> dict[str, str]:
        """The parts of one kind that a part refers to, by the id of the reference."""
        folder, file = posixpath.split(name)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        if listing.lower() not in self._parts:
            return {}
        return {
            each.get("Id", ""): posixpath.normpath(
                posixpath.join("/", folder, unquote(each.get("Target", "")))
            ).lstrip("/")
            for each in self.xml(listing)
            if each.get("Type", "").endswith(f"/{kind}")
        }

    def xml(self, name: str, *, lenient: bool = False) -> Element:
        """A part, with no namespace in any name: Office has two sets of them, and WPS a third."""
        parser = etree.XMLParser(
            resolve_entities=False, remove_comments=True, remove_pis=True, recover=lenient
        )
        try:
            root = etree.fromstring(self._bytes(name), parser)
        except etree.XMLSyntaxError as error:
            if error.code == etree.ErrorTypes.ERR_NO_MEMORY:
                raise MemoryError from None
            raise refusal("damaged") from None
        if root is None or root.getroottree().docinfo.doctype:
            raise refusal("damaged")
        for element in root.iter():
            element.tag = element.tag.rpartition("}")[2].rpartition(":")[2]
        return root

    def _bytes(self, name: str) -> bytes:
        part = self._parts.get(name.lower())
        if part is None or part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise refusal("damaged")
        self._unpacked += part.file_size
        if self._unpacked > LARGEST_MARKUP:
            raise refusal("markup", n=LARGEST_MARKUP // MEGABYTE)
        try:
            with self._zip.open(part) as file:
                # With a size, so that a part which lies about its own is never unpacked whole.
                return file.read(part.file_size + 1)
        except _BROKEN:
            raise refusal("damaged") from None


def attribute(element: Element | None, name: str, default: str = "") -> str:
    """An attribute in whichever namespace."""
    for key, value in () if element is None else element.items():
        if key.rpartition("}")[2] == name:
            return value
    return default


def is_on(element: Element | None) -> bool:
    """A switch such as <strike/>, which is on unless its value says otherwise."""
    return element is not None and attribute(element, "val") not in ("0", "false", "off")


def whole(digits: str | None, default: int = 0) -> int:
    if not digits:
        return default
    if not (digits.isascii() and digits.isdigit() and len(digits) < 10):
        raise refusal("damaged")
    return int(digits)
