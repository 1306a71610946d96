"""What the server makes of a tablet's changes, whatever they hold."""

import json
import uuid
from datetime import timedelta

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse
from django.utils import timezone

from appraisal.applications import samples
from appraisal.audit import verifying
from appraisal.errors import Refused
from appraisal.jobs import queue
from fieldtests import history, verdicts
from fieldtests.models import Receipt
from fieldtests.services import handing, held, recording
from outlines import registry
from tests.fieldtests.readings import BACKGROUND, HEIGHTS, LEVELS, LOUD, WIND, status, stored
from tests.support import field, people


def waiting(application):
    return [(each.cause, each.change.get("value")) for each in application.held.open()]


def ids(application):
    return [each.pk for each in application.held.open()]


def test_100_readings_and_their_results_take_20_queries(
    send, change, django_assert_max_num_queries
):
    example = registry.examples("mulberry").passing().values
    paths = [path for path in example if not path.startswith("spec.")][:100]
    changes = [change(path, example[path]) for path in paths]
    assert {"safety", "observed"} <= {path.partition(".")[0] for path in paths}  # both sheets
    with django_assert_max_num_queries(20):
        answer = send(*changes, show=[changes[0]["machine"], "consistency"]).json()
    assert len(answer["acknowledged"]) == 100
    assert "status-pass" in answer["results"]


def test_a_failure_that_is_corrected_within_one_batch_is_still_noted(application, send, change):
    loud = [change(path, value) for path, value in LOUD.items()]
    send(*loud, change(LEVELS, "80 81 82", LOUD[LEVELS], reason="slip"))
    assert status(application, "ear_noise") == "pass"
    assert [each.result.value for each in history.earlier_failures(application)] == [99]


def test_so_is_one_that_is_lifted_by_filling_a_blank(application, send, change):
    send(change("safety.clearing_tool.met", False), change("readings.sample.released", False))
    assert [f.result.key for f in history.earlier_failures(application)] == ["safety.clearing_tool"]


def test_what_cannot_be_applied_is_held_and_holds_up_nothing(application, send, change):
    odd = [
        change(value="fast"),
        change(value={"a": [1.5, "\0\ud800"]}, path=BACKGROUND),
        change("spec.model", "X"),
        change("no.such\0path"),
        change(machine=10**30),
        change(kind="future", path=HEIGHTS),
        change("readings.sample.place", "🚜"),
        change(kind="repeat", procedure=["x"], path=None),
        change(kind="repeat", procedure="speed", path=None, reason="nothing to repeat"),
        change(LEVELS, "80", attempt=None),
        {"id": uuid.uuid4().hex, "at": "0001-01-01T00:00:00+14:00", "revision": -5},
    ]
    zone = "readings.speed.zone_length_m"
    good, unreasoned = change(zone, 20.1, at=7), change(zone, "21", "20.1", reason="\0")
    assert len(send(*odd, good, good, unreasoned).json()["acknowledged"]) == len(odd) + 3
    assert stored(application) == {zone: "20.1"}
    assert len(waiting(application)) == len(odd) + 1
    page = people.client_for(people.administrator()).get(
        reverse("fieldtests:held", args=[application.pk])
    )
    assert "fast" in page.text
    with pytest.raises(Refused, match="only be left out"):
        held.use(application, people.inspector(), ids(application)[:1], "try")

    send(change(value="1", was="fast"))
    assert (stored(application)[WIND], len(waiting(application))) == ("1", len(odd))


@pytest.mark.parametrize(
    ("envelope", "code"),
    [({"format": 2}, 400), ({"user": 0}, 409), ({"changes": [{"id": "x"}]}, 400)],
)
def test_a_batch_that_cannot_be_acknowledged_changes_nothing(send, change, envelope, code):
    answer = send(change(), **envelope)
    assert (answer.status_code, "acknowledged" in answer.json()) == (code, False)
    assert not Receipt.objects.exists()


def test_more_readings_than_a_series_takes_are_a_conflict(application, send, change):
    send(change(LEVELS, ["80", "81"]))
    send(change(LEVELS, ["82", "83"]), change(LEVELS, ["82", "83", "84"], ["82", "83"]))
    assert stored(application) == {LEVELS: ["80", "81"]}
    assert waiting(application) == [("conflict", ["82", "83", "84"])]


def test_a_series_that_was_also_posted_as_a_form_is_not_doubled(application, send, change):
    recording.save(application.main, people.inspector(), {HEIGHTS: "90 91"})
    send(change(HEIGHTS, ["90", "91"]))
    assert stored(application) == {HEIGHTS: ["90", "91"]}


def test_readings_of_an_ended_attempt_do_not_mix_with_the_next(application, send, change):
    repeat = {"kind": "repeat", "reason": "gusts"}
    send(change(), change(**repeat), change(BACKGROUND, "50", attempt=2))
    send(change(LEVELS, ["80"]), change(**repeat))  # from a tablet that knew nothing of that
    assert (stored(application), len(history.attempts(application))) == ({BACKGROUND: "50"}, 1)
    assert waiting(application) == [("other_attempt", ["80"])]


def test_a_late_value_stops_approval_until_someone_decides(application, send, change, inspector):
    administrator = people.administrator()
    recording.save(application.main, inspector, LOUD)
    field.hand_in(application, inspector, "终止")
    queue.drain()
    send(change(value="2", was="1", reason="misread"), change(HEIGHTS, ["90"]))
    send(change(kind="photo"), file=samples.photo("late"))
    assert "held apart" in verdicts.obstacles(verdicts.fresh(application))[0]
    assert administrator.notifications.filter(url__endswith="/held/").count() == 1

    wind, heights, photo = ids(application)
    with pytest.raises(Refused, match="In review"):
        held.use(application, inspector, [wind], "right")
    with pytest.raises(Refused, match="may not"):
        held.leave_out(application, inspector, [wind], "mine")
    with pytest.raises(Refused, match="reason"):
        held.leave_out(application, administrator, [heights], " ")
    held.leave_out(application, administrator, [heights], "another field")
    handing.return_to_inspectors(application, administrator, "请处理")
    held.use(application, inspector, [wind, photo], "right")
    with pytest.raises(Refused, match="decided in the meantime"):
        held.use(application, inspector, [wind], "a second click")
    assert (stored(application)[WIND], HEIGHTS in stored(application)) == ("2", False)
    assert len(history.photos(application)) == 1
    assert [line.held.outcome for line in history.held(application)] == ["used", "left", "used"]
    assert verifying.verify()["files"] > 0


@pytest.mark.parametrize(("hours", "known", "error"), [(-24, -86400, -24), (24, 0, 24), (-9, 0, 0)])
def test_a_clock_put_right_before_sending_is_still_flagged(
    application, send, change, hours, known, error
):
    send(change(at=(timezone.now() + timedelta(hours=hours)).isoformat(), clock_error=known))
    entry = history.entries(application).get()
    assert (round(entry.clock_error / 3600), entry.has_wrong_clock) == (error, bool(error))


def test_a_photo_sent_twice_is_kept_once_and_a_bad_one_stays_on_the_tablet(
    application, send, change
):
    photo = change(kind="photo", procedure="sample", shows="signature")
    for _try in range(2):
        assert send(photo, file=samples.photo("x")).json()["acknowledged"] == [photo["id"]]
    assert [each.kind for each in history.photos(application)] == ["signature"]
    answer = send(change(kind="photo"), file=ContentFile(b"text", name="a.jpg")).json()
    assert ("acknowledged" in answer, "not a JPEG" in answer["refused"]) == (False, True)


def test_a_file_is_taken_only_from_its_owner_and_in_any_encoding(application, change, inspector):
    def upload(user, content):
        file = ContentFile(content, name="work.json")
        return people.client_for(user).post(
            reverse("fieldtests:upload"), {"file": file}, follow=True
        )

    other = people.other_inspector()
    work = {"format": 1, "user": inspector.pk, "changes": [change()]}
    text = json.dumps(work)
    assert "another person" in upload(other, text).text
    assert "never assigned" in upload(other, json.dumps(work | {"user": other.pk})).text
    for damaged in (text[:-9], "[]", "[" * 100_000, b"\xff\xd8\xff"):
        assert "damaged" in upload(inspector, damaged).text
    for number, cause in ((2, "newer version"), (0, "damaged"), (None, "damaged")):
        assert cause in upload(inspector, json.dumps(work | {"format": number})).text
    assert "Taken in: 1." in upload(inspector, text.encode("utf-8-sig")).text
    assert "Already here: 1." in upload(inspector, text.encode("utf-16")).text
    assert stored(application) == {WIND: "1"}
