"""What the demo holds: a report for each outline, a failed one, and work at every stage."""

from collections.abc import Callable, Iterator
from itertools import count, cycle

from django.db import transaction
from django.test.utils import override_settings

from appraisal.accounts import office
from appraisal.accounts.models import Station
from appraisal.errors import Refused
from appraisal.jobs import queue
from appraisal.station import installation
from fieldtests.instruments import examples as instruments
from fieldtests.services import recording
from outlines import registry
from outlines.rules.records import Record

from . import cast, records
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
                queue.drain()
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
    instruments.equip(people.administrator)
    outlines = [registry.examples(outline.key) for outline in registry.newest()]
    letters = (chr(ord("A") + number % 26) for number in count())
    turns = cycle(outlines)

    def up_to(step: str, record: Record) -> Journey:
        return Journey(people, record).through(step)

    def another(record: Record | None = None) -> Record:
        return records.renamed(records.tested_today(record or next(turns).passing()), next(letters))

    for examples in outlines:
        is_last = examples is outlines[-1]
        record = records.with_covered_model(records.tested_today(examples.passing()))
        yield up_to("archive" if is_last else "sign", record)
    failed = up_to("sign", another(outlines[0].failing()))
    failed.protest()
    yield failed

    yield up_to("approve", another())
    corrected = up_to("test", another())
    _correct_a_slip(corrected)
    yield corrected.through("hand_in")
    for step in ("test", "assign", "accept", "submit", "declare"):
        yield up_to(step, another())
    for ending in (Journey.send_back, Journey.reject, Journey.withdraw):
        journey = up_to("submit", another())
        ending(journey)
        yield journey


def _correct_a_slip(journey: Journey) -> None:
    """So that the review page has a correction to show."""
    typed = {path: "DEMO-0007" for path in journey.record.values if path.endswith(".serial_number")}
    machine, inspector = journey.application.main, journey.cast.inspector
    recording.save(machine, inspector, typed, reason="出厂编号抄录有误，已对照铭牌更正。")
