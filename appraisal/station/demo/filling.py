"""What the demo holds: a report for each outline, a failed one, and work at every stage."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import timedelta
from itertools import count, cycle

from django.db import transaction
from django.test.utils import override_settings
from django.utils import timezone

from appraisal.accounts import office
from appraisal.accounts.models import Station
from appraisal.errors import Refused
from appraisal.station import installation
from outlines import registry
from outlines.rules.kinds import Date
from outlines.rules.records import Record

from . import cast
from .journey import Cast, Journey

REAL_DATA = (
    "This installation holds real data, and the demo is never mixed with it. "
    "Use `serve --demo`, or set APPRAISAL_DATA_DIR to a new folder."
)


def fill(tell: Callable[[str], object]) -> None:
    """All or nothing, so an interrupted start leaves no half demo. A filled one stays as it is."""
    if _is_filled():
        installation.prepare()
        return
    tell("Making the demo's keys and accounts")
    installation.prepare()
    # A passphrase that is printed on the screen gains nothing from being slow to guess.
    with override_settings(SIGNING_SCRYPT_COST=2**10), transaction.atomic():
        office.lock_station()
        if not _is_filled():
            for journey in _journeys(cast.create()):
                made = journey.application
                tell(f"  {made.outline_key}: {made.stage}")


def _is_filled() -> bool:
    """Raises Refused for a real station, before anything of it is migrated."""
    if not installation.has_data():
        return False
    if not Station.objects.filter(is_demo=True).exists():
        raise Refused(REAL_DATA)
    return True


def _journeys(people: Cast) -> Iterator[Journey]:
    outlines = [registry.examples(outline.key) for outline in registry.newest()]
    letters = (chr(ord("A") + number % 26) for number in count())
    turns = cycle(outlines)

    def up_to(step: str, record: Record | None = None) -> Journey:
        named = _lettered(record or next(turns).passing(), next(letters))
        return Journey(people, _today(named)).through(step)

    for examples in outlines:
        yield Journey(people, _today(examples.passing())).through("sign")
    yield up_to("archive", outlines[0].failing())
    for step in ("approve", "hand_in", "test", "assign", "accept", "submit", "declare"):
        yield up_to(step)
    for ending in (Journey.send_back, Journey.reject, Journey.withdraw):
        journey = up_to("submit")
        ending(journey)
        yield journey


def _lettered(record: Record, letter: str) -> Record:
    """The same machine under another model name, so that the lists can be told apart."""
    path = record.outline.spec.model_path
    name = record.values[path]
    values = {
        key: name + letter if value == name else value for key, value in record.values.items()
    }
    return replace(record, values=values)


def _today(record: Record) -> Record:
    """The same machine, built three months ago and tested today."""
    today, slots = timezone.localdate(), record.outline.slots
    dates = {
        path: str(today - timedelta(days=90 if path.endswith(".made_on") else 0))
        for path in record.values
        if isinstance(slots[path].kind, Date)
    }
    return replace(record, values={**record.values, **dates})
