"""What an outline's text holds besides its rules: its terms, and the list of its clauses."""

from collections.abc import Sequence
from dataclasses import dataclass

from .labels import Label


@dataclass(frozen=True)
class Definition:
    """A term, in the station's words. `clause` is where the text defines or explains it."""

    clause: str
    term: Label
    meaning: Label


@dataclass(frozen=True)
class Clause:
    """A numbered clause, a table or an appendix, as the clause map lists it.

    The rules that cite it are found by its number. `rules` adds others, by key or by a pattern
    such as `safety.*`. `parts` names what else of the declaration carries it out (see
    `outlines.clause_map.PARTS`). `note` says, in English, why it needs no rule or what is unusual.
    """

    number: str
    title: Label
    rules: Sequence[str] = ()
    parts: Sequence[str] = ()
    note: str = ""
