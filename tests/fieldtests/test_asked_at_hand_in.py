"""What handing in asks beyond `judge`, and what a further model is asked."""

from dataclasses import replace

import pytest

from appraisal.errors import Refused
from appraisal.jobs import queue
from appraisal.station.imports.importers import ReadingsImporter
from fieldtests import progress, verdicts
from fieldtests.book import Book
from fieldtests.services import handing, recording
from outlines.rules.judging import judge
from outlines.rules.records import Model
from tests.outlines.support import changed, changed_cases, changed_record, example, sound
from tests.support import field, people

pytestmark = pytest.mark.django_db
TOP_SPEED = "readings.service_brake.top_speed_kmh"


def owed(application, machine=0):
    rows = progress.of(Book(application))[machine].rows
    return {path for row in rows for result in row.results for path in result.missing}


def cells(application, machine, key):
    book = Book(application)
    url = book.url(machine, book.outline.procedures[key])
    return [
        slot.path for slot in people.client_for(people.inspector()).get(url).context["form"].slots
    ]


def handed_in(application):
    handing.hand_in(application, people.inspector())
    queue.drain()
    return verdicts.fresh(application).judgement


def both(**rows):
    return {f"{root}.{key}": value for key, value in rows.items() for root in ("spec", "observed")}


@pytest.mark.parametrize(
    ("key", "answers"),
    [
        (
            "millet",
            {"running_gear": "wheeled", "track_gauge_mm": "/", "balers": "无", "knotter_type": "/"},
        ),
        (
            "orchard",
            {"implements": ["sprayer", "weeder", "chipper"], "tyre": "/", "wheel_track_mm": "/"},
        ),
    ],
)
def test_what_switches_a_test_off_is_confirmed_before_handing_in(key, answers):
    application, answers = (
        field.recorded(sound(key)),
        {f"observed.{k}": v for k, v in answers.items()},
    )
    assert owed(application) == set(answers)
    on_paper = {
        slot.path for page in ReadingsImporter(application.main).pages for slot in page.slots
    }
    assert set(answers) <= on_paper
    with pytest.raises(Refused, match="missing or invalid"):
        handing.hand_in(application, people.inspector())
    recording.save(application.main, people.inspector(), answers)
    assert handed_in(application).conclusion == "pass"


def test_a_variant_with_only_the_guards_is_asked_its_top_speed_and_no_braking():
    main = example("millet")
    own = {p: v for p, v in changed(main, both(model="B")).values.items() if "_brake." not in p}
    application = field.recorded(replace(main, models=[Model("variant", own, ["safety_guards"])]))
    [variant] = Book(application).further
    assert owed(application, 1) >= {TOP_SPEED}
    assert cells(application, variant, "service_brake")[:1] == [TOP_SPEED]
    assert not any(".runs." in path for path in cells(application, variant, "service_brake"))
    lamps = {p: v for p, v in main.values.items() if p.startswith("safety.lamps.")}
    recording.save(variant, people.inspector(), lamps | {TOP_SPEED: "18"})
    assert [model.listed for model in handed_in(application).models] == [True]


def test_a_covered_two_wheel_drive_is_asked_its_parking_lock_alone_of_the_guards():
    main, lock = example(), "safety.parking_lock.met"
    own = changed(main, both(model="B", rear_drive="none")).values
    covered = Model("covered", {p: v for p, v in own.items() if not p.startswith("safety.")})
    record = replace(main, models=[covered])
    assert judge(record).models[0].conclusion == "pass"  # as release 0.1.0 completed it
    application = field.recorded(record)
    [machine] = Book(application).further
    assert owed(application, 1) == {lock}
    assert [p for p in cells(application, machine, "safety_guards") if p.startswith("safety.")] == [
        lock
    ]
    recording.save(machine, people.inspector(), {lock: False})
    assert handed_in(application).models[0].conclusion == "fail"


@pytest.mark.parametrize(("same_place", "expected"), [(True, "pass"), (False, "fail")])
def test_a_model_with_one_of_two_units_is_covered_only_if_it_sits_in_the_same_place(
    same_place, expected
):
    [case] = [
        c for c in changed_cases() if c["name"] == "A sound chopper that spreads and collects"
    ]
    main, path = changed_record(case), "readings.unit_position.same_place"
    one = changed(main, both(model="B", functions=["chop_spread"], unloading=["spread"])).values
    assert "unit_position" not in judge(main, at_hand_in=True).results
    blank = replace(main, models=[Model("covered", one)])
    assert judge(blank).models[0].conclusion == "pass"
    assert judge(blank, at_hand_in=True).models[0].results["unit_position"].missing == (path,)
    answered = replace(main, models=[Model("covered", {**one, path: same_place})])
    assert judge(answered).models[0].conclusion == expected
