"""What the named instruments, and the days of the readings, do to a test."""

import json
import uuid
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from appraisal.errors import Refused
from fieldtests import examples
from fieldtests.book import Book
from fieldtests.instruments import naming, services
from fieldtests.services import handing, recording, repeating
from fieldtests.tablet import batches, receiving
from outlines import registry
from tests.instruments.kit import certificate, day, tape
from tests.support import applications, clock, people

NAMED = "instruments.stubble_height"
HEIGHTS = {
    path: value
    for path, value in registry.examples("mulberry").passing().values.items()
    if path.startswith("readings.stubble_height.")
}
FIRST = "readings.stubble_height.plots.0.heights_mm"


def save(application, values, **options):
    recording.save(application.main, people.inspector(), values, **options)


def result(application):
    return Book(application).judgement.results["stubble_height_rate"]


def stated(application):
    return Book(application).record.to_json()["instruments"]["stubble_height"]


@pytest.mark.parametrize(
    ("when", "status"), [((day(5), 23, 59), "pass"), ((day(6), 0, 30), "invalid")]
)
def test_a_calibration_ends_at_the_stations_midnight(application, monkeypatch, when, status):
    save(application, {NAMED: [tape().key]})
    clock.set_to(monkeypatch, *when)  # Both are still day 5 in UTC.
    save(application, HEIGHTS)
    assert result(application).status == status
    assert stated(application) == [
        {
            **{"number": "L-1", "name": "钢卷尺", "quantity": "length", "certificate": "C-1"},
            **{"low": "0", "high": "5000", "accuracy": "1", "used_on": [str(when[0])]},
            **{"valid_from": str(day(-300)), "valid_until": str(day(5))},
        }
    ]


@pytest.mark.parametrize(
    ("typed_on", "days_ahead", "counts_as"),
    [(5, 0, 5), (6, 0, 6), (6, -1, 6), (5, 1, 5)],
    ids=["synced late", "after expiry", "a slow clock hides nothing", "a fast one spoils nothing"],
)
def test_a_tablets_reading_has_the_day_it_was_typed(
    application, monkeypatch, typed_on, days_ahead, counts_as
):
    save(application, {NAMED: [tape().key]})
    clock.set_to(monkeypatch, day(9))
    error = timedelta(days=days_ahead)
    sync(application, clock.moment(day(typed_on)) + error, timezone.now() + error)
    assert stated(application)[0]["used_on"] == [str(day(counts_as))]
    assert result(application).status == ("pass" if counts_as == 5 else "invalid")


def test_a_day_before_the_acceptance_is_not_believed(application, monkeypatch):
    save(application, {NAMED: [tape().key]})
    clock.set_to(monkeypatch, day(9))
    sync(application, clock.moment(day(-30)), timezone.now())  # The clock was put right between.
    assert stated(application)[0]["used_on"] == [str(day(9))]


def sync(application, typed_at, sent_at):
    common = {"kind": "value", "machine": application.main.pk, "attempt": 1, "at": str(typed_at)}
    changes = [
        {"id": str(uuid.uuid4()), "path": path, "value": value, **common}
        for path, value in HEIGHTS.items()
    ]
    user = people.inspector()
    sent = {"format": 1, "user": user.pk, "sent_at": str(sent_at), "changes": changes}
    receiving.receive(application, user, batches.read(json.dumps(sent), user.pk).changes)


def test_a_correction_keeps_its_day_and_a_further_reading_has_its_own(application, monkeypatch):
    instrument, readings = tape(), HEIGHTS[FIRST]
    clock.set_to(monkeypatch, day(5))
    save(application, HEIGHTS | {FIRST: readings[:-1]})
    clock.set_to(monkeypatch, day(7))
    save(application, {NAMED: [instrument.key], FIRST: ["99", *readings[1:-1]]}, reason="抄错")
    assert stated(application)[0]["used_on"] == [str(day(5))]
    save(application, {FIRST: ["99", *readings[1:]]})
    assert str(day(7)) in str(result(application).reason)

    # A later calibration does not reach back; the test has to be made again.
    clock.set_to(monkeypatch, day(8))
    services.calibrate(instrument, people.administrator(), *certificate("C-2", 8, 300))
    assert result(application).status == "invalid"
    procedure = application.outline.procedures["stubble_height"]
    repeating.repeat(application.main, procedure, people.inspector(), "仪器超期")
    save(application, HEIGHTS | {NAMED: [instrument.key]})
    assert result(application).status == "pass"
    assert [(s["certificate"], s["used_on"]) for s in stated(application)] == [
        ("C-2", [str(day(8))])
    ]


@pytest.mark.parametrize("short", [{"accuracy": "2"}, {"high": "50"}])
def test_an_instrument_short_of_the_outlines_table_makes_the_test_invalid(application, short):
    save(application, HEIGHTS | {NAMED: [tape(**short).key]})
    assert result(application).status == "invalid"


def test_a_page_offers_what_fits_and_keeps_what_is_named(application, monkeypatch):
    fit, named, retired = tape("L-1"), tape("L-2"), tape("L-3")
    tape("M-1", quantity="mass")
    save(application, {NAMED: ["L-2"]})  # by its number, as a workbook would
    for each in (named, retired):
        services.change(each, people.administrator(), {"last_day": day(1)}, "损坏")
    clock.set_to(monkeypatch, day(2))
    book = Book(application)
    assert list(book.place(NAMED)[1].kind.options) == [fit.key, named.key]
    url = book.url(book.main, application.outline.procedures["stubble_height"])
    page = people.client_for(people.inspector()).get(url).text
    assert f"钢卷尺 L-1 (0～5000 mm, 1 mm, valid until {day(5)})" in page

    save(application, HEIGHTS)
    assert f"valid from {day(-300)} to {day(1)}" in str(result(application).reason)
    with pytest.raises(Refused):
        save(application, {NAMED: ["#999999"]}, reason="没有这台")


def test_hand_in_needs_an_instrument_for_each_quantity_that_was_measured(application):
    inspector = people.inspector()
    examples.record(application, inspector, registry.examples("mulberry").passing())
    book = Book(application)
    lengths = [
        each.key
        for each in naming.named(book, book.main, book.outline.procedures["service_brake"])
        if each.quantity == "length"
    ]
    save(application, {NAMED: None, "instruments.service_brake": lengths}, reason="试验")
    with pytest.raises(Refused) as refusal:
        handing.hand_in(application, inspector)
    found = handing.obstacles(Book(application))
    assert [each.url.split("/")[-2] for each in found] == ["service_brake", "stubble_height"]
    assert "name the instruments that measured Travel speed." in str(refusal.value)
    page = people.client_for(inspector).get(reverse("fieldtests:hand_in", args=[application.pk]))
    assert found[1].url in page.text


@pytest.mark.parametrize("outline", [each.key for each in registry.newest()])
def test_under_each_outline_an_expired_instrument_spoils_every_page_that_names_it(db, outline):
    made = applications.application("testing", outline)
    examples.record(made, people.inspector(), registry.examples(outline).passing())
    book = Book(made)
    assert (book.judgement.conclusion, handing.obstacles(book)) == ("pass", [])
    assert book.record.instruments
    for each in naming.register_of(book).values():
        fresh = type(each).objects.get(pk=each.pk)
        services.change(fresh, people.administrator(), {"last_day": day(-1)}, "试验")
    results = Book(made).judgement.results.values()
    assert {r.procedure for r in results if r.status == "invalid"} >= set(book.record.instruments)
