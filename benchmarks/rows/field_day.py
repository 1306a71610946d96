"""What a whole mulberry day costs the inspector's hands, offline, in Chromium."""

from collections.abc import Iterator

from playwright.sync_api import expect

from benchmarks.measuring import Figure
from benchmarks.rows.tablet import stored_on_a_tablet
from fieldtests.instruments import examples as instruments
from outlines import registry
from tests.support import applications, people
from tests.support.whole_day import Day

MOST_TAPS, MOST_CHARACTERS = 120, 650


def measure() -> Iterator[Figure]:
    people.station()
    application = applications.application("testing")
    instruments.equip(people.administrator())
    with stored_on_a_tablet(application) as tablet:
        day = Day(tablet.set_offline(), registry.examples("mulberry").passing()).play()
        tablet.go("hand_in", application.pk)
        expect(tablet.page.locator("#complete")).to_be_visible()
    yield Figure(
        "Tablet: taps in a whole mulberry day",
        f"{day.taps}, on {len(day.pages)} pages",
        "",
        f"≤ {MOST_TAPS}",
        day.taps <= MOST_TAPS,
    )
    yield Figure(
        "Tablet: characters typed in that day",
        f"{day.characters}, and Enter {day.enters} times",
        "",
        f"≤ {MOST_CHARACTERS}",
        day.characters <= MOST_CHARACTERS,
    )
