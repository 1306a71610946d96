"""The one parser of values as people type them. What could mean two things is refused.

static/outlines/typed.js does the same on the tablet; a test holds the two together.
"""

import re
import unicodedata
from datetime import date
from fractions import Fraction

from .labels import Label
from .units import HORSEPOWER, SPELLINGS, UNITS, Unit

LARGEST = 10**9
MOST_DIGITS = 30
LONGEST_SERIES = 500
LONGEST_ENTRY = 6000

UNREADABLE = Label("“{typed}”{problem}。", "“{typed}” {problem}.")
REFUSALS = {
    "no_number": Label("不是数值，请只填一个数，可带单位", "is not a number; give one number"),
    "too_large": Label("数值过大或位数过多", "is too large, or has too many digits"),
    "too_long": Label("内容过长", "is too long"),
    "too_many_characters": Label("超过 {n} 字", "has more than {n} characters"),
    "horsepower": Label(
        "以马力计，而马力有两种定义，请填写铭牌上的千瓦（kW）数",
        "is in horsepower, which has two definitions; give the nameplate's kW",
    ),
    "comma": Label(
        "中的逗号含义不明：小数请用小数点，多个数值请用同一种符号分隔",
        "has an unclear comma: write decimals with a point, and use one kind of separator",
    ),
    "estimate": Label(
        "是估计值或界限，请填一个确定的数值", "is an estimate or a bound; give one value"
    ),
    "range": Label("是范围，此处只能填一个数值", "is a range, where one value is needed"),
    "several": Label("含有多个数值，此处只能填一个", "holds several values, where one is needed"),
    "unit": Label("的单位无法换算为本项的单位", "has a unit that does not convert to this item's"),
    "size": Label(
        "不是完整的尺寸，请用“×”分隔各数值", "is not a whole size; separate its parts with ×"
    ),
    "no_range": Label("不是范围，请写成“下限～上限”", "is not a range; write it as low～high"),
    "reversed": Label("的下限大于上限", "has its ends reversed"),
    "no_list": Label(
        "含有范围或无法识别的内容，请逐个填写数值，以空格或顿号分隔",
        "holds a range or something unreadable; list each value, separated by spaces",
    ),
    "date": Label("不是有效日期，请按“年-月-日”填写", "is not a date; write year-month-day"),
    "choice": Label("不是可选项之一", "is not one of the choices"),
    "yes_no": Label("应为“是”或“否”", "should be yes or no"),
    "text": Label("不是文字，或含有控制字符", "is not text, or holds control characters"),
    "rows": Label("不是本表的行", "is not a list of this table's rows"),
}


class Unreadable(ValueError):
    """A typed value has no single reading. `reason` says why, quoting it."""

    def __init__(self, code: str, typed: object, **parts: int) -> None:
        quoted = str(typed).encode(errors="replace").decode()
        quoted = quoted if len(quoted) <= 40 else quoted[:40] + "…"
        self.code = code
        self.reason = UNREADABLE.format(typed=quoted, problem=REFUSALS[code].format(**parts))
        super().__init__(self.reason.en)


_DASHES = re.compile("[\u2010-\u2015\u2212\u2500\u30fc\ufe58]")
_INVISIBLE = re.compile("[\u200b-\u200f\u202a-\u202e\u2060\ufeff\u00ad]")
_DECIMAL = r"(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)"
_GROUPED = r"[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+|(?: [0-9]{3})+)(?:\.[0-9]+)?"
_AMOUNT = re.compile(rf"([-+]?(?:{_GROUPED}(?![0-9])|{_DECIMAL}(?:e[-+]?[0-9]+)?)) ?(.*)")
_CANONICAL = re.compile(r"-?[0-9]{1,9}(?:\.[0-9]{1,20})?")
_ONE_NUMBER = re.compile(r"[-+]?[0-9]+,(?:[0-9]{3}\.|[0-9]+(?![0-9.]))")
# A keyboard in Chinese mode puts this comma between readings, and by mistake inside one.
_WIDE_PAIR = re.compile(r"[-+]?(?:[0-9]+，[0-9]{1,2}|[0-9]，[0-9]{3})[^0-9.。，,]*")
# A gauge pads its sign with spaces, and a scale may first say "stable" and "gross" or "net".
_STABLE = re.compile(r"(^| )st,(?:(?:gs|nt),)? ?")
_LOOSE_SIGN = re.compile(r"(^|[ ×~、])([-+]) (?=[0-9.])")
_ESTIMATE = re.compile("约|左右|大概|上下|以上|以下|以内|大于|小于|低于|[≈≥≤><±]|^~|about|approx")
_RANGE = re.compile(r"([-+]?[^-~至到]+?) ?(?:~+|至|到|-+|to) ?([-+]?[^-~至到]+)")
_NAMED_SIDE = re.compile(r"([长宽高])度? ?[:=]? ?([^长宽高]+)")
_TIMES = re.compile("[x*✕╳✖⨯∗](?=[0-9])")
_FIGURE = re.compile(rf"(?:节距|节数|宽度?)?:?({_DECIMAL})\(?(mm|毫米|cm|厘米|节|片|块|links?)?\)?")
_NONE = ("无", "無", "没有", "none")
_NOT_APPLICABLE = re.compile(r"/|\\|-+|不适用|n/a")


def tidy(text: str) -> str:
    """Half width, lower case, single spaces and one kind of dash."""
    if text.isascii():
        return " ".join(text.lower().split())
    text = unicodedata.normalize("NFKC", _INVISIBLE.sub("", text)).lower()
    return " ".join(_DASHES.sub("-", text).replace("〜", "~").split())


def fold(text: str) -> str:
    """What is left of a text when width, case, spaces and kinds of dash are ignored."""
    return tidy(text).replace(" ", "")


def same_text(a: str, b: str) -> bool:
    """As `fold`, and "60*38*150" is "60×38×150": few keyboards have the sign."""
    return _TIMES.sub("×", fold(a)) == _TIMES.sub("×", fold(b))


def as_figures(text: str) -> str:
    """Numbers joined by ×, by value: "6 cm×38 节×150.0" is "60×38×150". Other text is kept."""
    found = [_FIGURE.fullmatch(piece) for piece in _TIMES.sub("×", fold(text)).split("×")]
    if not all(found):
        return text
    values = (Fraction(f[1]) * (10 if f[2] in ("cm", "厘米") else 1) for f in filter(None, found))
    return "×".join(map(str, values))


def means_none(text: str) -> bool:
    """A word that is the same answer as "/"."""
    return len(text) < 20 and not text[:1].isdigit() and fold(text) in _NONE


def means_not_applicable(text: str) -> bool:
    return (
        len(text) < 20
        and not text[:1].isdigit()
        and _NOT_APPLICABLE.fullmatch(fold(text)) is not None
    )


def is_plain_text(text: str) -> bool:
    """It has something to read, and nothing to trim, replace or refuse."""
    return text.isprintable() and text[:1].isalnum() and text[-1] != " "


def as_stored(typed: str) -> Fraction | None:
    """A number in the form that a sheet keeps; None for any other text."""
    if len(typed) <= 9 and typed.isdigit() and typed.isascii():
        return Fraction(int(typed))
    if _CANONICAL.fullmatch(typed):
        whole, _, decimals = typed.partition(".")
        return Fraction(int(whole + decimals), 10 ** len(decimals))
    return None


def number(typed: str, unit: str) -> Fraction:
    stored = as_stored(typed)
    return _convert([_amount(_figures(typed), typed)], unit, typed)[0] if stored is None else stored


def lower_bound(typed: str, unit: str) -> Fraction:
    """A number that may be written as a promise: "≥4" and "4以上" read as 4."""
    text = re.sub(r"^(?:≥|>=|不小于|不低于) ?| ?及?以上$", "", _figures(typed))
    return _convert([_amount(text, typed)], unit, typed)[0]


def size(typed: str, unit: str, parts: tuple[int, ...]) -> list[Fraction]:
    """Numbers joined by ×; or length, width and height by name, in any order."""
    text = _figures(typed)
    if 3 in parts and text.startswith(("长", "宽", "高")):
        named = _NAMED_SIDE.findall(text)
        if sorted(side for side, _ in named) != sorted("长宽高"):
            raise Unreadable("size", typed)
        amounts = {side: _amount(rest.strip(" ,;、×x*"), typed) for side, rest in named}
        values = dict(zip(amounts, _convert(list(amounts.values()), unit, typed), strict=True))
        return [values[side] for side in "长宽高"]
    pieces = re.split("[×x*✕╳]", text)
    if len(pieces) not in parts:
        raise Unreadable("size", typed)
    return _convert([_amount(piece.strip(), typed) for piece in pieces], unit, typed)


def span(typed: str, unit: str) -> list[Fraction]:
    text = _figures(typed)
    if text.startswith("±"):
        half = _convert([_amount(text[1:].strip(), typed)], unit, typed)[0]
        ends = [-half, half]
    elif found := _RANGE.fullmatch(re.sub(r"^\((.*)\) ?([^0-9()]*)$", r"\1\2", text)):
        ends = _convert([_amount(end.strip(), typed) for end in found.groups()], unit, typed)
    else:
        raise Unreadable("no_range", typed)
    if ends[0] > ends[1]:
        raise Unreadable("reversed", typed)
    return ends


def series(typed: str, unit: str) -> list[Fraction]:
    """Numbers apart by spaces, commas, semicolons or 、. A slash may part gears."""
    text = _figures(typed.replace("，", "、"))
    if "，" in typed and _has_wide_pair(typed):
        raise Unreadable("comma", typed)
    text = re.sub(r"(?<=[0-9]) (?=[^-+0-9.,;、/ ])", "", text)  # "95 mm" is one value
    runs = [run.strip(",") for run in re.split(r"[ ;、]+|/(?=[ 0-9])", text) if run.strip(",")]
    # "1,200 1,300" and "92,9 93,2" may be two values or four; "1,050" cannot be 1 and 050.
    # Alone, "1,200" and "92,9" may be one value or two, but "92.5,93" cannot.
    pairs = [run for run in runs if run.count(",") == 1]
    if (pairs and (len(runs) > 1 or _ONE_NUMBER.match(pairs[0]))) or re.search(",0[0-9]", text):
        raise Unreadable("comma", typed)
    pieces = [piece for run in runs for piece in run.split(",") if piece]
    if len(pieces) > LONGEST_SERIES:
        raise Unreadable("too_long", typed)
    if not pieces or re.search(r"[~至到]|[0-9] ?- |[0-9]-", text):
        raise Unreadable("no_list", typed)
    return _convert([_amount(piece, typed) for piece in pieces], unit, typed)


def _has_wide_pair(typed: str) -> bool:
    """“1，23” may be one value or two, unless it stands among others as in “102，98、101”."""
    words = tidy(typed.replace("，", "\0")).replace("\0", "，").split(" ")
    runs = [run for word in words for run in re.split("[、;]", word) if run]
    return any(map(_WIDE_PAIR.fullmatch, words)) or all(map(_WIDE_PAIR.fullmatch, runs))


def day(typed: str) -> date:
    """Year first, since 03/05/2026 is March to some and May to others."""
    found = re.fullmatch(
        r"([0-9]{4})(?:([0-9]{2})([0-9]{2})"
        r"| ?[-/.年] ?([0-9]{1,2}) ?[-/.月] ?([0-9]{1,2}) ?[日号]?)",
        _figures(typed),
    )
    parts = [int(part) for part in found.groups() if part] if found else []
    try:
        if parts and 1900 <= parts[0] <= 2200:
            return date(*parts)
    except ValueError:
        pass
    raise Unreadable("date", typed)


def _figures(typed: str) -> str:
    if len(typed) > LONGEST_ENTRY:
        raise Unreadable("too_long", typed)
    # Folding would turn 10² into 102 and ① into 1; only a unit such as m² may have a power.
    if any(unicodedata.category(c) == "No" for c in re.sub("(?<=[mM])[²³]", "", typed)):
        raise Unreadable("no_number", typed)
    text = _STABLE.sub(r"\1", tidy(typed).replace("。", "."))
    return _LOOSE_SIGN.sub(r"\1\2", text) if _LOOSE_SIGN.match(text) else text


def _amount(text: str, typed: str) -> tuple[Fraction, Unit | None]:
    if _ESTIMATE.search(text):
        raise Unreadable("estimate", typed)
    found = _AMOUNT.fullmatch(text)
    if not found:
        raise Unreadable("no_number", typed)
    digits, rest = re.sub("[, ]", "", found[1]), found[2].replace(" ", "")
    mantissa, _, exponent = digits.partition("e")
    if len(mantissa) > MOST_DIGITS or len(exponent) > 3 or abs(int(exponent or 0)) > MOST_DIGITS:
        raise Unreadable("too_large", typed)
    return Fraction(digits), _unit(rest, typed)


def _unit(rest: str, typed: str) -> Unit | None:
    # A nameplate often adds the horsepower after the kW.
    rest = re.sub(rf"(?<=[w瓦])\({_DECIMAL}(?:{'|'.join(HORSEPOWER)})\)$", "", rest)
    rest = re.sub(r"^\((.+)\)$", r"\1", rest) if not re.match(r"\([0-9]", rest) else rest
    if not rest:
        return None
    if rest in SPELLINGS:
        return SPELLINGS[rest]
    if rest.startswith(HORSEPOWER):
        raise Unreadable("horsepower", typed)
    if rest.startswith(","):
        raise Unreadable("comma", typed)
    if re.search("[-~至到][0-9]", rest):
        raise Unreadable("range", typed)
    raise Unreadable("several" if re.search("[0-9]", rest) else "unit", typed)


def _convert(amounts: list[tuple[Fraction, Unit | None]], unit: str, typed: str) -> list[Fraction]:
    """Into `unit`. A unit written only after the last number goes for all of them."""
    wanted = UNITS[unit]
    shared = None if any(given for _, given in amounts[:-1]) else amounts[-1][1]
    bare = any((given or shared) is None for _, given in amounts)
    values = []
    for value, given in amounts:
        source = given or shared or wanted
        # Beside "6.8m", a bare 2.96 may be metres or the item's own unit.
        if source.dimension != wanted.dimension or (bare and source != wanted):
            raise Unreadable("unit", typed)
        values.append(value * source.size / wanted.size)
    if any(abs(value) >= LARGEST for value in values):
        raise Unreadable("too_large", typed)
    return values
