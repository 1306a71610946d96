"""CSV and its kin, and cells pasted from a spreadsheet or from Word."""

import codecs
import csv
import io
import re
from collections import Counter

from ...rules.typed import LONGEST_ENTRY
from ..grid import MOST_CHARACTERS, MOST_ROWS, Cell, Table, Tables, refusal
from .appearance import without_font

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
]
_DELIMITERS = "\t;,|"
_QUOTED = re.compile(r'"[^"]*"')
_ERROR = re.compile(r"#(?:N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|#+)")
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
_DAY = "(?:19|20)[0-9]{2}([-/])(?:0?[1-9]|1[0-2])\\1[0-3]?[0-9]"
# How Excel writes what it took for a date.
_DATE = re.compile(
    rf"(?:{_DAY}|[01]?[0-9]/[0-3]?[0-9]/20[0-9]{{2}})(?:[ t][0-9:]+)?"
    rf"|(?:[0-9]{{4}}年)?[0-9]{{1,2}}月[0-9]{{1,2}}日|[0-9]{{4}}年[0-9]{{1,2}}月"
    rf"|[0-9]{{1,2}}-{_MONTH}(?:-[0-9]{{2,4}})?|{_MONTH}-[0-9]{{2}}",
    re.IGNORECASE,
)


def read(content: bytes) -> list[Table]:
    text = _decoded(content).replace("\ufeff", "").rstrip("\x1a\x00")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if re.search("[\x00-\x06\x0e-\x19]", text):
        raise refusal("format")
    if re.match(r"\s*(?:<\?xml|<!doctype|<html|<table|<meta|mime-version:)", text, re.IGNORECASE):
        raise refusal("web_page")
    if not text.strip():
        raise refusal("empty")
    if len(text) > 4 * MOST_CHARACTERS:
        if text.count("\n") > MOST_ROWS:
            raise refusal("rows", n=MOST_ROWS)
        raise refusal("characters", n=MOST_CHARACTERS)
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):
        return _table(text[declared.end() :], declared[1])
    return _table(text, _delimiter(text))


def _decoded(content: bytes) -> str:
    encodings = [name for mark, name in _MARKS if content.startswith(mark)][:1]
    if not encodings and b"\0" in content.rstrip(b"\0")[:4096]:
        # UTF-16 without its mark: the zero of each digit and delimiter comes first or second.
        is_big = content[0:4096:2].count(0) > content[1:4096:2].count(0)
        try:
            return content.decode("utf-16-be" if is_big else "utf-16-le")
        except UnicodeDecodeError:
            raise refusal("format") from None
    reached = 0
    for encoding in encodings or ["utf-8", "gb18030"]:
        try:
            return content.decode(encoding)
        except UnicodeDecodeError as error:
            reached = max(reached, error.start)
    raise refusal("encoding", n=content.count(b"\n", 0, reached) + 1)


def _delimiter(text: str) -> str:
    """The one that comes first in most lines: a row begins with a number or a name, not a list."""
    lines = _QUOTED.sub("", text).split("\n")
    firsts = (re.search(f"[{_DELIMITERS}]", line) for line in lines)
    votes = Counter(found[0] for found in firsts if found)
    return max(_DELIMITERS, key=lambda delimiter: votes[delimiter])


def _table(text: str, delimiter: str) -> list[Table]:
    if delimiter in '"\n':
        raise refusal("format")
    tables = Tables()
    table = tables.start(Table())
    # A last line of our own, which a quotation that is never closed would swallow.
    lines = io.StringIO(text + "\n\x01")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != " ")
    number = -1
    try:
        for number, row in enumerate(reader):
            if row and row[-1].endswith("\x01"):
                if row != ["\x01"]:
                    raise refusal("quote", n=number + 1)
                break
            if delimiter == "," and any(row):
                table.widths[number] = len(row)
            for column, field in enumerate(row):
                if field:
                    tables.put(table, _cell(without_font(field.strip()), number, column))
    except csv.Error:
        raise refusal("cell", place=f"A{number + 2}", n=LONGEST_ENTRY) from None
    return tables


def _cell(text: str, row: int, column: int) -> Cell:
    # ="2-6" and '2-6 are the two ways of keeping a spreadsheet's hands off a text.
    if kept := re.fullmatch(r'="([^"]*)"|\'([^\']*)', text):
        return Cell((kept[1] or kept[2] or "").strip(), row, column)
    troubles = {
        "formula": text.startswith("="),
        "error": _ERROR.fullmatch(text),
        "date": _DATE.fullmatch(text),
    }
    return Cell(text, row, column, next((name for name, holds in troubles.items() if holds), ""))
