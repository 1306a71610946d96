"""Finds the items of a spec table by the names that a file gives its rows."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import combinations, product

from ..rules.items import Item
from ..rules.kinds import Choice
from ..rules.labels import Label
from ..rules.spec import Spec
from ..rules.typed import fold, tidy
from ..rules.units import HORSEPOWER, SPELLINGS

LONGEST_NAME = 200
_SAME = {"形式": "型式", "类型": "型式", "其它": "其他", "启动": "起动", "电动机": "电机"}
_NUMBERED = re.compile(r"^\(?[0-9]{1,2}(?:\.[0-9]{1,2})* ?[.、)]? ?(?=[^0-9])")
_NOISE = re.compile(
    r"\((?:如有|iffitted|ifany)\)"
    r"|(?<=[\u4e00-\u9fff)])[a-c](?=[\u4e00-\u9fff]|$)"  # a footnote's letter
    r"|(?<=[长宽高距数lwh])[x](?=[长宽高节lwh])"
)


@lru_cache(maxsize=4096)
def key(name: str) -> str:
    """A name without what varies between files: width, spaces, punctuation and a few spellings."""
    text = _NOISE.sub("", fold(_NUMBERED.sub("", tidy(name[:LONGEST_NAME]))))
    for written, meant in _SAME.items():
        text = text.replace(written, meant)
    return re.sub(r"[\W_]", "", text)


def unit_spelling(text: str) -> str:
    """A unit as SPELLINGS has it: "（°）" is °, and "mm×mm×mm" is mm."""
    text = fold(text[:LONGEST_NAME]).rstrip(".。")
    text = re.sub(r"^[(\[【](.+)[)\]】]$", r"\1", text)
    text = re.sub(r"[·•.]?(min|h|s)-1$", r"/\1", text)
    return re.sub(r"^(.+?)(?:[×x*]\1)+$", r"\1", text).replace("^", "")


def is_unit(text: str) -> bool:
    return (spelling := unit_spelling(text)) in SPELLINGS or spelling in HORSEPOWER


@lru_cache(maxsize=4096)
def without_unit(name: str) -> tuple[str, str]:
    """ "轴距（mm）", "轴距/mm" and "轴距 mm" as the name and the unit."""
    text = tidy(name[:LONGEST_NAME]).rstrip(" :")
    for gap in re.finditer(r"[ ,/]|(?=[(\[【])|(?<=[\u4e00-\u9fff)])(?=[a-z°])", text):
        if gap.start() and is_unit(text[gap.end() :]):
            return text[: gap.start()], text[gap.end() :]
    return name, ""


@dataclass(frozen=True)
class Target:
    """What one printed row stands for. Several items may share its cell."""

    label: Label
    items: tuple[Item, ...]
    is_grouped: bool
    ticked: str = ""  # a choice that the row's name has made already


class Names:
    """Every name of every row: alone or with the groups that it stands in, in either language."""

    def __init__(self, spec: Spec) -> None:
        self._targets: dict[str, list[Target]] = {}
        self.groups: set[str] = set()
        self._others = {i.other_text.label for i in spec.items if i.other_text is not None}
        shared: dict[tuple[Label, Label], list[Item]] = {}
        for item in spec.items:
            outer = [each for each in (item.group, item.heading) if each]
            self._add(outer, item.label, item.aliases, [item])
            if item.heading:
                shared.setdefault((item.group, item.heading), []).append(item)
        for (group, heading), items in shared.items():
            outer = [group] if group else []
            self._add(outer, heading, (), items)
            # A row named 喷幅 stands for 水平射程或喷幅 with that box ticked.
            kinds = [item.kind for item in items if isinstance(item.kind, Choice)]
            for option in (option for kind in kinds for option in kind.options.values()):
                if option.zh in heading.zh.split("或"):
                    self._add(outer, Label(option.zh), (), items, ticked=option.zh)

    def _add(
        self,
        outer: list[Label],
        label: Label,
        aliases: Sequence[str],
        items: list[Item],
        ticked: str = "",
    ) -> None:
        others = [item.other_text for item in items if item.other_text is not None]
        full = Label(" · ").join([*outer, label])
        target = Target(full, tuple(dict.fromkeys(items + others)), bool(outer), ticked)
        groups = [_spellings([each.zh, each.en]) for each in outer]
        self.groups.update(*groups)
        # Without its bracket, "Cutter (other: say what)" would be the cutter itself.
        written = [label.zh, label.en, *aliases]
        own = set(map(key, written)) if label in self._others else _spellings(written)
        names = set(own)
        for count in range(1, len(groups) + 1):
            for chosen in combinations(groups, count):
                names |= {"".join(parts) for parts in product(*chosen, own)}
                names |= {"".join(parts) for parts in product(own, *chosen)}
        for name in names:
            self._targets.setdefault(name, []).append(target)

    def knows(self, name: str) -> bool:
        keys = {key(name), key(without_unit(name)[0])}
        return any(each in self._targets or each in self.groups for each in keys)

    def find(self, names: Sequence[str], above: Sequence[str] = ()) -> tuple[list[Target], str]:
        """The rows that a row's own names may mean, and the unit that its name ends with.

        `above` are the groups that earlier rows named. They only choose among equal names.
        """
        *outer, last = names
        for name, unit in ((last, ""), without_unit(last)):
            own = "".join(map(key, [*outer, name]))
            if found := self._targets.get(own):
                for start in range(len(above)):
                    narrowed = self._targets.get("".join(map(key, above[start:])) + own, [])
                    if narrowed := [target for target in narrowed if target in found]:
                        return narrowed, unit
                plain = [target for target in found if not target.is_grouped]
                return plain if len(plain) == 1 else found, unit
        return [], ""

    def is_within(self, target: Target, group: str) -> bool:
        item = target.items[0]
        labels = (text for each in (item.group, item.heading) for text in (each.zh, each.en))
        return key(group) in _spellings(labels)


@cache
def names_of(spec: Spec) -> Names:
    return Names(spec)


def _spellings(names: Iterable[str]) -> set[str]:
    keys = {key(each) for name in names for each in _with_and_without_brackets(name)}
    return (keys | {each.removeprefix("配套") for each in keys}) - {""}


def _with_and_without_brackets(name: str) -> Iterator[str]:
    pieces = re.split(r"(\([^()]*\))", tidy(name))
    choices = [(piece, "") if piece.startswith("(") else (piece,) for piece in pieces]
    return ("".join(parts) for parts in product(*choices))
