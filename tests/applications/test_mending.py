"""A frozen spec table that today's rules find contradictory has a way out, and no other has."""

from dataclasses import replace

import pytest
from django.urls import reverse
from django.utils import translation

from appraisal.applications import contradictions
from appraisal.applications.declaration import BadValues
from appraisal.applications.services import mending
from appraisal.audit import entries
from appraisal.errors import Refused
from appraisal.jobs import queue
from fieldtests import verdicts
from fieldtests.book import Book
from fieldtests.tablet import snapshots
from outlines import registry
from outlines.forms import as_typed
from outlines.rules import Label
from outlines.rules.records import Model
from outlines.rules.spec import Conflict
from tests.support import applications, field, people, reports
from tests.support.corrections import FAILS_THE_EXAMPLE, SPARES_THE_EXAMPLE

pytestmark = pytest.mark.django_db
DIESEL = {"spec.power": "diesel"}
SAMPLES = {"size": "90×44×400", "text": "90×44×400", "number": "400"}


@pytest.fixture(autouse=True)
def _in_english():
    translation.activate("en")


def as_once_accepted(machine, values=None):
    """Today's submission would refuse it. The example has a diesel engine's rating."""
    values = values or {"spec.power": "electric"}
    entries.write(
        machine.spec, values, people.manufacturer(), application_id=machine.application_id
    )
    return machine


@pytest.fixture
def machine():
    return as_once_accepted(applications.application("testing").main)


def test_everyone_concerned_is_told_once_and_shown_the_rows(machine, correct):
    for changes in (SPARES_THE_EXAMPLE, FAILS_THE_EXAMPLE):
        correct(changes)
        mending.request_search()
        queue.drain()
    for person in (people.manufacturer(), people.inspector(), people.administrator()):
        assert person.notifications.filter(key__startswith="contradiction").count() == 1
        for url in (machine.application.get_absolute_url(), machine.url("spec")):
            page = people.client_for(person).get(url).text
            assert "The spec table contradicts itself" in page
            assert (machine.url("mend") in page) == person.is_manufacturer


def test_nothing_but_the_contradiction_can_be_mended(machine):
    before, owner = dict(machine.spec.values), people.manufacturer()
    with pytest.raises(BadValues) as refusal:
        mending.mend(machine, owner, DIESEL | {"spec.product_name": "另一种"}, "笔误")
    assert list(refusal.value.problems) == ["spec.product_name"]
    for actor, typed, reason, said in [
        (owner, {"spec.engine_power_kw": "99"}, "笔误", "still contradict"),
        (owner, {"spec.power": ""}, "笔误", "incomplete"),
        (owner, DIESEL, " ", "Give the reason"),
        (people.administrator(), DIESEL, "笔误", "may not"),
        (people.inspector(), DIESEL, "笔误", "may not"),
    ]:
        with pytest.raises(Refused, match=said):
            mending.mend(machine, actor, typed, reason)
    machine.spec.refresh_from_db()
    assert machine.spec.values == before
    mending.mend(machine, owner, DIESEL, "笔误")
    with pytest.raises(Refused, match="does not contradict itself"):
        mending.mend(machine, owner, {"spec.engine_power_kw": "99"}, "再改")


def test_a_further_model_is_mended_and_the_tablet_gets_its_table():
    record = registry.examples("mulberry").passing()
    made = applications.application("testing", record=replace(record, models=[_variant(record)]))
    variant = as_once_accepted(made.machines.last())
    before = snapshots.snapshot(Book(made), is_open=True)
    mending.mend(variant, people.manufacturer(), DIESEL, "笔误")
    after = snapshots.snapshot(Book(made), is_open=True)
    assert after["machines"][variant.pk]["values"]["spec.power"] == "diesel"
    assert after["stamp"] != before["stamp"]


def _variant(record):
    return Model("variant", {**record.values, "spec.model": "4QSZ-2A"})


def test_a_case_in_review_is_mended_on_the_page_and_goes_on_to_its_report():
    people.station()
    made = field.handed_in()
    readings = made.main.safety.values | made.main.formulas.values
    as_once_accepted(made.main)
    verdicts.compute(made)
    owner, url = people.client_for(people.manufacturer()), made.main.url("mend")
    form = owner.get(url).context["form"]
    for _round in range(3):  # Each may bring up more rows.
        typed = {s.path: as_typed(s.kind, made.main.spec.values.get(s.path)) for s in form.slots}
        data = {path: value or "" for path, value in typed.items()} | {"shown": list(typed)}
        answer = owner.post(url, data | DIESEL | {"reason": "<b>动力类型选错"})
        if answer.status_code == 302:
            break
        form = answer.context["form"]
    assert answer.status_code == 302, form.errors
    queue.drain()
    made = type(made).objects.get(pk=made.pk)
    assert made.main.safety.values | made.main.formulas.values == readings
    assert verdicts.fresh(made).conclusion == "pass"
    assert "has mended" in people.inspector().notifications.first().texts["en"]
    review = people.client_for(people.administrator()).get(
        reverse("reports:review", args=[made.pk])
    )
    (change,) = contradictions.mendings(made)[0].changes
    assert change.before != change.after and f"<td>{change.before}</td>" in review.text
    assert "&lt;b&gt;动力类型选错" in review.text and "contradicts itself" not in review.text
    assert reports.approved(made).verdict.record["spec"]["power"] == "diesel"


def test_the_rows_that_follow_from_the_running_gear_open_with_it(monkeypatch):
    machine = applications.application("testing").main
    spec, stored = machine.application.outline.spec, dict(machine.spec.values)
    gear = next(item for item in spec.items if item.key == "running_gear")
    other = {"wheeled": "tracked", "tracked": "wheeled"}[stored[gear.path]]
    conflict = [Conflict((gear,), Label("矛盾", "Contradiction"))]
    monkeypatch.setattr(
        spec, "contradictions", lambda table: [] if table[gear.path] == other else conflict
    )
    assert contradictions.open_rows(spec, stored, {}) == {gear.path: True}
    rows = contradictions.open_rows(spec, stored, {gear.path: other, "spec.power": "electric"})
    needed = spec.lacking(stored | {gear.path: other})
    assert needed and all(rows[slot.path] for slot in needed)
    assert not {"spec.power", "spec.engine_power_kw", "spec.model"} & set(rows)

    owner, url = people.client_for(people.manufacturer()), machine.url("mend")
    data = {"shown": [gear.path], gear.path: other, "reason": "行走方式选错"}
    page = owner.post(url, data)
    assert "Nothing is saved yet" in page.text and not contradictions.mendings(machine.application)
    form = page.context["form"]
    data |= {s.path: form[s.path].value() or "" for s in form.slots} | {"shown": list(rows)}
    assert "Still needed" in owner.post(url, data).text
    data |= {slot.path: SAMPLES.get(slot.kind.name, "400") for slot in needed}
    needless = next(s for s in form.slots if not rows[s.path] and s.kind.name in SAMPLES)
    refitted = owner.post(url, data | {needless.path: SAMPLES[needless.kind.name]})
    assert "can only be left blank" in refitted.text
    assert owner.post(url, data | {needless.path: ""}).status_code == 302
    machine.spec.refresh_from_db()
    assert machine.spec.values[gear.path] == other and needless.path not in machine.spec.values
