"""A .docx document's tables, as they would print with every tracked change accepted."""

import re
from collections.abc import Iterator

from ...rules.labels import Label
from ..grid import MOST_COLUMNS, TICKED, UNTICKED, Cell, Table, Tables, refusal
from .appearance import Font, joined
from .package import Element, Package, attribute, is_on, whole

_GONE = {"del", "moveFrom", "Fallback", "tcPr", "pPr", "rPr", "sdtPr", "tbl"}
_OBJECTS = {"drawing", "pict", "object", "oMath"}
_CHARACTERS = {"tab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# "Enclose characters" (带圈字符) draws a tick in a box with the field EQ \o\ac(□,√).
_ENCLOSED = re.compile(r"\s*eq\s*\\o[^(]*\(\s*[□○]\s*[,，;]\s*(\S?)\s*\)", re.IGNORECASE)


def read(package: Package, name: str, root: Element) -> list[Table]:
    tables = Tables()
    # A table in a text box is stored twice, the second time for older programs.
    found = [each for each in root.iter("tbl") if not list(each.iterancestors("Fallback"))]
    for number, element in enumerate(found, 1):
        title = Label(f"第 {number} 个表格", f"Table {number}")
        _fill(tables, tables.start(Table(title, lettered=False)), element)
    return tables


def _fill(tables: Tables, table: Table, element: Element) -> None:
    above: dict[int, int] = {}  # by column, the row where the cell that may run on began
    areas: dict[tuple[int, int], tuple[int, int]] = {}
    rows = (row for row in _children(element, "tr") if row.find("trPr/del") is None)
    for number, row in enumerate(rows):
        column = whole(attribute(row.find("trPr/gridBefore"), "val"))
        for cell in _children(row, "tc"):
            width = whole(attribute(cell.find("tcPr/gridSpan"), "val"), 1) or 1
            if column + width > MOST_COLUMNS:
                raise refusal("columns", n=MOST_COLUMNS)
            merge = cell.find("tcPr/vMerge")
            runs_on = merge is not None and attribute(merge, "val") != "restart" and column in above
            if not runs_on:
                above[column] = number
                text, trouble = _Text(cell).content()
                tables.put(table, Cell(text, number, column, trouble))
            areas[above[column], column] = number + 1, column + width
            column += width
    for (top, left), (bottom, right) in areas.items():
        tables.merge(table, range(top, bottom), range(left, right))


def _children(element: Element, tag: str) -> Iterator[Element]:
    """Also those that a content control wraps."""
    for child in element:
        if child.tag == tag:
            yield child
        elif child.tag in ("sdt", "sdtContent", "customXml"):
            yield from _children(child, tag)


class _Text:
    """One cell's text, with every kind of check box as ☑ or □."""

    def __init__(self, cell: Element) -> None:
        self.runs: list[tuple[str, Font]] = []
        self.has_object = False
        self.instruction = ""
        self._walk(cell, Font())

    def content(self) -> tuple[str, str]:
        text, trouble = joined(self.runs)
        return text, "object" if self.has_object else trouble

    def _walk(self, parent: Element, font: Font) -> None:
        for element in parent:
            tag = element.tag
            if tag in _GONE or (tag == "r" and is_on(element.find("rPr/vanish"))):
                continue
            if tag in _OBJECTS:
                self.has_object = True
            elif tag == "t":
                self.runs.append((element.text or "", font))
            elif tag == "sym":
                self._symbol(element)
            elif tag in _CHARACTERS:
                self._add(_CHARACTERS[tag])
            elif tag in ("fldChar", "instrText", "fldSimple"):
                self._field(element, font)
            elif tag == "sdt":
                self._control(element, font)
            else:
                self._walk(element, _font(element) if tag == "r" else font)
                self._add("\n" if tag == "p" else "")

    def _add(self, text: str) -> None:
        self.runs.append((text, Font()))

    def _symbol(self, element: Element) -> None:
        code = attribute(element, "char")
        if not re.fullmatch("(?![dD][89a-fA-F]..)[0-9a-fA-F]{2,4}", code):
            raise refusal("damaged")
        self.runs.append((chr(int(code, 16)), Font(attribute(element, "font"))))

    def _control(self, element: Element, font: Font) -> None:
        if (box := element.find("sdtPr/checkbox")) is not None:
            self._add(TICKED if is_on(box.find("checked")) else UNTICKED)
        elif not is_on(element.find("sdtPr/showingPlcHdr")):  # "Click here to enter text"
            self._walk(element, font)

    def _field(self, element: Element, font: Font) -> None:
        """A form field of Word 2003's kind, or enclosed characters."""
        if element.tag == "instrText":
            self.instruction += element.text or ""
            return
        if enclosed := _ENCLOSED.match(self.instruction or attribute(element, "instr")):
            self._add(UNTICKED + enclosed[1])
        elif element.tag == "fldSimple":
            self._walk(element, font)
        self.instruction = ""
        if (box := element.find("ffData/checkBox")) is not None:
            state = box.find("checked")
            self._add(
                TICKED if is_on(box.find("default") if state is None else state) else UNTICKED
            )
        if (menu := element.find("ffData/ddList")) is not None:
            entries = [attribute(entry, "val") for entry in menu.iterfind("listEntry")]
            chosen = whole(attribute(menu.find("result"), "val"))
            self._add(entries[chosen] if chosen < len(entries) else "")


def _font(run: Element) -> Font:
    return Font(
        attribute(run.find("rPr/rFonts"), "ascii"),
        struck=is_on(run.find("rPr/strike")) or is_on(run.find("rPr/dstrike")),
        raised=attribute(run.find("rPr/vertAlign"), "val") == "superscript",
    )
