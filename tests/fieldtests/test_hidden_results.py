"""A station that hides pass or fail, on the pages that the server draws."""

import re

import pytest
from django.urls import reverse

from appraisal.accounts.models import Station
from appraisal.audit.models import Event
from fieldtests.services import recording
from tests.fieldtests.readings import LEVELS, LOUD, PLOTS, SCATTERED, TWO_PLOTS, lifts
from tests.support import field, people

STEP = "safety.step_width.width_mm"
DIPS = ["200", "100", "100", "100"]  # 66.7%, 83.3%, 88.9%, 91.7%


@pytest.fixture
def client(application, inspector):
    people.station(hides_results=True)
    return people.client_for(inspector)


def page(client, application, key):
    url = reverse("fieldtests:procedure", args=[application.pk, application.main.pk, key])
    return client.get(url).text


def results(client, application, key):
    return page(client, application, key).split('id="saved-results"')[1].split('id="charts"')[0]


def listed(client, application, key):
    text = client.get(reverse("fieldtests:index", args=[application.pk])).text
    return re.search(rf'data-procedure="{key}" data-status="(\w+)"', text)[1]


def test_an_administrator_turns_it_on_and_it_reaches_the_tablets(application, send):
    before = send().json()["snapshot"]
    administrator = people.client_for(people.administrator())
    administrator.post(reverse("accounts:field_work"), {"hides_results": "on"})
    after = send().json()["snapshot"]
    assert (before["hides_results"], after["hides_results"]) == (False, True)
    assert before["stamp"] != after["stamp"]
    event = Event.objects.filter(code="station.changed").last()
    assert event.data["changes"] == {"hides_results": [False, True]}
    administrator.post(reverse("accounts:field_work"), {})
    assert not Station.current().hides_results


def test_an_unfinished_test_looks_the_same_whether_it_passes_or_fails(application, client, save):
    drawn = []
    for width in ("320", "280"):  # at least 300 mm
        save({STEP: width}, reason="笔误")
        drawn.append(results(client, application, "safety_guards"))
        assert listed(client, application, "safety_guards") == "missing"
    assert drawn[0] == drawn[1]
    assert "complete and saved" in drawn[1]
    leaving = client.get(reverse("fieldtests:hand_in", args=[application.pk])).text
    assert 'is-fail" data-result="safety.step_width"' in leaving


def test_nor_does_a_failure_show_before_its_own_readings_are_there(application, client, save):
    save({"readings.service_brake.runs.0.rear_lifted": True})
    assert "status-fail" not in results(client, application, "service_brake")
    assert listed(client, application, "service_brake") == "missing"
    people.station(hides_results=False)
    assert listed(client, application, "service_brake") == "fail"


def test_a_complete_test_shows_its_result(application, client, save):
    save(LOUD)
    assert "99.0 dB(A)" in results(client, application, "ear_noise")
    assert listed(client, application, "ear_noise") == "fail"


def test_broken_conditions_and_slips_always_show(application, client, save):
    save({LEVELS: SCATTERED[LEVELS], PLOTS[0]: "100 100 1000"})
    assert "3.4 dB" in results(client, application, "ear_noise")
    assert listed(client, application, "ear_noise") == "invalid"
    assert "1000 mm" in results(client, application, "stubble_height")


def test_a_row_gives_its_declared_value_without_the_band(application, client):
    assert "<b>1.2 m</b></p>" in page(client, application, "consistency")


def test_nothing_is_hidden_after_hand_in(inspector):
    people.station(hides_results=True)
    assert "allowed 1.164" in page(people.client_for(inspector), field.handed_in(), "consistency")


def test_a_series_runs_only_while_its_result_is_unseen(application, client, save, send, change):
    save(TWO_PLOTS)
    run = [change(PLOTS[2], DIPS[: n + 1], DIPS[:n] or None, goes_on=n > 0) for n in range(4)]
    send(*run[:3])
    with pytest.raises(recording.ReasonNeeded):  # A form shows the result each time it is saved.
        save({PLOTS[2]: DIPS})
    send(run[3])
    assert lifts(application) == []
