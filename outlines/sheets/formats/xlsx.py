"""An .xlsx workbook's sheets.

It reads the XML itself, since no library gives all that decides a cell's meaning: the font of each
run (WPS ticks in Wingdings), Chinese Excel's own date formats, and formulas without a result.
"""

import re

from lxml import etree

from ...rules.labels import Label
from ..grid import MOST_SHEETS, Cell, Table, Tables, refusal
from .appearance import Font, NumberFormat, joined
from .package import Element, Package, attribute, is_on, whole

_ADDRESS = re.compile(r"\$?([A-Za-z]{1,3})\$?([1-9][0-9]{0,6})")
_ESCAPE = re.compile("_x(?![dD][89a-fA-F])([0-9a-fA-F]{4})_")


def read(package: Package, name: str, root: Element) -> list[Table]:
    return _Workbook(package, name, root).tables


class _Workbook:
    def __init__(self, package: Package, name: str, root: Element) -> None:
        self.package, self.tables = package, Tables()
        self.from_1904 = attribute(root.find("workbookPr"), "date1904") in ("1", "true")
        # A program that cannot calculate stores 0 for each formula, and asks Excel to do it.
        self.uncalculated = attribute(root.find("calcPr"), "fullCalcOnLoad") in ("1", "true")
        self.strings = self._part(name, "sharedStrings").findall("si")
        self.styles = _styles(self._part(name, "styles"))
        parts, sheets = package.related(name, "worksheet"), root.findall("sheets/sheet")
        if len(sheets) > MOST_SHEETS:
            raise refusal("sheets", n=MOST_SHEETS)
        for sheet in sheets:
            if part := parts.get(attribute(sheet, "id")):
                hidden = sheet.get("state", "visible") != "visible"
                title = Label(sheet.get("name", "")[:40])
                self._sheet(self.tables.start(Table(title, hidden=hidden)), part)

    def _part(self, name: str, kind: str) -> Element:
        found = next(iter(self.package.related(name, kind).values()), None)
        return self.package.xml(found) if found else etree.Element(kind)

    def _sheet(self, table: Table, name: str) -> None:
        root, number = self.package.xml(name), -1
        for row in root.iterfind("sheetData/row"):
            number, column = whole(row.get("r"), number + 2) - 1, -1
            for element in row.iterfind("c"):
                column = _position(element.get("r"))[1] if element.get("r") else column + 1
                if len(element):
                    text, trouble = self._content(element)
                    self.tables.put(table, Cell(text, number, column, trouble))
        for number, column in self._ticked_controls(name):
            self.tables.put(table, Cell("", number, column, "object"))
        for merged in root.iterfind("mergeCells/mergeCell"):
            first, _, last = merged.get("ref", "").partition(":")
            (top, left), (bottom, right) = _position(first), _position(last or first)
            self.tables.merge(table, range(top, bottom + 1), range(left, right + 1))

    def _content(self, cell: Element) -> tuple[str, str]:
        kind, stored = cell.get("t", "n"), cell.findtext("v")
        font, number_format = self.styles.get(whole(cell.get("s")), (Font(), NumberFormat()))
        if (formula := cell.find("f")) is not None:
            is_blank_text = kind == "str" and stored == ""
            if not (stored or is_blank_text) or (self.uncalculated and stored == "0"):
                return f"={formula.text or ''}", "formula"
        if kind == "inlineStr":
            return _rich(cell.find("is"), font)
        if not stored:
            return "", ""
        try:
            if kind == "s":
                return _rich(self.strings[whole(stored.strip())], font)
            if kind == "n":
                text, trouble = number_format.shown(float(stored), self.from_1904)
                return text, "struck" if font.struck else trouble
        except (IndexError, ValueError):
            raise refusal("damaged") from None
        if kind == "b":
            return "TRUE" if stored == "1" else "FALSE", ""
        if kind in ("e", "d"):
            return (stored, "error") if kind == "e" else (stored[:10], "date")
        return joined([(_unescaped(stored), font)])

    def _ticked_controls(self, sheet: str) -> list[tuple[int, int]]:
        """Check boxes float above the grid, so the row that one belongs to is only a guess."""
        found = []
        for name in self.package.related(sheet, "vmlDrawing").values():
            for control in self.package.xml(name, lenient=True).iter("ClientData"):
                corners = control.findtext("Anchor", "").split(",")
                if control.findtext("Checked", "0").strip() != "0" and len(corners) == 8:
                    left, top, bottom = (whole(corners[i].strip()) for i in (0, 2, 6))
                    found.append(((top + bottom) // 2, left))
        return found


def _styles(root: Element) -> dict[int, tuple[Font, NumberFormat]]:
    fonts = dict(enumerate(_font(each, "name") for each in root.iterfind("fonts/font")))
    patterns = {
        whole(each.get("numFmtId")): each.get("formatCode", "")
        for each in root.iterfind("numFmts/numFmt")
    }
    styles = {}
    for i, style in enumerate(root.iterfind("cellXfs/xf")):
        number = whole(style.get("numFmtId"))
        font = fonts.get(whole(style.get("fontId")), Font())
        styles[i] = font, NumberFormat(number, patterns.get(number, ""))
    return styles


def _font(element: Element, naming: str) -> Font:
    return Font(
        attribute(element.find(naming), "val"),
        struck=is_on(element.find("strike")),
        raised=attribute(element.find("vertAlign"), "val") == "superscript",
    )


def _rich(string: Element | None, font: Font) -> tuple[str, str]:
    if string is None:
        return "", ""
    runs = [(_unescaped(string.findtext("t", "")), font)]
    for run in string.iterfind("r"):
        own = run.find("rPr")
        text = _unescaped(run.findtext("t", ""))
        runs.append((text, font if own is None else _font(own, "rFont")))
    return joined(runs)


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)


def _position(address: str) -> tuple[int, int]:
    found = _ADDRESS.fullmatch(address)
    if not found:
        raise refusal("damaged")
    column = 0
    for letter in found[1].upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(found[2]) - 1, column - 1
