"""Handing in, stopping, the verdict job, staleness and the return."""

from dataclasses import replace

import pytest

from appraisal.audit import entries, verifying
from appraisal.errors import Refused
from appraisal.jobs import queue
from appraisal.jobs.models import Job
from fieldtests import extensions, history, verdicts
from fieldtests.book import Book
from fieldtests.models import Verdict
from fieldtests.services import handing, recording
from outlines import registry
from outlines.rules.records import Model
from tests.fieldtests.readings import LEVELS, LOUD, QUIET
from tests.support import field, people


def test_a_verdict_is_a_snapshot_that_goes_stale(inspector):
    made = field.recorded()
    handing.hand_in(made, inspector, "ignored, since the record is complete")
    assert (made.stage, verdicts.fresh(made)) == ("in_review", None)
    with pytest.raises(Refused, match="In review"):
        handing.hand_in(made, inspector)
    with pytest.raises(Refused, match="In review"):
        recording.save(made.main, inspector, LOUD, reason="late")

    queue.drain()
    verdicts.compute(made)  # delivered twice
    first = made.verdicts.get()
    assert (first.conclusion, first.judgement.stopped) == ("pass", "")
    assert registry.read_record(first.record).digest() == first.digest
    assert (verdicts.fresh(made), verdicts.obstacles(first)) == (first, [])

    with pytest.raises(Refused, match="Say what"):
        handing.return_to_inspectors(made, people.administrator(), " ")
    handing.return_to_inspectors(made, people.administrator(), "请复核噪声")
    recording.save(made.main, inspector, LOUD, reason="抄错")
    assert verdicts.fresh(made) is None
    assert "has changed" in verdicts.obstacles(made.verdicts.get())[0]

    handing.hand_in(made, inspector)
    queue.drain()
    assert [each.conclusion for each in made.verdicts.all()] == ["pass", "fail"]
    assert history.recorders(made) == {inspector.pk}

    verifying.verify()
    Verdict.objects.filter(conclusion="fail").update(conclusion="pass")
    with pytest.raises(verifying.Broken, match="verdict"):
        verifying.verify()


def test_an_unfinished_record_is_handed_in_only_if_it_failed_and_says_why(application, inspector):
    recording.save(application.main, inspector, QUIET)
    with pytest.raises(Refused, match="missing or invalid"):
        handing.hand_in(application, inspector, "天黑了")
    recording.save(application.main, inspector, LOUD, reason="抄错")
    with pytest.raises(Refused, match="say why"):
        handing.hand_in(application, inspector, " ")
    field.hand_in(application, inspector, "噪声超标，企业要求终止")
    queue.drain()
    verdict = verdicts.fresh(application)
    assert (verdict.conclusion, verdict.record["stopped"]) == ("fail", "噪声超标，企业要求终止")
    assert verdicts.obstacles(verdict) == []

    handing.return_to_inspectors(application, people.administrator(), "请做完")
    with pytest.raises(Refused, match="say why"):
        handing.hand_in(application, inspector)


def test_a_check_of_an_extension_holds_up_the_hand_in(application, inspector, monkeypatch):
    recording.save(application.main, inspector, LOUD)
    monkeypatch.setattr(extensions, "hand_in_check", [lambda book: [extensions.Obstacle("No.")]])
    with pytest.raises(Refused, match=r"No\."):
        handing.hand_in(application, inspector, "终止")
    assert not Job.objects.filter(task=verdicts.TASK).exists()


def test_a_reading_that_changes_during_judging_is_judged_again(application, inspector, monkeypatch):
    recording.save(application.main, inspector, LOUD)
    field.hand_in(application, inspector, "终止")
    judge = verdicts.judge

    def judge_while_someone_writes(record):
        entries.write(application.main.formulas, {LEVELS: ["98", "98", "98"]}, inspector)
        return judge(record)

    monkeypatch.setattr(verdicts, "judge", judge_while_someone_writes)
    queue.drain()
    assert application.verdicts.get().judgement.results["ear_noise"].value == 98


def test_every_machine_of_an_application_is_recorded_and_judged(inspector):
    main = registry.examples("mulberry").passing()
    renamed = {"spec.model": "4KSZ-1B", "observed.model": "4KSZ-1B"}
    variant = Model("variant", main.values | renamed, ["ear_noise"])
    blank = replace(variant, values={p: v for p, v in variant.values.items() if p != LEVELS})
    made = field.recorded(replace(main, models=[blank]))
    book = Book(made)
    [machine] = book.further
    keys = [procedure.key for procedure in book.procedures(machine)]
    assert keys == ["sample", "consistency", "noise_site", "ear_noise"]
    with pytest.raises(Refused, match="no value"):
        recording.save(machine, inspector, {"readings.speed.zone_length_m": "20"})
    with pytest.raises(Refused, match="missing or invalid"):
        handing.hand_in(made, inspector)

    recording.save(machine, inspector, {LEVELS: LOUD[LEVELS]})
    handing.hand_in(made, inspector)
    queue.drain()
    judgement = verdicts.fresh(made).judgement
    [judged] = judgement.models
    assert (judgement.conclusion, judged.conclusion, judged.listed) == ("pass", "fail", False)
