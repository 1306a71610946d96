"""What the demo holds: a report for each outline, a failed one, and work at every stage."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import count, cycle

from django.db import transaction
from django.test.utils import override_settings

from appraisal.accounts import office
from appraisal.accounts.models import Station
from appraisal.errors import Refused
from appraisal.jobs import queue
from appraisal.station import installation
from fieldtests.instruments import examples as instruments
from fieldtests.services import recording, repeating
from outlines import registry
from outlines.rules.records import Record

from . import cast, records
from .clock import days_ago
from .journey import Cast, Journey

# The day of each step, counted from the application's first.
SCHEDULE = {"declare": 0, "submit": 0, "accept": 4, "assign": 12, "test": 12, "hand_in": 13}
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
            for journey in _journeys():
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


def _journeys() -> Iterator[Journey]:
    with days_ago(40):
        people = cast.create()
        instruments.equip(people.administrator)
    outlines = [registry.examples(outline.key) for outline in registry.newest()]
    letters = (chr(ord("A") + number % 26) for number in count())
    turns = cycle(outlines)

    def another() -> Record:
        return records.renamed(next(turns).passing(), next(letters))

    for number, examples in enumerate(outlines):
        last = "archive" if examples is outlines[-1] else "sign"
        at_first = None if number else examples.failing()
        age = 30 - number % 10
        yield _up_to(last, people, examples.passing(), age, covering=True, at_first=at_first)
    failed = _up_to("sign", people, records.renamed(outlines[0].failing(), next(letters)), 20)
    failed.protest()
    yield failed

    yield _up_to("approve", people, another(), 16)
    corrected = _up_to("test", people, another(), 14)
    _correct_a_slip(corrected)
    yield corrected.through("hand_in")
    yield _up_to("submit", people, another(), 25)  # Overdue.
    for step, age in [("test", 12), ("assign", 12), ("accept", 5), ("submit", 1), ("declare", 0)]:
        yield _up_to(step, people, another(), age)
    for ending in (Journey.send_back, Journey.reject, Journey.withdraw):
        journey = _up_to("submit", people, another(), 3)
        ending(journey)
        yield journey
    contradictory = (records.contradicting(examples.passing()) for examples in outlines)
    yield _refused(people, records.renamed(next(filter(None, contradictory)), next(letters)))


def _up_to(
    last: str,
    people: Cast,
    record: Record,
    age: int,
    covering: bool = False,
    at_first: Record | None = None,
) -> Journey:
    """An application that was begun `age` days ago. Approval and all after it are of today.

    The test that `at_first` fails is made before the others, and set aside.
    """
    with days_ago(age - SCHEDULE["test"]):
        record = records.tested_today(record)
    with days_ago(age):
        journey = Journey(people, records.with_covered_model(record) if covering else record)
    for step, day in SCHEDULE.items():
        with days_ago(age - day):
            if step == "test" and at_first:
                _set_a_failure_aside(journey, at_first)
            journey.through(step)
        if step == last:
            return journey
    return journey.through(last)


def _set_a_failure_aside(journey: Journey, failing: Record) -> None:
    """So that a report has a lifted result to show."""
    page, typed = records.failed_test(records.tested_today(failing))
    machine, inspector = journey.application.main, journey.cast.inspector
    recording.save(machine, inspector, typed)
    reason = "试验后发现样机未按使用说明书调整，调整到位后重新试验（演示用，情节虚构）。"
    repeating.repeat(machine, page, inspector, reason)


def _refused(people: Cast, record: Record) -> Journey:
    """A draft whose page for submitting names the rows that disagree."""
    journey = _up_to("declare", people, record, 0)
    with suppress(Refused):
        journey.submit()
    return journey


def _correct_a_slip(journey: Journey) -> None:
    """So that the review page has a correction to show."""
    typed = {path: "DEMO-0007" for path in journey.record.values if path.endswith(".serial_number")}
    machine, inspector = journey.application.main, journey.cast.inspector
    recording.save(machine, inspector, typed, reason="出厂编号抄录有误，已对照铭牌更正。")
