"""The whole mulberry day, offline, in the field's order and with real taps and keys."""

import pytest
from playwright.sync_api import expect

from fieldtests import history, signed
from fieldtests.book import Book
from fieldtests.instruments import examples as instruments
from fieldtests.services import handing
from outlines import registry
from tests.fieldtests.readings import stored
from tests.support import people
from tests.support.whole_day import Day

pytestmark = pytest.mark.field_day


def test_the_day_takes_few_taps_and_its_all_clear_is_true(tablet, application, inspector):
    instruments.equip(people.administrator())
    record = registry.examples("mulberry").passing()
    day = Day(tablet.take_offline().set_offline(), record).play()
    tablet.go("hand_in", application.pk)
    expect(tablet.page.locator("#complete")).to_be_visible()
    assert sum("/plots/" in url for url in day.pages) == 3
    assert (day.taps <= 120, day.characters <= 650) == (True, True), (day.taps, day.characters)

    tablet.set_offline(False).sync()
    found, book = stored(application), Book(application)
    typed = {
        path: value
        for path, value in record.values.items()
        if not path.startswith("spec.") and value != "/" and not path.endswith("ed_on")
    }
    assert {path: found.get(path) for path in typed} == typed
    assert (book.judgement.conclusion, handing.obstacles(book)) == ("pass", [])
    assert (history.corrections(application), history.lifts(application)) == ([], [])
    assert signed.Standing(book).differences == []
