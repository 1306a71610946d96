"""A station may hide pass and fail, so that nobody can steer a test's readings by its result.

static/field/withholding.js does the same on the tablet, where it also knows what is not saved yet.
"""

from collections.abc import Sequence
from dataclasses import replace

from appraisal.applications.models import Machine
from outlines.rules.expressions import Values
from outlines.rules.labels import BLANK
from outlines.rules.results import Result, Status
from outlines.rules.rule import Rule

from .book import Book


def shown(book: Book, machine: Machine, results: Sequence[Result]) -> tuple[list[Result], bool]:
    """What may be seen of the results, and whether a test among them is withheld.

    That is one which still lacks readings of its own.
    """
    if not book.hides_results:
        return list(results), False
    values, outline = book.judge_of(machine).values, book.outline
    lacks = {each.key: _lacking(each, outline.rules[each.key], values) for each in results}
    unfinished = {
        each.procedure
        for each in results
        if any(slot.path in lacks[each.key] for slot in outline.procedures[each.procedure].slots)
    }
    found = (_veiled(r, bool(lacks[r.key])) if r.procedure in unfinished else r for r in results)
    return [each for each in found if each], bool(unfinished)


def _lacking(result: Result, rule: Rule, values: Values) -> set[str]:
    """A result can fail before all of its readings are there."""
    if result.external or result.status is Status.NOT_APPLICABLE:
        return set()
    gaps = values.gaps([*rule.tests, *rule.needs])
    return {*result.missing, *(path for gap in gaps if not gap.absent for path in gap.missing)}


def _veiled(result: Result, is_lacking: bool) -> Result | None:
    """Whether it passes or fails makes no difference to what is left of it."""
    if result.status is Status.NOT_APPLICABLE:
        return result
    bare = replace(result, value=None, shown=BLANK, limit=BLANK, formula=BLANK, working=BLANK)
    if result.status is Status.INVALID:
        return bare
    if is_lacking or result.warnings:
        return replace(bare, status=Status.MISSING if is_lacking else Status.INFO, reason=BLANK)
    return None
