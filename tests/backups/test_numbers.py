"""After a restore, no number is given a second time."""

import io
from datetime import date

import pytest
from django.http import QueryDict
from django.urls import reverse
from django.utils import timezone, translation

from appraisal.applications.services import declare
from appraisal.errors import Refused
from appraisal.jobs import queue
from appraisal.notifications.alerts import alerts_for
from appraisal.station.backup import numbering
from appraisal.station.doctor import backup as doctor
from appraisal.station.management.commands import restore
from outlines import registry
from reports import listings
from reports.services import configuration, numbers
from tests.support import clock, field, people, reports

PAGE = "/station/last-numbers/"
pytestmark = pytest.mark.django_db


@pytest.fixture
def restored(monkeypatch):
    """In 2027, from a backup whose last report is JD2026-0041."""
    clock.set_to(monkeypatch, date(2027, 1, 5))
    numbering.confirm(None, {"report": "JD2026-0041"})
    numbers.doubt(timezone.now())
    with translation.override("en"):
        yield


def next_report(number_format="JD{year}-{serial}"):
    return numbers.take("report", number_format, is_taken=lambda number: False)


def next_application():
    return declare.start(people.manufacturer(), registry.get("mulberry")).number


def test_the_administrator_is_asked_before_a_report_gets_its_number():
    application, year = field.handed_in(), timezone.localdate().year
    administrator = people.administrator()
    client = people.client_for(administrator)
    numbers.doubt(timezone.now())
    with translation.override("en"), pytest.raises(Refused, match="restored from a backup"):
        reports.approved(application)
    assert alerts_for(administrator)[0][1] == PAGE
    assert next(doctor.examine_numbers()).level == "failing"
    assert PAGE in client.get(reverse("reports:numbers")).text

    slip = client.post(PAGE, {"report": f"JD{year}-0007", "certificate": "7"})
    assert list(slip.context["form"].errors) == ["certificate"] and numbers.doubted_since()
    page = client.post(PAGE, {"report": f"ｊｄ{year}－7 "}, follow=True)
    assert f"Up to and including JD{year}-0007" in page.text
    assert PAGE not in dict(alerts_for(administrator)).values()
    assert reports.approved(application).report.number == f"JD{year}-0008"
    (event,) = numbers.confirmations()
    assert event.actor == administrator and f"JD{year}-0007" in event.text
    ((skipped, _at),) = listings.numbers(administrator, QueryDict())[1].rows
    assert f"JD{year}-0007" in skipped


def test_a_certificate_waits_and_takes_neither_a_lost_ones_number_nor_its_address():
    people.station()
    report, year = reports.drafted(signatures=3).report, timezone.localdate().year
    numbers.doubt(timezone.now())
    with pytest.raises(Refused):
        queue.drain()
    assert not report.certificates.exists()
    numbering.confirm(people.administrator(), {"certificate": f"ZX{year}-0003"})
    queue.drain()
    certificate = report.certificates.issued().get()
    assert certificate.number == f"ZX{year}-0004" and certificate.pk > 10**6
    with pytest.raises(Refused, match=report.number):
        numbering.REPORT.checked(f"JD{year - 1}-0009")


def test_an_application_never_waits_and_never_repeats_a_number(restored):
    assert next_application().endswith("-R0105")
    numbering.confirm(None, {"application": "SQ2026-4000"})
    assert [next_application(), next_application()] == ["SQ2027-4001", "SQ2027-4002"]
    numbering.confirm(None, {"application": "SQ2027-4010"})  # One more has come to light.
    assert next_application() == "SQ2027-4011"


@pytest.mark.parametrize(
    ("last", "following"),
    [("", "JD2027-0001"), ("JD2026-0050", "JD2027-0001"), ("JD2027-0003", "JD2027-0004")],
)
def test_the_year_may_have_turned_since_the_backup(restored, last, following):
    numbering.confirm(None, {"report": last})
    assert next_report() == following
    stated = [str(gap) for gap in numbers.gaps("report")[1:]]
    assert stated == [f"After JD2026-0041, up to and including {last}"] * bool(last)


@pytest.mark.parametrize(
    ("last", "reason"),
    [
        ("42", "whole number"),
        ("JD2028-0001", "whole number"),
        ("JD2026-0040", "JD2026-0041"),
        ("JD2026-42000", "more than"),
        ("JD2026-" + "9" * 50, "whole number"),
    ],
)
def test_a_slip_is_refused_and_changes_nothing(restored, last, reason):
    with pytest.raises(Refused, match=reason):
        numbering.confirm(None, {"application": "SQ2026-0100", "report": last})
    assert numbers.doubted_since() and numbers.counter("application") == 0


def test_a_format_that_was_changed_after_the_backup_can_be_answered_in(restored):
    chinese = "鲁鉴（{year}）{serial}号"
    configuration.save_settings(people.administrator(), number_format=chinese, time_stamp_url="")
    with pytest.raises(Refused):
        numbering.confirm(people.inspector(), {})
    numbering.confirm(people.administrator(), {"report": "鲁鉴(2027)12号"})
    assert next_report(chinese) == "鲁鉴（2027）0013号"


@pytest.mark.parametrize(
    ("typed", "is_answered"), [("=\n3\nJD2027-0003\n=\n", True), ("=\n\n", False), ("", False)]
)
def test_a_terminal_is_asked_until_the_answer_fits(restored, monkeypatch, typed, is_answered):
    terminal, said = io.StringIO(typed), io.StringIO()
    terminal.isatty = lambda: True
    monkeypatch.setattr("sys.stdin", terminal)
    restore.Command(stdout=said).settle_numbers(None)
    assert ("The desk asks" not in said.getvalue()) is is_answered
    assert next_report() == "JD2027-0004" if is_answered else numbers.doubted_since()


def test_the_options_answer_for_every_kind_or_for_none():
    assert restore.stated_numbers({}) is None
    with pytest.raises(Refused, match="--none-since"):
        restore.stated_numbers({"last_report": "JD2026-0041"})
