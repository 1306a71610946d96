"""The history of an edition's rules. An outline's folder lists it in `releases.py`:

    RELEASES = {"2021": [Release("0ccb37a563a4a20a"), Release("5d1f…", [WAIVERS, CHOP_LENGTH])]}

A correction of the shared core is declared once, and listed by each outline that it touches.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Any

from .rules.labels import Label

#: Stands among the result keys for the decision on a covered model or a variant as a whole.
MODELS = "models"


@dataclass(frozen=True)
class Correction:
    """What was misread, and patterns of the result keys that it can change, as "safety.*".

    moves: patterns of how it changes their status, as "missing>fail".
    needs: a part that a record must have for it to matter, as "external".
    """

    text: Label
    results: Sequence[str] = ("*",)
    moves: Sequence[str] = ("*",)
    needs: str = "outline"

    def explains(self, key: str, before: str, after: str, record: Mapping[str, Any]) -> bool:
        is_moved = any(fnmatchcase(f"{before}>{after}", each) for each in self.moves)
        return is_moved and self.needs in record and self.bears_on([key])

    def bears_on(self, keys: Iterable[str]) -> bool:
        return any(fnmatchcase(key, pattern) for key in keys for pattern in self.results)


@dataclass(frozen=True)
class Release:
    """`rules` is their digest. Each release but the first says what it corrected."""

    rules: str
    corrections: Sequence[Correction] = ()


def corrections_between(releases: Sequence[Release], old: str, new: str) -> list[Correction]:
    """All that is recorded after `old`, up to `new` if that is recorded itself."""
    digests = [release.rules for release in releases]
    if old not in digests:
        return []
    end = digests.index(new) + 1 if new in digests else None
    later = releases[digests.index(old) + 1 : end]
    return [correction for release in later for correction in release.corrections]


def problems(releases: Sequence[Release], keys: Iterable[str]) -> Iterator[str]:
    """What is wrong with the history of an edition whose results now have these keys."""
    if len({release.rules for release in releases}) < len(releases):
        yield "Two releases have the same digest, so their reports cannot be told apart."
    for release in releases[1:]:
        if not release.corrections:
            yield f"Release {release.rules} does not say what it corrected."
        for each in release.corrections:
            if not (each.text.zh and each.text.en) or each.text.zh == each.text.en:
                yield f"A correction of release {release.rules} lacks one of its two languages."
            if isinstance(each.results, str):
                yield f"The results of “{each.text.en}” should be a list of patterns."
    known = [*keys, MODELS]
    for each in releases[-1].corrections if releases else ():
        if not each.bears_on(known):
            yield f"No result matches the patterns of “{each.text.en}”."
