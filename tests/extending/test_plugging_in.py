"""An app that nobody here has heard of joins the pages, with only a line of settings."""

import pytest
from django.urls import reverse

from appraisal.accounts.navigation import links_for
from appraisal.applications import stages
from appraisal.audit import verifying
from appraisal.errors import Refused
from appraisal.jobs import queue
from appraisal.station import discovery
from appraisal.station.desk.alerts import alerts_for
from fieldtests.services import handing
from tests.support import applications, field, people

pytestmark = pytest.mark.django_db


def page(user, name, *arguments):
    return people.client_for(user).get(reverse(name, args=arguments)).text


def test_one_file_of_receivers_reaches_hooks_and_signals(install):
    install("briefing")
    case, maker = field.recorded(), people.manufacturer()
    assert "Brief the driver" in page(maker, "applications:overview", case.pk)
    assert "safety briefing at 示例试验场" in page(maker, "applications:timeline", case.pk)
    with pytest.raises(Refused, match="tests in pairs"):
        handing.hand_in(case, people.inspector())


def test_an_app_written_for_the_first_release_joins_the_pages(install):
    install("older")
    case, maker = field.recorded(), people.manufacturer()
    assert "An older warning." in page(maker, "applications:overview", case.pk)
    home = people.client_for(maker).get("/").text
    assert "An older link" in home and "An older reminder." in home
    with pytest.raises(Refused, match="An older obstacle"):
        handing.hand_in(case, people.inspector())
    exported = people.client_for(maker).post(reverse("exports:start", args=["older", "csv"]))
    assert b"An older cell" in b"".join(exported)


def test_its_jobs_events_checks_and_moves_work_too(install):
    install("older")
    from .older import case, integrity

    rejected, maker = applications.application("rejected"), people.manufacturer()
    queue.enqueue("older.note", key=1, application_id=rejected.pk)
    queue.drain()
    timeline = page(maker, "applications:timeline", rejected.pk)
    assert "Noted by a job" in timeline and "Hidden" not in timeline
    assert "Hidden" in page(people.administrator(), "applications:timeline", rejected.pk)
    assert stages.may_move(rejected, "submitted", maker)
    assert case.own_panels.of(rejected, maker) == ["An older warning."]
    assert case.own_checks == [case.check]

    with pytest.raises(verifying.Broken, match="An older break"):
        verifying.verify()
    integrity.files.append(("older.pdf", "0" * 64))
    with pytest.raises(verifying.Broken, match=r"older\.pdf is missing"):
        verifying.verify()


def test_nothing_is_added_twice(install):
    install("older")
    discovery.discover()
    for found in links_for("administrator"), alerts_for(people.administrator()):
        assert len(found) > 1
        assert [each for each in found if found.count(each) > 1] == []
