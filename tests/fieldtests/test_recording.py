"""Saving, correcting and repeating: no failing reading may vanish quietly."""

from dataclasses import replace

import pytest
from django.utils import timezone

from appraisal.applications.services import intake
from appraisal.audit import verifying
from appraisal.errors import Refused
from fieldtests import history, records
from fieldtests.book import Book
from fieldtests.models import Attempt
from fieldtests.services import recording
from outlines.rules import Choices, Field, Label
from outlines.rules.fields import Slot
from tests.fieldtests.readings import (
    BACKGROUND,
    HEIGHTS,
    LEVELS,
    LOUD,
    QUIET,
    SCATTERED,
    WIND,
    status,
    stored,
)
from tests.support import field, people
from tests.support.audit import unguarded

VOTES = "innovation.votes"


def test_values_are_read_by_the_parser_and_saved_all_or_nothing(application, save):
    save({BACKGROUND: "５０.０ dB(A)"})
    for bad, told in [
        ({WIND: "about 3"}, "about 3"),
        ({"spec.model": "X"}, "no value"),
        ({"readings.sample.place": "🚜"}, "cannot print"),
    ]:
        with pytest.raises(Refused, match=told):
            save({LEVELS: "80 81 82", **bad})
    assert stored(application) == {BACKGROUND: "50"}


def test_only_an_assigned_inspector_records(application, inspector):
    for outsider in (people.other_inspector(), people.administrator(), people.manufacturer()):
        with pytest.raises(Refused, match="assigned"):
            recording.save(application.main, outsider, QUIET)
    intake.assign(
        application, people.administrator(), [people.other_inspector()], timezone.localdate()
    )
    with pytest.raises(Refused, match="assigned"):
        recording.save(application.main, inspector, QUIET)


def test_adding_is_free_and_any_other_change_takes_a_reason(application, save):
    save({WIND: "0", HEIGHTS: "95 140", VOTES: [False], "safety.header_lock.met": False})
    save({HEIGHTS: "95 140 99", VOTES: [False, True], WIND: "0.0"})
    for path, typed in [
        (WIND, "1"),
        (WIND, ""),
        (HEIGHTS, "95 99"),
        (HEIGHTS, "95 104 99 101"),
        (HEIGHTS, "140 95 99"),
        (VOTES, [True, True]),
        (VOTES, []),
        ("safety.header_lock.met", True),
    ]:
        with pytest.raises(recording.ReasonNeeded):
            save({path: typed}, reason=" ")
    assert history.corrections(application) == []

    save({WIND: "1", BACKGROUND: "50"}, reason="看错读数")
    [line] = history.corrections(application)
    assert (str(line.old), str(line.new), line.entry.reason) == ("0 m/s", "1 m/s", "看错读数")


def test_an_invalid_test_is_repeated_freely_and_kept(application, save, repeat):
    save(SCATTERED)
    assert len(repeat("ear_noise", attempt=1)) == 1
    assert stored(application) == {}
    save(QUIET)
    assert repeat("ear_noise", "a second click", attempt=1) == []
    [attempt] = history.attempts(application)
    assert (attempt.number, attempt.set_aside, attempt.results[0].status) == (1, False, "invalid")
    assert attempt.values[LEVELS] == ["80", "81", "83.4"]
    assert (status(application, "ear_noise"), history.corrections(application)) == ("pass", [])


@pytest.mark.parametrize(
    "steps",
    [[QUIET], [LOUD], [{LEVELS: "99 99"}], [LOUD, {"readings.noise_site.ground": False}]],
    ids=["passed", "failed", "heading for a failure", "made invalid after it failed"],
)
def test_any_other_test_is_set_aside_only_with_a_reason(application, save, repeat, steps):
    for typed in steps:
        save(typed, reason="补记")
    with pytest.raises(Refused, match="reason"):
        repeat("ear_noise", "  ")
    [attempt] = repeat("ear_noise", "驾驶室门未关")
    assert (attempt.set_aside, attempt.reason) == (True, "驾驶室门未关")


def test_better_conditions_do_not_revive_readings_taken_under_bad_ones(application, save, repeat):
    save({"readings.noise_site.ground": False, HEIGHTS: "100", **QUIET})
    assert [each.procedure for each in repeat("noise_site")] == ["noise_site", "ear_noise"]
    assert stored(application) == {HEIGHTS: ["100"]}


def test_a_blank_test_cannot_be_repeated(repeat):
    with pytest.raises(Refused, match="Nothing has been recorded"):
        repeat("ear_noise", "理由")


def test_verify_audit_notices_a_softened_attempt(save, repeat):
    save(LOUD)
    repeat("ear_noise", "理由")
    verifying.verify()
    with unguarded():
        Attempt.objects.update(set_aside=False)
    with pytest.raises(verifying.Broken, match="attempt"):
        verifying.verify()


def test_an_extension_adds_a_slot_and_a_part_of_the_record(application, save, repeat, monkeypatch):
    slot = Slot("gear.noise", Field("noise", Label("仪器"), Choices({"a": Label("甲")})))

    def note(book, record):
        return replace(record, stopped=str(book.values(book.main).get(slot.path)))

    monkeypatch.setattr("fieldtests.book.extra_slots", [lambda book: {"ear_noise": [slot]}])
    monkeypatch.setattr("fieldtests.book.record_part", [note])
    save({**SCATTERED, slot.path: ["a"]})
    record = records.build(application)
    assert (record.stopped, slot.path in record.values) == ("['a']", False)
    assert repeat("ear_noise")[0].values[slot.path] == ["a"]
    assert stored(application) == {}


def test_the_example_is_recorded_as_it_stands(db):
    made = field.recorded()
    assert Book(made).judgement.conclusion == "pass"
    assert history.test_days(made) == (timezone.localdate(), timezone.localdate())
