"""What a person sees in a cell, where the file stores something else."""

import math
import re
import unicodedata
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal

from ...rules.typed import fold
from ...rules.units import HORSEPOWER, SPELLINGS
from ..grid import TICKED, UNTICKED

# Office's Insert Symbol stores a box as a letter in a symbol font: R in Wingdings 2 is ☑.
_SYMBOLS = {
    "wingdings": {
        **dict.fromkeys("\xfe\xfdxnl\xa4\xa5", TICKED),
        **dict.fromkeys("\xa8opqrm\xa1", UNTICKED),
        "\xfc": "√",
        "\xfb": "✗",
    },
    "wingdings 2": {
        **dict.fromkeys("RQST\xa2\x98", TICKED),
        **dict.fromkeys("\xa3\xa4*\x99", UNTICKED),
        "P": "√",
        "O": "✗",
    },
    "symbol": {"\xd6": "√", "\xb4": "×", "\xb0": "°", "\xb1": "±", "\xb3": "≥", "\xa3": "≤"},
}
# Pasted as text, a symbol loses its font. These few are nearly always boxes.
_WITHOUT_FONT = {0xF052: TICKED, 0xF0FE: TICKED, 0xF0A3: UNTICKED, 0xF0A8: UNTICKED}
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_UNKNOWN = "\ufffd"

# Formats that have a number and no pattern. Chinese Excel shows a typed 2-6 in number 58, 2月6日.
_DATE_FORMATS = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_PERCENT_FORMATS = {9, 10}
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[(?![hms]+\])[^\]]*\]')


@dataclass(frozen=True)
class Font:
    name: str = ""
    struck: bool = False
    raised: bool = False

    def shown(self, text: str) -> str:
        name = self.name.lower()
        if name in _SYMBOLS:
            return "".join(_symbol(name, character) for character in text)
        return without_font(text.translate(_RAISED) if self.raised else text)


def without_font(text: str) -> str:
    return unicodedata.normalize("NFC", text.translate(_WITHOUT_FONT))


def _symbol(font: str, character: str) -> str:
    code = ord(character) - (0xF000 if "\uf000" <= character <= "\uf0ff" else 0)
    if code > 0xFF or code <= 0x20:  # Chinese text keeps its own font.
        return chr(code)
    is_plain = font == "symbol" and code < 0x40
    return _SYMBOLS[font].get(chr(code), chr(code) if is_plain else _UNKNOWN)


def joined(runs: list[tuple[str, Font]]) -> tuple[str, str]:
    """The text of a cell's runs, and its trouble if it has one."""
    text = "".join(font.shown(part) for part, font in runs).strip()
    return text, "struck" if any(font.struck and part.strip() for part, font in runs) else ""


@dataclass(frozen=True)
class NumberFormat:
    number: int = 0
    pattern: str = ""

    def shown(self, value: float, from_1904: bool = False) -> tuple[str, str]:
        """The digits that were typed, with a % or a unit that the format adds; and any trouble."""
        if not math.isfinite(value):
            return "#NUM!", "error"
        pattern = self.pattern[:255].split(";")[0]
        codes = re.sub("general|g/通用格式", "", _LITERAL.sub("", pattern).lower())
        if self.number in _DATE_FORMATS or re.search("[ymdhs]", codes):
            return _moment(value, from_1904), "date"
        digits = Decimal(f"{value:.15g}")  # All that Excel keeps; the rest is binary noise.
        if self.number in _PERCENT_FORMATS or "%" in codes:
            return f"{(digits * 100).normalize():f}%", ""
        added = "".join(quoted + escaped for quoted, escaped in _LITERAL.findall(pattern)).strip()
        is_unit = fold(added) in SPELLINGS or fold(added) in HORSEPOWER
        return f"{digits:f}{added if is_unit else ''}", ""


def _moment(days: float, from_1904: bool) -> str:
    start = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)
    try:
        moment = start + timedelta(seconds=round(days * 86400))
    except OverflowError:
        return f"{days:.15g}"
    return f"{moment:%H:%M:%S}" if 0 <= days < 1 else moment.date().isoformat()
