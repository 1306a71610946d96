"""Two inspectors add to one series or table, neither seeing the other's readings."""

import html
import json
import random

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse
from django.utils import timezone

from appraisal.applications.services import intake
from appraisal.audit import verifying
from appraisal.audit.models import Event
from appraisal.errors import Refused
from fieldtests import history, runs
from fieldtests.book import Book
from fieldtests.services import held
from fieldtests.tablet import batches, files, receiving, snapshots
from tests.fieldtests.readings import HEIGHTS, LEVELS, SCATTERED, stored
from tests.support import applications, people

FAULTS = "readings.faults.events"


class Sender:
    """A tablet's own view of one series, and the changes that it has yet to send."""

    def __init__(self, application, user, change, path=HEIGHTS):
        self.application, self.user, self.change, self.path = application, user, change, path
        self.value, self.outbox = None, []

    def write(self, value, **more):
        self.outbox.append(self.change(self.path, value, self.value, **more))
        self.value = value
        return self

    def add(self, readings):
        for reading in readings.split() if isinstance(readings, str) else readings:
            self.write([*(self.value or []), reading])
        return self

    def batch(self, changes):
        return json.dumps({"format": 1, "user": self.user.pk, "changes": changes})

    def sync(self, at_once=200):
        while self.outbox:
            sent, self.outbox = self.outbox[:at_once], self.outbox[at_once:]
            changes = batches.read(self.batch(sent), self.user.pk).changes
            receiving.receive(self.application, self.user, changes)
        self.value = stored(self.application).get(self.path)
        return self


@pytest.fixture
def pair(application, inspector, change):
    both = [inspector, people.other_inspector()]
    intake.assign(application, people.administrator(), both, timezone.localdate())
    return lambda path=HEIGHTS: [Sender(application, user, change, path) for user in both]


def record(application, path=HEIGHTS):
    return " ".join(stored(application)[path])


def decide(choice, application):
    ids = [each.pk for each in application.held.open()]
    choice(application, people.inspector(), ids, "we compared our notes")


@pytest.mark.parametrize("at_once", [200, 2, 1])
@pytest.mark.parametrize("choice", [held.keep_once, held.add])
@pytest.mark.parametrize(
    ("theirs", "mine", "once"),
    [
        ("95 100 105 98", "95 100.0 105 98", "95 100 105 98"),
        ("95 100 105 98", "95 100", "95 100 105 98"),
        ("95 100", "95 100 105 98", "95 100 105 98"),
        ("95 100 105 98 91", "95 100 150 98 91", "95 100 105 98 91"),
        ("95 100 105 91 92", "95 100 105 98 91 92", "95 100 105 91 92 98"),
    ],
)
def test_the_same_run_is_held_once_and_neither_choice_loses_a_reading(
    application, pair, theirs, mine, once, choice, at_once
):
    first, second = pair()
    first.add(theirs).sync()
    second.add(mine).sync(at_once)
    assert [each.cause for each in application.held.all()] == ["duplicate"]
    assert record(application) in (theirs, once)
    with pytest.raises(Refused, match="same readings"):
        decide(held.use, application)
    decide(choice, application)
    if choice is held.keep_once:
        assert record(application) == once
    else:
        assert record(application).startswith(theirs)
        both = f"{theirs} {mine}".replace(".0", "").split()
        assert sorted(record(application).split()) == sorted(both)
    assert second.user.pk in history.recorders(application)


@pytest.mark.parametrize("at_once", [200, 2, 1])
@pytest.mark.parametrize("mine", ["95 103 97 88", "103 100 97 98", "100"])
def test_runs_that_share_a_reading_by_chance_are_merged(application, pair, mine, at_once):
    first, second = pair()
    first.add("95 100 105 98").sync()
    second.add(mine).sync(at_once)
    assert record(application) == f"95 100 105 98 {mine}"
    assert not application.held.open()


def test_few_independent_runs_look_alike_and_every_copy_with_a_slip_does():
    chance = random.Random(13)

    def run():
        return [round(chance.gauss(100, 6)) for _each in range(chance.randint(5, 30))]

    assert sum(runs.are_alike(run(), run()) for _pair in range(1000)) < 10
    for theirs in (run() for _each in range(200)):
        at = chance.randrange(len(theirs))
        before, after = theirs[:at], theirs[at + 1 :]
        for mine in (before + after, [*before, 0, *after], theirs[2:], [*theirs[-3:], *run()]):
            assert runs.are_alike(mine, theirs), (mine, theirs)


@pytest.mark.parametrize("leads", ["first", "in turn", "far ahead"])
def test_two_who_write_down_each_reading_as_it_is_called_double_none(application, pair, leads):
    tablets, called = pair(), ["95", "100", "100", "98", "91"]
    if leads == "far ahead":
        tablets[0].add(called).sync()
    for number, reading in enumerate(called):
        order = {"first": tablets, "in turn": tablets[:: (-1) ** number], "far ahead": tablets[1:]}
        for tablet in order[leads]:
            tablet.add([reading])
        for tablet in order[leads]:
            tablet.sync()
    assert stored(application)[HEIGHTS] == called
    decide(held.keep_once, application)
    assert stored(application)[HEIGHTS] == called


@pytest.mark.parametrize("seed", range(15))
@pytest.mark.parametrize("are_the_same", [True, False])
def test_however_the_syncs_fall_each_reading_ends_in_the_record_once(
    application, pair, seed, are_the_same
):
    """A tablet may send part of what waits, or sync with its cell half typed and not updated."""
    chance, tablets = random.Random(seed), pair()
    called = [str(reading) for reading in range(80, 96)]
    to_type = [called[:8], called[:8] if are_the_same else called[8:]]
    expected = sorted({*to_type[0], *to_type[1]})
    while any(to_type):
        tablet, left = chance.choice([*zip(tablets, to_type, strict=True)])
        if left and (reading := left.pop(0)) not in (tablet.value or ()):
            tablet.add([reading])
        if chance.random() < 0.4:
            shown = tablet.value
            tablet.sync(chance.choice([1, 2, 200]))
            tablet.value = shown if chance.random() < 0.4 else tablet.value
    for tablet in tablets:
        tablet.sync()
    if are_the_same and application.held.open():
        decide(held.keep_once, application)
    assert sorted(stored(application)[HEIGHTS]) == expected
    assert not application.held.open()


@pytest.mark.parametrize("at_once", [200, 1])
def test_a_correction_within_a_merged_run_spares_the_colleagues(application, pair, at_once):
    first, second = pair()
    first.add("95 100").sync()
    second.add("80 18").write(["80", "81"], reason="swapped").add("82").sync(at_once)
    assert record(application) == "95 100 80 81 82"
    assert [line.entry.reason for line in history.corrections(application)] == ["swapped"]


def test_a_correction_within_a_held_run_stays_on_record(application, pair):
    first, second = pair()
    first.add("95 100 105").sync()
    second.add("95 10").write(["95", "100"], reason="a digit").add("105").sync()
    assert [(each.outcome, each.readings) for each in application.held.all()] == [
        ("replaced", ["95", "10"]),
        ("", ["95", "100", "105"]),
    ]


def test_a_series_with_a_set_count_is_neither_filled_with_copies_nor_overfilled(application, pair):
    first, second = pair(LEVELS)
    first.add("80").sync()
    second.add("80 81 82").sync()
    assert record(application, LEVELS) == "80"
    with pytest.raises(Refused, match="room for 3, and this would make 4"):
        decide(held.add, application)
    decide(held.keep_once, application)
    assert record(application, LEVELS) == "80 81 82"


@pytest.mark.parametrize("at_once", [200, 1])
def test_a_different_run_that_does_not_fit_is_one_conflict(application, pair, at_once):
    first, second = pair(LEVELS)
    first.add("80 81").sync()
    second.add("80 85 86").sync(at_once)
    [waiting] = application.held.open()
    assert (waiting.cause, waiting.change["value"]) == ("conflict", ["80", "85", "86"])
    assert record(application, LEVELS) == "80 81"


def test_a_run_of_an_ended_attempt_can_only_be_left_out(application, pair, save, repeat):
    save(SCATTERED)
    pair(LEVELS)[1].add(SCATTERED[LEVELS]).sync()
    repeat("ear_noise")
    with pytest.raises(Refused, match="repeated since"):
        decide(held.keep_once, application)
    decide(held.leave_out, application)
    assert LEVELS not in stored(application)


@pytest.mark.parametrize(("choice", "notes"), [(held.keep_once, "甲乙"), (held.add, "甲丙乙")])
def test_rows_from_two_tablets_always_wait_for_a_decision(inspector, change, choice, notes):
    application = applications.application("testing", "caragana")
    grade = next(iter(application.outline.slots[FAULTS].kind.columns[0].kind.options))

    def own(*arguments):
        return change(*arguments, machine=application.main.pk, application=application.pk)

    for written in ("甲", "丙乙"):
        rows = [{"grade": grade, "note": note} for note in written]
        Sender(application, inspector, own, FAULTS).add(rows).sync()
    assert [each.cause for each in application.held.all()] == ["both_added"]
    decide(choice, application)
    assert "".join(row["note"] for row in stored(application)[FAULTS]) == notes


def test_a_file_and_its_unfinished_reading_overwrite_nothing(application, pair):
    first, second = pair()
    first.add("95 100 105 98").sync()
    second.add("95 100").write("95 100 105", draft=True)
    files.take(ContentFile(second.batch(second.outbox).encode(), name="work.json"), second.user)
    second.sync()
    waiting = [(each.cause, each.readings) for each in application.held.open()]
    assert waiting == [("duplicate", ["95", "100"]), ("unfinished", ["105"])]
    decide(held.keep_once, application)
    assert record(application) == "95 100 105 98"


def test_a_merge_is_told_to_both_inspectors_and_to_the_approver(application, pair, repeat):
    first, second = pair()
    first.add("95 100").sync()
    second.add("80 81 82").sync()
    for tablet in (first, second):
        [told] = tablet.user.notifications.filter(url__endswith="/stubble_height/")
        assert f"{second.user.name}'s readings were joined" in told.texts["en"]
    [merge] = snapshots.snapshot(Book(application), is_open=True)["merges"]
    assert merge["path"] == HEIGHTS
    assert f"{first.user.name}, {second.user.name}" in merge["told"]
    assert "Stubble height" in Event.objects.get(code="values.merged").text

    repeat("stubble_height", "another row")
    assert snapshots.snapshot(Book(application), is_open=True)["merges"] == []
    office = people.client_for(people.administrator())
    page = html.unescape(office.get(reverse("fieldtests:history", args=[application.pk])).text)
    assert f"After those by {first.user.name}" in page
    verifying.verify()
