"""Kinds of value. A kind reads what was typed, stores it as JSON and words it for people.

`parse` gives the value that formulas use (Fraction, str, bool, frozenset or a list of these),
None for a blank and `SLASH` for "not applicable". `parse(dump(value))` is always `value`.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar

from . import typed
from .arithmetic import exact, plain
from .labels import BLANK, COMMA, Label
from .typed import Unreadable
from .units import UNITS, suffix

SLASH = "/"
OTHER = "other"

# Why a value that can be read cannot be true, and the sentences that a form makes of that.
PROBLEMS = {
    "not_positive": Label("应大于 0", "must be above 0"),
    "below": Label("不能小于 {n}", "cannot be below {n}"),
    "above": Label("不能大于 {n}", "cannot be above {n}"),
    "not_whole": Label("应为整数", "must be a whole number"),
    "too_many": Label("应为 {wanted} 个，现有 {found} 个", "should number {wanted}, not {found}"),
    "rows": Label("{rows}：{problem}", "{rows}: rows {problem}"),
    "refused": Label("{problem}。", "This {problem}."),
    "slash": Label("此项不能填“/”。", "“/” is not an answer here."),
}


class Kind:
    name: ClassVar[str]
    depth: ClassVar[int] = 0  # 1 where formulas see a list
    unit: str = ""

    def parse(self, raw: Any) -> Any:
        if isinstance(raw, str) and not raw[:1].isdigit():
            if not raw.strip():
                return None
            if typed.means_not_applicable(raw) or (typed.means_none(raw) and self._is_slash(raw)):
                return SLASH
        return None if raw is None else self._parse(raw)

    def _is_slash(self, none: str) -> bool:
        """Whether a word for "none" is stored as "/". Text keeps it, and its field decides."""
        return False

    def dump(self, value: Any) -> Any:
        return value if value is None or value is SLASH else self._dump(value)

    def clean(self, raw: Any) -> Any:
        """What was typed, as the JSON that a sheet stores."""
        return self.dump(self.parse(raw))

    def show(self, value: Any) -> Label:
        """A parsed value in words, without its unit."""
        if value is None:
            return BLANK
        return Label(SLASH) if value is SLASH else self._show(value)

    def describe(self, stored: Any) -> Label:
        """A stored value in words, with its unit."""
        value = self.parse(stored)
        return self.show(value) + ("" if value is None or value is SLASH else suffix(self.unit))

    def impossible(self, value: Any) -> Label | None:
        """Why a readable value cannot be a true one."""
        return None

    def _parse(self, raw: Any) -> Any:
        raise NotImplementedError

    def _dump(self, value: Any) -> Any:
        return value

    def _show(self, value: Any) -> Label:
        return Label(str(value))


def _digits(raw: Any) -> str:
    """A JSON number as the digits that were written."""
    if isinstance(raw, str):
        return raw
    if isinstance(raw, bool) or not isinstance(raw, int | float | Decimal):
        raise Unreadable("no_number", raw)
    if isinstance(raw, int) and abs(raw) >= 10**typed.MOST_DIGITS:
        raise Unreadable("too_large", "…")
    return str(raw)


@dataclass(frozen=True)
class Number(Kind):
    """`usual` is the span outside which a value is probably a slip of the unit."""

    name = "number"
    unit: str = ""
    least: int | None = 0
    most: int | None = None
    positive: bool = False
    whole: bool = False
    usual: tuple[int | str, int | str] | None = None
    promised: bool = False  # "≥4" reads as 4

    @cached_property
    def usual_ends(self) -> list[Fraction]:
        return [Fraction(end) for end in self.usual or ()]

    def parse(self, raw: Any) -> Any:
        stored = typed.as_stored(raw) if type(raw) is str else None
        return super().parse(raw) if stored is None else stored

    def _is_slash(self, none: str) -> bool:
        return True

    def _parse(self, raw: Any) -> Fraction:
        digits = raw if type(raw) is str else _digits(raw)
        return (typed.lower_bound if self.promised else typed.number)(digits, self.unit)

    def _dump(self, value: Fraction) -> str:
        digits = exact(value)
        if digits is not None and len(digits) <= typed.MOST_DIGITS:
            return digits
        # 200 s is no finite decimal of minutes, so it is kept in a unit where it is one.
        own = UNITS[self.unit]
        written = [
            f"{digits} {unit.spellings[0]}"
            for unit in UNITS.values()
            if unit.dimension == own.dimension and (digits := exact(value * own.size / unit.size))
            if len(digits) <= typed.MOST_DIGITS
        ]
        if not written:
            raise Unreadable("too_large", plain(value))
        return min(written, key=len)

    def _show(self, value: Fraction) -> Label:
        return Label(exact(value) or plain(value))

    def impossible(self, value: Fraction) -> Label | None:
        above, below = value.as_integer_ratio()
        if self.positive and above <= 0:
            return PROBLEMS["not_positive"]
        if self.least is not None and above < self.least * below:
            return PROBLEMS["below"].format(n=self.least)
        if self.most is not None and above > self.most * below:
            return PROBLEMS["above"].format(n=self.most)
        if self.whole and below != 1:
            return PROBLEMS["not_whole"]
        return None


@dataclass(frozen=True)
class Count(Number):
    name = "count"
    whole: bool = True


@dataclass(frozen=True)
class Numbers(Kind):
    """Several numbers in one cell."""

    depth = 1
    separator: ClassVar[Label] = COMMA
    element: Number

    def __post_init__(self) -> None:
        object.__setattr__(self, "unit", self.element.unit)

    def _is_slash(self, none: str) -> bool:
        return True

    def _elements(self, raw: Any) -> list[Any]:
        if len(raw) > typed.LONGEST_SERIES:
            raise Unreadable("too_long", raw)
        return [None if each is SLASH else each for each in map(self.element.parse, raw)]

    def _dump(self, value: list[Any]) -> list[Any]:
        return [self.element.dump(each) for each in value]

    def _show(self, value: list[Any]) -> Label:
        return self.separator.join(self.element.show(each) or Label("—") for each in value)

    def impossible(self, value: list[Any]) -> Label | None:
        for each in value:
            if each is not None and (problem := self.element.impossible(each)):
                return problem
        return None


@dataclass(frozen=True)
class Size(Numbers):
    name = "size"
    separator = Label("×")
    parts: tuple[int, ...] = (3,)

    def _parse(self, raw: Any) -> list[Any]:
        if not isinstance(raw, list):
            return typed.size(_digits(raw), self.unit, self.parts)
        if len(raw) not in self.parts:
            raise Unreadable("size", raw)
        return self._elements(raw)


@dataclass(frozen=True)
class Range(Numbers):
    name = "range"
    separator = Label("～")

    def _parse(self, raw: Any) -> list[Any]:
        if not isinstance(raw, list):
            return typed.span(_digits(raw), self.unit)
        if len(raw) != 2:
            raise Unreadable("no_range", raw)
        ends = self._elements(raw)
        if None not in ends and ends[0] > ends[1]:
            raise Unreadable("reversed", raw)
        return ends


@dataclass(frozen=True)
class Series(Numbers):
    """Readings in the order taken: exactly `count`, or as many as there are."""

    name = "series"
    count: int | None = None

    def _parse(self, raw: Any) -> list[Any] | None:
        if isinstance(raw, list):
            return self._elements(raw) or None
        return typed.series(_digits(raw), self.unit)

    def impossible(self, value: list[Any]) -> Label | None:
        if self.count and len(value) > self.count:
            return too_many(self.count, len(value))
        return super().impossible(value)


def too_many(wanted: int, found: int) -> Label:
    return PROBLEMS["too_many"].format(wanted=wanted, found=found)


@dataclass(frozen=True)
class Gears(Series):
    """One value for each gear or step, in any order, and never a range."""

    name = "gears"

    def _parse(self, raw: Any) -> list[Any] | None:
        values = super()._parse(raw)
        return values and sorted(values, key=lambda value: (value is None, value or 0))


@dataclass(frozen=True)
class Text(Kind):
    name = "text"
    longest: int = 100
    multiline: bool = False

    def _parse(self, raw: Any) -> str | None:
        if type(raw) is str and len(raw) <= self.longest and typed.is_plain_text(raw):
            return raw
        if isinstance(raw, bool) or not isinstance(raw, str | int | Decimal | float):
            raise Unreadable("text", raw)
        text = _digits(raw).replace("\r\n", "\n").strip()
        if len(text) > self.longest:
            raise Unreadable("too_many_characters", text, n=self.longest)
        if re.search("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff]", text):
            raise Unreadable("text", text.replace("\x00", ""))
        if not typed.fold(text):
            return None
        return text if self.multiline else re.sub("[\t\n]+", " ", text)


@dataclass(frozen=True)
class Date(Kind):
    """Kept as year-month-day text, which sorts as the days do."""

    name = "date"

    def _parse(self, raw: Any) -> str:
        if isinstance(raw, bool) or not isinstance(raw, str | int):
            raise Unreadable("date", raw)
        return typed.day(_digits(raw)).isoformat()


@dataclass(frozen=True)
class YesNo(Kind):
    name = "yes_no"
    words: ClassVar[dict[str, bool]] = {
        **dict.fromkeys(["true", "yes", "y", "是", "符合", "合格", "√", "✓"], True),
        **dict.fromkeys(["false", "no", "n", "否", "不符合", "不合格", "×", "✗"], False),
    }
    yes: Label = field(default=Label("是", "Yes"))
    no: Label = field(default=Label("否", "No"))

    def _parse(self, raw: Any) -> bool:
        if isinstance(raw, bool):
            return raw
        answer = self.names().get(typed.fold(raw)) if isinstance(raw, str) else None
        if answer is None:
            raise Unreadable("yes_no", raw)
        return answer

    def names(self) -> dict[str, bool]:
        """Every folded way of answering."""
        own = {self.yes.zh: True, self.yes.en: True, self.no.zh: False, self.no.en: False}
        return self.words | {typed.fold(word): answer for word, answer in own.items()}

    def _show(self, value: bool) -> Label:
        return self.yes if value else self.no


@dataclass(frozen=True)
class Choice(Kind):
    """One of `options`, named by its key, by either of its labels, or by one of `aliases`.

    `slash_means` is an option such as "none", where "/" is only another way of choosing it.
    """

    name = "choice"
    options: dict[str, Label]
    aliases: dict[str, str] = field(default_factory=dict)
    slash_means: str = field(default="", kw_only=True)

    def parse(self, raw: Any) -> Any:
        # A key, which is what a sheet stores, is no way of writing "/".
        value = self._parse(raw) if type(raw) is str and raw in self.options else super().parse(raw)
        return self.slash_means if value is SLASH and self.slash_means else value

    def _is_slash(self, none: str) -> bool:
        return typed.fold(none) not in self.names()

    def _parse(self, raw: Any) -> Any:
        if not isinstance(raw, str):
            raise Unreadable("choice", raw)
        if raw in self.options:
            return raw
        names = self.names()
        if typed.fold(raw) not in names:
            raise Unreadable("choice", raw)
        return names[typed.fold(raw)]

    def names(self) -> dict[str, str]:
        """Every folded name of an option, with its key."""
        names = {name: key for key, o in self.options.items() for name in (key, o.zh, o.en)}
        if OTHER in self.options:
            names |= {"其它": OTHER, "其他": OTHER}
        return {typed.fold(name): key for name, key in (names | self.aliases).items()}

    def _show(self, value: Any) -> Label:
        return self.options[value]


@dataclass(frozen=True)
class Choices(Choice):
    """One or more of `options`."""

    name = "choices"

    def _parse(self, raw: Any) -> frozenset[str] | None:
        named = re.split("[、,，;；\n]", raw) if isinstance(raw, str) else raw
        if not isinstance(named, list):
            raise Unreadable("choice", raw)
        return frozenset(Choice._parse(self, each) for each in named if each != "") or None

    def _dump(self, value: frozenset[str]) -> list[str]:
        return [key for key in self.options if key in value]

    def _show(self, value: frozenset[str]) -> Label:
        return COMMA.join(self.options[key] for key in self._dump(value))


def or_other(**options: Label) -> dict[str, Label]:
    """The options and "other", for which a spec table then asks the text."""
    return {**options, OTHER: Label("其他", "Other")}
