"""The names of the backups in the station's folder, and which of them stay."""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path

from django.conf import settings

from . import container
from .taking import DAMAGED_SUFFIX

MONTHS = 3
SCHEMAS = 2
DAMAGED = 2


def name(mark: str, at: datetime, migrations: int | None = None, *, damaged: bool = False) -> str:
    """`migrations` counts those that the database has, for a backup taken before further ones."""
    occasion = "" if migrations is None else f"-before-migration-{migrations}"
    ending = DAMAGED_SUFFIX if damaged else ""
    return f"appraisal-{mark}-{at:%Y%m%d-%H%M%S}{occasion}.backup{ending}"


def discard_leftovers(folder: Path, mark: str) -> None:
    """Of a process that was killed while writing. The caller holds the journal's lock."""
    for partial in folder.glob(f"{container.PARTIAL}appraisal-{mark}-*"):
        partial.unlink(missing_ok=True)


def rotate(newest: Path, mark: str) -> None:
    """A copy pushes out only others of its own sort, so a damaged one never a good one."""
    pattern = re.compile(
        rf"appraisal-{mark}-(?P<day>\d{{8}})-\d{{6}}(?P<schema>-before-migration-\d+)?"
        rf"\.backup(?P<damaged>{re.escape(DAMAGED_SUFFIX)})?"
    )
    sorts = defaultdict(list)
    # The one just taken leads, even if the clock has been set back.
    others = sorted({each.name for each in newest.parent.iterdir()} - {newest.name}, reverse=True)
    for found in filter(None, map(pattern.fullmatch, [newest.name, *others])):
        sorts[bool(found["schema"]), bool(found["damaged"])].append(found)
    own = next(iter(sorts.values()))
    for spent in {each.string for each in own} - set(_staying(own)):
        (newest.parent / spent).unlink(missing_ok=True)


def _staying(copies: list[re.Match[str]]) -> Iterator[str]:
    """Counted, not aged: a station that was off for a year loses none by it."""
    if copies[0]["schema"]:
        # One for each schema, so that a migration which fails at every start pushes out nothing.
        yield from _first_of_each([(each["schema"], each.string) for each in copies])[:SCHEMAS]
        return
    days = _first_of_each([(each["day"], each.string) for each in copies])
    if copies[0]["damaged"]:
        yield from days[:DAMAGED]
        return
    yield from days[: settings.BACKUP_DAYS]
    months = _first_of_each([(each["day"][:6], each.string) for each in copies])
    yield from months[: MONTHS + 1]  # This month's is today's.


def _first_of_each(pairs: list[tuple[str, str]]) -> list[str]:
    firsts: dict[str, str] = {}
    for group, copy in pairs:
        firsts.setdefault(group, copy)
    return list(firsts.values())
