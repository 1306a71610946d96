"""Compares two runs: what two tablets each added to one series or table, unseen by the other."""

import json
from difflib import SequenceMatcher
from operator import eq
from typing import Any

from outlines.rules.fields import Slot
from outlines.rules.typed import LONGEST_SERIES

from .additions import size_of

#: Two copies of one run agree in at least this share of their readings, slips and all.
LEAST_AGREEMENT = 0.6
#: Fewer equal readings than this, out of step, are put down to chance.
BEYOND_CHANCE = 3


def room_in(slot: Slot) -> int:
    return size_of(slot) or LONGEST_SERIES


def starts_with(whole: list[Any], part: list[Any]) -> bool:
    return whole[: len(part)] == part


def are_alike(mine: list[Any], theirs: list[Any]) -> bool:
    """Whether they may be the same readings, written down twice.

    Either may have begun later, ended sooner, skipped a reading or miscopied one.
    """
    shorter = min(len(mine), len(theirs))
    if not shorter:
        return False
    if _in_step(mine, theirs) >= LEAST_AGREEMENT * shorter:
        return True
    blocks = _matcher(mine, theirs).get_matching_blocks()[:-1]
    if any(block.size == shorter > 1 for block in blocks):
        return True
    overlaps = range(BEYOND_CHANCE, shorter)
    if any(mine[:n] == theirs[-n:] or theirs[:n] == mine[-n:] for n in overlaps):
        return True
    equal = sum(block.size for block in blocks)
    if equal < BEYOND_CHANCE:
        return False
    first, last = blocks[0], blocks[-1]
    stretch = max(last.a - first.a, last.b - first.b) + last.size
    return equal >= LEAST_AGREEMENT * max(shorter, stretch)


def only_in(mine: list[Any], theirs: list[Any]) -> list[Any]:
    """If they are one run: the readings that `theirs` has no figure for, equal or not."""
    matcher = _matcher(mine, theirs)
    if _in_step(mine, theirs) >= sum(block.size for block in matcher.get_matching_blocks()):
        return mine[len(theirs) :]
    return [
        reading
        for _how, start, end, their_start, their_end in matcher.get_opcodes()
        for reading in mine[start + their_end - their_start : end]
    ]


def without(whole: list[Any], part: list[Any]) -> list[Any] | None:
    """Takes out each of `part`, from the end and in its order. None if some are not there."""
    left, rest = list(part), []
    for reading in reversed(whole):
        if left and reading == left[-1]:
            left.pop()
        else:
            rest.append(reading)
    return None if left else rest[::-1]


def _in_step(mine: list[Any], theirs: list[Any]) -> int:
    return sum(map(eq, mine, theirs))


def _matcher(*runs: list[Any]) -> SequenceMatcher[str]:
    mine, theirs = ([json.dumps(each, sort_keys=True) for each in run] for run in runs)
    return SequenceMatcher(None, mine, theirs, autojunk=False)
