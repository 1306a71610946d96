"""Filling in the spec table."""

import pytest

from appraisal.applications.declaration import BadValues
from appraisal.applications.models import Application
from appraisal.applications.services import declare
from appraisal.errors import Refused
from outlines import registry
from tests.applications.pages import form_data, parsed, text, url
from tests.support import applications, people


def stored(application):
    return Application.objects.get(pk=application.pk).main.spec.values


def send(client, application, changes, page=None, **more):
    """Open the table (unless `page` is one opened earlier), change some rows and send it."""
    data = form_data(page or client.get(url("spec", application)), "spec-form")
    return client.post(url("spec", application), data | changes | more, follow=True)


def shown_rows(response):
    rows = parsed(response).xpath("//*[@data-path and not(@hidden)]")
    return {row.get("data-path") for row in rows if "is-unlikely" not in row.classes}


def test_values_are_stored_as_the_parser_reads_them(as_maker, blank):
    typed = {
        "spec.model": " 4SSZ-2 ",
        "spec.overall_size_mm": "4.2m×1.8m×2.5m",
        "spec.header_width_m": "１２００ mm",
        "spec.functions": ["chop_collect", "chop_spread"],
    }
    assert "The draft is saved." in text(send(as_maker, blank, typed))
    assert stored(blank) == {
        "spec.model": "4SSZ-2",
        "spec.overall_size_mm": ["4200", "1800", "2500"],
        "spec.header_width_m": "1.2",
        "spec.functions": ["chop_spread", "chop_collect"],
    }
    assert Application.objects.get().model_name == "4SSZ-2"


@pytest.mark.parametrize("outline", [outline.key for outline in registry.newest()])
def test_sending_an_untouched_table_changes_nothing(as_maker, outline):
    application = applications.application("draft", outline)
    before = stored(application)
    response = send(as_maker, application, {})
    assert "The draft is saved." in text(response)
    assert "The table is complete." in text(response)
    assert stored(application) == before


@pytest.mark.parametrize(
    ("path", "typed", "message"),
    [
        ("spec.total_power_kw", "50马力", "horsepower"),
        ("spec.total_power_kw", "-3", "must be above 0"),
        ("spec.total_power_kw", "/", "not an answer"),
        ("spec.rows", "2.5", "whole number"),
        ("spec.overall_size_mm", "4200×1800", "not a whole size"),
        ("spec.product_name", "收割机🚜", "cannot print"),
        ("spec.product_name", "机" * 101, "more than 100 characters"),
        ("spec.mounting", "flying", "not one of the choices"),
    ],
)
def test_a_bad_value_is_marked_and_the_rest_is_saved(as_maker, blank, path, typed, message):
    response = send(as_maker, blank, {path: typed, "spec.model": "4SSZ-2"})
    assert message in parsed(response).get_element_by_id(f"row-{path}").text_content()
    assert stored(blank) == {"spec.model": "4SSZ-2"}
    if path != "spec.mounting":
        assert form_data(response, "spec-form")[path] == [typed]


@pytest.mark.parametrize(
    ("declared", "shown", "not_shown"),
    [
        ({"mounting": "mounted"}, {"header_lock"}, {"cab", "starting", "wheelbase_mm"}),
        ({"mounting": "walk_behind"}, {"starting"}, {"cab", "header_lock", "brake_type"}),
        (
            {"mounting": "self_propelled", "running_gear": "tracked", "power": "electric"},
            {"cab", "track_width_mm", "battery_type"},
            {"drive_tyre", "engine_speed_rpm"},
        ),
        ({}, {"mounting", "power"}, {"cab", "power_other"}),
        ({"power": "other"}, {"power_other"}, set()),
        ({"power": "diesel"}, set(), {"power_other", "battery_type"}),
    ],
)
def test_only_the_rows_that_apply_are_shown(as_maker, blank, declared, shown, not_shown):
    response = send(as_maker, blank, {f"spec.{key}": value for key, value in declared.items()})
    rows = {path.removeprefix("spec.") for path in shown_rows(response)}
    assert shown <= rows
    assert not rows & not_shown


def test_a_row_that_stops_applying_keeps_its_value(as_maker, complete):
    send(as_maker, complete, {"spec.mounting": "mounted"})
    assert "Cab" not in text(as_maker.get(url("spec", complete) + "?print"))
    response = send(as_maker, complete, {"spec.mounting": "self_propelled"})
    assert form_data(response, "spec-form")["spec.cab"] == ["ordinary"]


def test_one_row_is_saved_alone_and_says_how_it_was_read(as_maker, blank):
    changes = {"spec.header_width_m": "1200mm", "spec.model": "still typ"}
    answer = send(as_maker, blank, changes, only="spec.header_width_m").json()
    assert answer["readAs"] == {"spec.header_width_m": "Read as 1.2 m"}
    assert stored(blank) == answer["stored"] == {"spec.header_width_m": "1.2"}


def test_an_old_page_does_not_undo_a_colleagues_work(as_maker, complete):
    old_page = as_maker.get(url("spec", complete))
    declare.save_spec(complete.main, people.manufacturer("colleague"), {"spec.rows": 4})
    send(as_maker, complete, {"spec.total_power_kw": "40"}, old_page)
    assert (stored(complete)["spec.rows"], stored(complete)["spec.total_power_kw"]) == ("4", "40")


def test_two_changes_to_one_row_are_put_to_the_second_person(as_maker, complete):
    old_page = as_maker.get(url("spec", complete))
    changes = {"spec.rows": 4, "spec.total_power_kw": 40}
    declare.save_spec(complete.main, people.manufacturer("colleague"), changes)
    warned = send(as_maker, complete, {"spec.rows": "3"}, old_page)
    assert "Someone has changed this to “4”" in text(warned)
    assert stored(complete)["spec.rows"] == "4"
    send(as_maker, complete, {}, warned)
    assert (stored(complete)["spec.rows"], stored(complete)["spec.total_power_kw"]) == ("3", "40")


def test_a_page_left_open_past_submission_changes_nothing_and_keeps_the_typing(
    as_maker, maker, complete
):
    old_page = as_maker.get(url("spec", complete))
    declare.submit(complete, maker)
    response = send(as_maker, complete, {"spec.rows": "3"}, old_page)
    assert "can no longer be changed" in text(response)
    assert form_data(response, "spec-form")["spec.rows"] == ["3"]
    assert (
        send(as_maker, complete, {"spec.rows": "3"}, old_page, only="spec.rows").status_code == 409
    )
    assert stored(complete)["spec.rows"] == "2"


def test_the_service_refuses_all_values_if_one_is_bad(maker, blank):
    with pytest.raises(BadValues) as refusal:
        declare.save_spec(blank.main, maker, {"spec.rows": 2, "observed.rows": 2, "spec.cab": "?"})
    assert set(refusal.value.problems) == {"observed.rows", "spec.cab"}
    assert stored(blank) == {}


@pytest.mark.parametrize("stranger", [people.other_manufacturer, people.administrator])
def test_only_its_company_changes_a_draft(blank, stranger):
    with pytest.raises(Refused):
        declare.save_spec(blank.main, stranger(), {"spec.rows": 2})


def test_a_model_code_that_disagrees_gets_a_warning_and_markup_stays_text(as_maker, complete):
    response = send(as_maker, complete, {"spec.model": "<b>4KS-9</b>"})
    notes = parsed(response).get_element_by_id("spec-notes").text_content()
    assert "<b>4KS-9</b> disagrees" in notes
    assert b"<b>" not in response.content + as_maker.get(url("overview", complete)).content


def test_the_table_opens_in_few_queries(as_maker, complete, django_assert_max_num_queries):
    with django_assert_max_num_queries(15):
        as_maker.get(url("spec", complete))
