"""Covered models and variants, from the application's side (mulberry 4.1 to 4.3)."""

from uuid import uuid4

import pytest
from django.utils import timezone, translation

from appraisal.applications import coverage, declaration, readiness
from appraisal.applications.models import Application, Machine
from appraisal.applications.services import declare, further_models, intake
from appraisal.audit import entries
from appraisal.errors import Refused
from tests.applications.pages import form_data, parsed, text, url
from tests.support import applications, people

NO_CAB = {"spec.model": "4SSZ-2A", "spec.cab": "none"}


@pytest.fixture(autouse=True)
def _in_english():
    translation.activate("en")


@pytest.fixture
def variant(complete, maker, administrator):
    """In an application that has been accepted."""
    machine = applications.add_model(complete, "variant", {"spec.cutter_type": "flail"})
    declare.submit(complete, maker)
    intake.accept(complete, administrator)
    return machine


def test_a_model_added_twice_is_one_copy_of_the_main_table(as_maker, complete):
    data = {"role": "covered", "model_name": "4SSZ-2A", "request_key": uuid4()}
    for _ in range(2):
        response = as_maker.post(url("add_model", complete), data)
    added = complete.machines.get(role="covered")
    assert response.url == added.url("spec")
    assert added.spec.values == complete.main.spec.values | {"spec.model": "4SSZ-2A"}
    assert Application.objects.get().model_name == "4SSZ-2"


def test_a_covered_model_needs_only_documents_a_to_c(complete, maker):
    machine = further_models.add(complete, maker, "covered")
    photos = ["photo_front_left", "photo_front_right", "photo_rear", "photo_nameplate"]
    assert [need.key for need in declaration.needs(machine)] == ["spec_sheet", *photos, "emissions"]
    assert all(need.is_lacking for need in declaration.needs(machine))


@pytest.mark.parametrize(
    ("path", "value", "said", "not_said"),
    [
        ("spec.cab", "none", ["may cover", "4.3.1 a)", "oise"], ["brake"]),
        ("spec.rear_drive", "none", ["may cover", "4.3.1 b)", "brake"], ["oise"]),
        ("spec.cab", "enclosed", ["cannot cover"], ["may cover"]),
        ("spec.rows", "3", ["cannot cover", "does not allow: Rows cut"], ["may cover"]),
    ],
)
def test_each_change_is_answered_at_once(as_maker, maker, complete, path, value, said, not_said):
    address = further_models.add(complete, maker, "covered", "4SSZ-2A").url("spec")
    data = form_data(as_maker.get(address), "spec-form") | {path: value, "only": path}
    notes = as_maker.post(address, data).json()["notes"]
    assert [words for words in said + not_said if words in notes] == said


def test_a_change_to_the_main_model_that_breaks_coverage_blocks_submission(maker, complete):
    applications.add_model(complete, "covered", NO_CAB)
    assert readiness.summary(readiness.of(complete)) == ""
    declare.save_spec(complete.main, maker, {"spec.total_power_kw": 40})
    with pytest.raises(Refused, match=r"4SSZ-2A.*does not allow: Total power"):
        declare.submit(complete, maker)


def test_a_removed_model_is_gone_from_the_application_but_not_the_record(as_maker, maker, complete):
    files = complete.attachments.count()
    machine = applications.add_model(complete, "covered", {"spec.rows": 9})
    for _ in range(2):
        as_maker.post(url("remove_model", complete, machine.pk))
    assert list(complete.machines.all()) == [complete.main]
    assert complete.attachments.declared().count() == files
    assert Machine._base_manager.get(pk=machine.pk).spec.values["spec.rows"] == "9"
    with pytest.raises(Refused, match="has been removed"):
        declare.save_spec(machine, maker, {"spec.rows": 2})
    declare.submit(complete, maker)


def test_what_cannot_be_added_or_removed(maker, complete, monkeypatch):
    monkeypatch.setattr(further_models, "MAX_FURTHER_MODELS", 1)
    with pytest.raises(Refused, match="main model cannot"):
        further_models.remove(complete.main, maker)
    with pytest.raises(Refused, match="does not provide"):
        further_models.add(complete, maker, "main")
    machine = applications.add_model(complete, "covered", NO_CAB)
    with pytest.raises(Refused, match="at most 1"):
        further_models.add(complete, maker, "variant")
    declare.submit(complete, maker)
    with pytest.raises(Refused, match="no longer"):
        further_models.remove(machine, maker)


def test_models_added_and_removed_after_a_return_are_shown(
    as_administrator, administrator, maker, complete
):
    first = applications.add_model(complete, "covered", NO_CAB)
    declare.submit(complete, maker)
    intake.return_to_manufacturer(complete, administrator, "请补正")
    further_models.remove(first, maker)
    applications.add_model(complete, "variant", {"spec.model": "4SSZ-2B"})
    declare.submit(complete, maker)
    rows = parsed(as_administrator.get(url("overview", complete))).xpath("//*[@id='changes']//tr")
    assert [[cell.text for cell in row] for row in rows[1:]] == [
        ["Variant with optional parts", "—", "4SSZ-2B"],
        ["Covered model", "4SSZ-2A", "—"],
    ]


def test_a_variants_tests_are_named_before_the_assignment(as_administrator, administrator, variant):
    application, plan = variant.application, ([people.inspector()], timezone.localdate())
    with pytest.raises(Refused, match="First name the tests"):
        intake.assign(application, administrator, *plan)
    as_administrator.post(url("name_tests", application, variant.pk), {"tests": ["missed_cut"]})
    intake.assign(application, administrator, *plan)
    variant.refresh_from_db()
    keys = {procedure.key for procedure in coverage.answer(variant).procedures}
    assert {"sample", "consistency", "missed_cut"} <= keys
    assert "ear_noise" not in keys
    assert "Named the tests for" in text(as_administrator.get(url("timeline", application)))


@pytest.mark.parametrize("keys", [["nothing"], ["consistency"], ["baling", "missed_cut"]])
def test_only_tests_that_apply_can_be_named(administrator, variant, keys):
    with pytest.raises(Refused, match="Choose among"):
        further_models.name_tests(variant, administrator, keys)


def test_a_test_with_readings_cannot_be_dropped(administrator, variant):
    further_models.name_tests(variant, administrator, ["missed_cut", "ear_noise"])
    reading = {"readings.missed_cut.plots.0.missed": "9"}
    entries.write(variant.formulas, reading, people.inspector())
    with pytest.raises(Refused, match="already has readings"):
        further_models.name_tests(variant, administrator, ["ear_noise"])
    further_models.name_tests(variant, administrator, ["missed_cut"])
    assert Machine.objects.get(pk=variant.pk).tests == ["missed_cut"]


@pytest.mark.parametrize(("feed_rate", "reason"), [("3", ""), ("4", "upward"), ("1.5", "small")])
def test_a_medium_combine_covers_neither_a_larger_nor_a_small_one(db, feed_rate, reason):
    application = applications.application("draft", "millet")
    differs = {"spec.model": "4LZG-X", "spec.feed_rate_kgs": feed_rate}
    answer = coverage.answer(applications.add_model(application, "covered", differs))
    assert (
        bool(answer.reasons) == bool(readiness.summary(readiness.of(application))) == bool(reason)
    )
    assert reason in " ".join(answer.reasons)
    assert {"service_brake", "ear_noise"} <= {procedure.key for procedure in answer.procedures}


def test_an_outline_without_such_clauses_offers_no_further_models(as_maker):
    application = applications.draft("caragana")
    assert "Further models" not in text(as_maker.get(url("overview", application)))
    assert as_maker.get(url("models", application)).status_code == 404
