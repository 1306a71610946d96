"""Text as it goes on the page: never markup, never a missing glyph, broken by Chinese rules."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import cache
from itertools import repeat
from typing import Any, Literal
from xml.sax.saxutils import escape

from django.utils.translation import get_language
from reportlab.lib import colors
from reportlab.lib.enums import TA_CENTER, TA_LEFT, TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import XPreformatted

from reports.pdf import fonts

INK = colors.black
GREY = colors.HexColor("#555555")
RED = colors.HexColor("#b3261e")

# The font has no sub- or superscript characters, so their ordinary forms are moved instead.
LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"
RAISED = "⁰⁵⁶⁷⁸⁹⁺⁻ⁿ"
SHIFTED = re.compile(f"([{LOWERED}]+)|([{RAISED}]+)")
SHIFTED_WIDTH = 600
# The font's curly quotation marks are a full em wide, which suits only Chinese.
CURLY, STRAIGHT = re.compile("[“”‘’]"), str.maketrans("“”‘’", "\"\"''")
LOOKALIKES = {"☑": "√", "✓": "√", "✔": "√", "☐": "□", "✗": "×", "✘": "×", "\t": " "}

# GB/T 15834: these never start a line, and those never end one.
CLOSING = "，。、；：？！）】》〉」』”’％‰℃…,.;:?!)]%"
OPENING = "（【《〈「『“‘(["
_WORD = r"[^\s\u2e80-\ud7ff\uf900-\uffef\U00020000-\U0003ffff“‘]+"
_UNIT = r"(?:(?<=\d) [a-zA-Z][a-zA-Z/()²³]{0,5}(?![a-zA-Z]))?"
UNBREAKABLE = re.compile(
    rf"[{re.escape(OPENING)}]*(?:{_WORD}{_UNIT}|\S)[{re.escape(CLOSING)}]* *| +", re.DOTALL
)

Align = Literal["LEFT", "CENTER", "RIGHT"]


@dataclass(frozen=True)
class Style:
    size: float = 10.5
    bold: bool = False
    align: Align = "LEFT"
    color: Any = INK
    spacing: float = 1.4

    @property
    def font(self) -> str:
        return fonts.BOLD if self.bold else fonts.REGULAR

    @property
    def leading(self) -> float:
        return self.size * self.spacing

    def but(self, **changes: Any) -> "Style":
        return replace(self, **changes)


def printable(text: object) -> str:
    """The text with each character that the font lacks replaced, at worst by its code point."""
    known, composed = fonts.widths(fonts.REGULAR), unicodedata.normalize("NFC", str(text))
    if CURLY.search(composed) and get_language() == "en":
        composed = composed.translate(STRAIGHT)
    if all(map(known.__contains__, composed)):
        return composed
    return "".join(c if c in known or c == "\n" else _stand_in(c) for c in composed)


def one_line(text: object) -> str:
    """For text drawn straight on the canvas, where nothing is raised, lowered or broken."""
    flat = SHIFTED.sub(lambda match: unicodedata.normalize("NFKC", match[0]), printable(text))
    return flat.replace("\n", " ")


def _stand_in(char: str) -> str:
    if char in LOWERED or char in RAISED:
        return char
    if char in LOOKALIKES:
        return LOOKALIKES[char]
    category = unicodedata.category(char)
    if category.startswith("Z"):
        return " "
    if category in ("Cc", "Cf") or "VARIATION SELECTOR" in unicodedata.name(char, ""):
        return ""
    return f"[U+{ord(char):04X}]"


def width_of(text: str, style: Style) -> float:
    return sum(map(fonts.widths(style.font).get, text, repeat(SHIFTED_WIDTH))) * style.size / 1000


def wrap(text: object, width: float, style: Style) -> list[str]:
    """Lines no wider than `width`. Words and numbers stay whole unless one alone is too wide."""
    lines: list[str] = []
    for paragraph in printable(text).strip().split("\n"):
        if width_of(paragraph, style) <= width:
            lines.append(paragraph)
            continue
        line, used = "", 0.0
        for word in UNBREAKABLE.findall(paragraph):
            needed = width_of(word, style)
            if used + needed <= width:
                line, used = line + word, used + needed
                continue
            for piece in _fitting(word, width, style):
                if line and used + width_of(piece.rstrip(), style) > width:
                    lines.append(line.rstrip())
                    line, used = "", 0.0
                line += piece
                used += width_of(piece, style)
        lines.append(line.rstrip())
    return lines


def _fitting(word: str, width: float, style: Style) -> list[str]:
    """A word too wide for a line is cut between its parts, so that 2500 never reads as 250."""
    if width_of(word.rstrip(), style) <= width:
        return [word]
    parts = re.findall(r"[\w.]*[^\w.] *|[\w.]+", word)
    return [each for part in parts for each in ([part] if width_of(part, style) <= width else part)]


def shrink_to_fit(text: str, width: float, style: Style) -> Style:
    """The style, made smaller if need be, in which `text` takes one line."""
    needed = width_of(text, style)
    return style if needed <= width else style.but(size=style.size * width / needed * 0.999)


def prose(
    text: object, width: float, style: Style, *, before: float = 0, after: float = 0
) -> XPreformatted:
    """A paragraph that can run over a page break."""
    return typeset(wrap(text, width, style), style, before=before, after=after)


def typeset(lines: list[str], style: Style, *, before: float = 0, after: float = 0) -> Any:
    markup = SHIFTED.sub(_shift, escape("\n".join(lines)))
    return XPreformatted(markup, _paragraph_style(style, before, after))


def _shift(match: re.Match[str]) -> str:
    tag = "sub" if match[1] else "super"
    return f'<{tag} rise="25%" size="70%">{unicodedata.normalize("NFKC", match[0])}</{tag}>'


@cache
def _paragraph_style(style: Style, before: float, after: float) -> ParagraphStyle:
    return ParagraphStyle(
        "text",
        fontName=style.font,
        bulletFontName=style.font,
        fontSize=style.size,
        leading=style.leading,
        textColor=style.color,
        alignment={"LEFT": TA_LEFT, "CENTER": TA_CENTER, "RIGHT": TA_RIGHT}[style.align],
        spaceBefore=before,
        spaceAfter=after,
    )
