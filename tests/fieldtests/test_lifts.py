"""Whatever lifts a result that was beyond its limit takes a reason, and stays on record."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from appraisal.audit import verifying
from appraisal.audit.models import Entry
from appraisal.errors import Refused
from fieldtests import history
from fieldtests.book import Book
from fieldtests.lifts.moments import Moment
from fieldtests.models import Failure, Lift
from fieldtests.services import handing, held, reasons, recording
from outlines import registry
from tests.fieldtests.readings import (
    BACKGROUND,
    LEVELS,
    LOUD,
    PLOTS,
    QUIET,
    TWO_PLOTS,
    WIND,
    lifts,
    status,
    stored,
)
from tests.instruments.kit import tape
from tests.support import applications, field, people
from tests.support.audit import unguarded

GROUND = "readings.noise_site.ground"
VOTES = "innovation.votes"
TAPES = "instruments.stubble_height"
THIRD = PLOTS[2]
HALF_TYPED = {WIND: "1", LEVELS: "97.2 97.2 97.2"}
FAILED_PLOTS = TWO_PLOTS | {THIRD: ["100", "200"]}  # 83.3%
PANEL = {"innovation.method": "panel", VOTES: [True, False, False]}


@pytest.mark.parametrize(
    ("failing", "then", "earlier", "cause"),
    [
        (LOUD, {LEVELS: "80 81 82"}, "99.0 dB(A)", "changed to “80, 81, 82 dB(A)”"),
        (LOUD, {LEVELS: None}, "99.0 dB(A)", "was removed"),
        (LOUD, {BACKGROUND: "92.4"}, "99.0 dB(A)", "changed to “92.4 dB(A)”"),
        (LOUD, {GROUND: False}, "99.0 dB(A)", "“No” was entered"),
        (HALF_TYPED, {BACKGROUND: "91"}, "97.2 dB(A)", "“91 dB(A)” was entered"),
        (LOUD | {GROUND: False}, {LEVELS: "80 81 82"}, "invalid at the time", "changed"),
        (FAILED_PLOTS, {THIRD: "100 200 100 100"}, "83.3%", "2 added to 2"),
        (FAILED_PLOTS, {THIRD: "100 200 -1"}, "83.3%", "1 added to 2"),
        (PANEL, {VOTES: [True, False, False, True]}, "1 of 3 experts", "1 added to 3"),
    ],
    ids=[
        "corrected",
        "blanked",
        "corrected into an invalid test",
        "a condition broken on another page",
        "a blank filled so that it is invalid",
        "corrected while it is invalid",
        "readings added",
        "an impossible reading added",
        "a vote added",
    ],
)
def test_a_lift_takes_a_reason_and_is_told(application, save, failing, then, earlier, cause):
    save(failing)
    before = stored(application)
    with pytest.raises(recording.ReasonNeeded):
        save(then, reason=" ")
    assert (stored(application), lifts(application)) == (before, [])

    bystander = {"readings.speed.zone_length_m": "20"}
    entries = save(bystander | then, reason="理由")
    [(key, told_earlier, told_cause, why)] = lifts(application)
    assert (earlier in told_earlier, cause in told_cause, why) == (True, True, "理由")
    assert "20 m" not in told_cause
    assert [entry.reason for entry in entries] == ["", "理由"]
    assert [each.result.key for each in history.earlier_failures(application)] == [key]


def test_a_failed_check_that_is_blanked_and_waived_is_told(application, save):
    save({"safety.clearing_tool.met": False})
    waived = {"safety.clearing_tool.met": None, "safety.clearing_tool.not_applicable": "无此部件"}
    save(waived, reason="看错了部件")
    [(key, earlier, _cause, why)] = lifts(application)
    assert (key, bool(earlier), why) == ("safety.clearing_tool", True, "看错了部件")


def test_one_change_that_lifts_several_results_names_each(application, save):
    save(LOUD | FAILED_PLOTS)
    save({LEVELS: "80 81 82", THIRD: "100 100"}, reason="抄错")
    [line] = history.lifts(application)
    assert [each.partition(": The result")[0] for each in str(line.earlier).splitlines()] == [
        "Noise at the operator's ear",
        "Stubble-height conformity",
    ]
    assert len(str(line.cause).splitlines()) == 2


def test_completing_or_worsening_a_failure_is_free(application, save):
    for typed in (HALF_TYPED, {BACKGROUND: "50"}, FAILED_PLOTS, {THIRD: "100 200 200"}):
        save(typed)
    assert (status(application, "ear_noise"), lifts(application)) == ("fail", [])


@pytest.mark.parametrize("outline", [each.key for each in registry.newest()])
def test_a_sound_record_typed_reading_by_reading_is_never_asked_why(db, outline):
    made = applications.application("testing", outline)
    moment, example = Moment.of(Book(made), made.main), registry.examples(outline).passing().values
    for slot in (slot for page in made.outline.pages for slot in page.slots):
        if slot.path in example:
            value, now = slot.kind.clean(example[slot.path]), timezone.now()
            before, moment = moment, moment.after([Entry(path=slot.path, new=value, at=now)])
            assert before.lifted_in(moment) == [], slot.path
    assert len(moment.unwritten) > 50


def one_by_one(save, readings, start=0, path=THIRD):
    for count in range(start + 1, len(readings) + 1):
        save({path: readings[:count]})


DIPS = ["200", "100", "100", "100"]  # 66.7%, 83.3%, 88.9%, 91.7%


def test_a_rate_may_dip_and_recover_while_its_series_is_taken(application, save):
    save(TWO_PLOTS)
    one_by_one(save, [*DIPS, "200", "100", "100"])
    assert status(application, "stubble_height_rate") == "pass"
    assert (lifts(application), Failure.objects.count()) == ([], 0)


def test_so_may_a_panel_until_it_is_a_valid_one(application, save):
    save({"innovation.method": "panel"})
    one_by_one(save, [False, True, True, False, False], path=VOTES)
    assert lifts(application) == []
    with pytest.raises(recording.ReasonNeeded):
        save({VOTES: [False, True, True, False, False, True]})


@pytest.mark.parametrize("finished_by", ["a pause", "other work", "several at once", "a repeat"])
def test_a_series_that_was_left_failing_is_finished(
    application, save, repeat, monkeypatch, finished_by
):
    save(TWO_PLOTS)
    one_by_one(save, DIPS[:2])
    later = timezone.now() + timedelta(minutes=11)
    if finished_by == "a pause":
        monkeypatch.setattr(timezone, "now", lambda: later)
    elif finished_by == "other work":
        save({WIND: "1"})
    if finished_by == "a repeat":
        repeat("stubble_height", "理由")
    else:
        if finished_by != "several at once":
            save({THIRD: DIPS[:3]})
        with pytest.raises(recording.ReasonNeeded):
            save({THIRD: DIPS})
        save({THIRD: DIPS}, reason="理由")
    assert "83.3%" in lifts(application)[0][1]


def test_a_failure_that_is_lifted_by_inches_is_told_from_its_worst(application, save):
    save(TWO_PLOTS | {THIRD: "200 200"})
    readings = ["200", "200", *["100"] * 5]
    one_by_one(save, readings[:-1], start=2)
    with pytest.raises(recording.ReasonNeeded, match=r"88\.9%"):
        save({THIRD: readings})
    save({THIRD: readings}, reason="漏记")
    [(_key, earlier, _cause, _why)] = lifts(application)
    assert earlier.index("66.7%") < earlier.index("Later") < earlier.index("88.9%")


@pytest.mark.parametrize("page", ["ear_noise", "noise_site"])
def test_an_invalid_test_that_is_beyond_its_limit_is_not_repeated_freely(
    application, save, repeat, page
):
    save(LOUD | {GROUND: False})
    with pytest.raises(Refused, match="reason"):
        repeat(page)
    assert repeat(page, "场地不符")[-1].set_aside
    [(key, earlier, cause, why)] = lifts(application)
    assert (key, "99.0" in earlier, "Repeated" in cause, why) == (
        "ear_noise",
        True,
        True,
        "场地不符",
    )


def test_an_unfit_instrument_lifts_a_failure_and_a_fit_one_does_not(application, save):
    fit, expired = tape(), tape("L-2", last=-1)
    save(FAILED_PLOTS)
    save({TAPES: [fit.key]})
    with pytest.raises(recording.ReasonNeeded, match=r"83\.3%"):
        save({TAPES: [fit.key, expired.key]})
    save({TAPES: [fit.key, expired.key]}, reason="两把都用过")
    [(_key, _earlier, cause, _why)] = lifts(application)
    assert ("L-2" in cause, "L-1" in cause) == (True, False)


def test_so_does_a_reading_beyond_the_instruments_range(application, save):
    save(FAILED_PLOTS | {TAPES: [tape(high="300").key]})
    with pytest.raises(recording.ReasonNeeded):
        save({THIRD: "100 200 400"})


def test_a_further_instrument_revives_a_result_only_with_a_reason(application, save):
    short, long = tape(high="50"), tape("L-2")
    save(TWO_PLOTS | {THIRD: "100", TAPES: [short.key]})
    with pytest.raises(recording.ReasonNeeded, match="invalid result"):
        save({TAPES: [short.key, long.key]})
    save({TAPES: [short.key, long.key]}, reason="漏选")
    page = people.client_for(people.administrator()).get(
        reverse("fieldtests:history", args=[application.pk])
    )
    told = page.text.partition('id="earlier-failures"')[2].partition("</section>")[0]
    for words in ("100.0% (Invalid)", "none that was named", "L-2", "100.0% (Pass)", "漏选"):
        assert words in told


def test_a_fixed_size_takes_no_surplus_by_any_way(application, save, send, change, inspector):
    save(LOUD)
    with pytest.raises(Refused, match="sets 3 readings, and 4 were given"):
        save({LEVELS: "99 99 99 70"}, reason="多测一次")
    send(change(LEVELS, ["70"], None), change(LEVELS, ["99", "99", "99", "70"], ["99"] * 3))
    other_tablet, surplus = application.held.open()
    assert (surplus.change["value"][-1], "sets 3" in surplus.explanation) == ("70", True)
    assert (other_tablet.cause, status(application, "ear_noise")) == ("conflict", "fail")
    held.use(application, inspector, [other_tablet.pk], "以另一台平板为准")
    assert lifts(application)[0][3] == "以另一台平板为准"


def test_a_surplus_from_an_older_release_is_no_free_repeat(application, save, repeat, monkeypatch):
    with monkeypatch.context() as earlier:
        earlier.setattr(recording, "has_surplus", lambda slot, value: False)
        save(LOUD | {LEVELS: "99 99 99 99"})
    assert status(application, "ear_noise") == "invalid"
    with pytest.raises(Refused, match="reason"):
        repeat("ear_noise")


def test_a_tablets_lift_with_no_reason_is_kept_and_the_reason_is_owed(
    application, send, change, inspector
):
    typed = [change(path, value) for path, value in HALF_TYPED.items()]
    answer = send(*typed, change(BACKGROUND, "91"), show=[application.main.pk, "ear_noise"]).json()
    url = reverse("fieldtests:reasons", args=[application.pk])
    assert (answer["snapshot"]["owes_reasons"], url in answer["results"]) == (True, True)
    # A tablet of release 0.1.0 then repeats it, and gives as the reason why it is invalid.
    why_invalid = str(Book(application).judgement.results["ear_noise"].reason)
    send(change(kind="repeat", reason=why_invalid))
    send(*(change(path, value, attempt=2) for path, value in LOUD.items()))
    assert (stored(application)[BACKGROUND], history.held(application)) == ("50", [])
    with pytest.raises(Refused, match="still owed"):
        field.hand_in(application, inspector, "终止")

    client, (first, second) = people.client_for(inspector), Lift.objects.all()
    assert client.get(url).text.count("97.2 dB(A)") >= 2
    assert "required" in client.post(url, {"lift_id": first.pk, "reason": " "}).text
    with pytest.raises(Refused, match="assigned"):
        reasons.give(application, people.administrator(), first.pk, "代填")
    for lift, reason in ((first, "背景噪声补测"), (second, "改日重测")):
        assert client.post(url, {"lift_id": lift.pk, "reason": reason}).status_code == 302
    assert "in the meantime" in client.post(url, {"lift_id": first.pk, "reason": "改口"}).text
    assert [why.partition(" (given afterwards")[0] for *_, why in lifts(application)] == [
        "背景噪声补测",
        "改日重测",
    ]
    assert history.attempts(application)[0].why == "改日重测"
    handing.hand_in(application, inspector, "终止")

    verifying.verify()
    with unguarded():
        Lift.objects.filter(pk=first.pk).update(reason="另一个理由")
    with pytest.raises(verifying.Broken, match="lift"):
        verifying.verify()


def test_a_tablets_reason_goes_with_its_lift_and_its_run_is_free(application, save, send, change):
    save(TWO_PLOTS | HALF_TYPED)
    run = [change(THIRD, DIPS[: n + 1], DIPS[:n] or None) for n in range(len(DIPS))]
    send(*run[:2])
    answer = send(*run[2:], change(BACKGROUND, "91", reason="补测")).json()
    assert [(key, why) for key, *_, why in lifts(application)] == [("ear_noise", "补测")]
    assert not answer["snapshot"]["owes_reasons"]


def test_the_plain_form_asks_for_the_reason_and_keeps_what_was_typed(application, save, inspector):
    save(LOUD)
    url = Book(application).url(application.main, application.outline.procedures["noise_site"])
    client = people.client_for(inspector)
    page = client.post(url, {GROUND: "false"}).text
    assert ("99.0 dB(A). Give a reason." in page, 'value="false" checked' in page) == (True, True)
    assert "d-none" not in page.partition('id="reason"')[2].partition(">")[0]
    assert client.post(url, {GROUND: "false", "correction": "地面积水"}).status_code == 302


def test_a_failure_that_release_0_1_0_noted_is_told_from_the_entries(application, save, repeat):
    save(LOUD)
    save({GROUND: False}, reason="-")
    save(FAILED_PLOTS)
    repeat("stubble_height", "卷尺脱落")
    save(QUIET, reason="抄错")
    with unguarded():  # It kept failures alone, and asked no reason for filling a blank.
        Failure.objects.exclude(judged__status="fail").delete()
        for model in (Failure, Lift.attempts.rel.related_model):
            model.objects.update(lift=None)
        Lift.objects.all().delete()
        Entry.objects.filter(reason="-").update(reason="")
    noise, stubble = lifts(application)
    assert ("99.0" in noise[1], "“No” was entered" in noise[2]) == (True, True)
    assert (noise[3], stubble[2:]) == (
        "No reason was recorded.",
        ("Repeated: Stubble height.", "卷尺脱落"),
    )
