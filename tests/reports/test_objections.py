"""Confirming, objecting, re-testing, correcting and withdrawing."""

import html
from datetime import date, timedelta
from functools import partial

import pytest
from django.urls import reverse
from django.utils import timezone

from appraisal.accounts.models import Station
from appraisal.applications import stages
from appraisal.applications.models import Application
from appraisal.audit import verifying
from appraisal.errors import Refused
from appraisal.station.desk.deadlines import Deadlines, with_periods
from fieldtests import examples
from fieldtests.book import Book
from fieldtests.services import handing, recording, repeating
from outlines import registry
from reports.models import Report
from reports.objections import amending, responding
from reports.services import approval, drafts
from tests.support import clock, people, reports

NOISE = "readings.ear_noise.levels_db"


def objected(report):
    return responding.object_to(report, people.manufacturer(), "噪声测量有误")


def answer(objection, outcome, *tests, days_ahead=7):
    keys = [f"{objection.application.main.pk}:{test}" for test in tests]
    day = timezone.localdate() + timedelta(days=days_ahead)
    responding.answer(objection, people.administrator(), outcome, "经核查，答复如下", keys, day)


def archive(report):
    approval.archive(report.application, people.administrator())


def heard(user):
    return [each.texts["en"] for each in user.notifications.all()]


def test_the_manufacturer_is_asked_and_confirms_once(report):
    owner = people.manufacturer()
    asked = f"Confirm report {report.number}, or object to it, by {responding.last_day(report)}."
    assert asked in heard(owner)
    with pytest.raises(Refused, match="may object until"):
        archive(report)
    with pytest.raises(Refused, match="may not"):
        responding.confirm(report, people.other_manufacturer())

    assert responding.confirm(report, owner) == responding.confirm(report, owner)
    with pytest.raises(Refused, match="already responded"):
        objected(report)
    archive(report)
    assert report.application.stage == "archived"


def test_the_period_is_the_printed_number_of_working_days(report, monkeypatch):
    Report.objects.filter(pk=report.pk).update(issued_at=clock.moment(date(2030, 3, 1)))  # Friday
    people.station(days_to_object=1)  # The report says 15.
    clock.set_to(monkeypatch, date(2030, 3, 23), 0, 30)
    with pytest.raises(Refused, match="ended on 2030-03-22"):
        objected(report)
    assert not responding.may_still_object(report)
    clock.set_to(monkeypatch, date(2030, 3, 22), 23, 59)
    assert objected(report).is_objection


def test_an_objection_is_answered_in_writing_before_the_archiving(report):
    application, administrator = report.application, people.administrator()
    with pytest.raises(Refused, match="Give the reason"):
        responding.object_to(report, people.manufacturer(), " ")
    objection = objected(report)
    assert "is owed an answer" in people.client_for(administrator).get("/").text
    with pytest.raises(Refused, match="Answer the manufacturer's objection first"):
        archive(report)
    with pytest.raises(Refused, match="Only an administrator"):
        responding.answer(objection, people.inspector(), "stands", "无误")
    with pytest.raises(Refused, match="Give the reason"):
        responding.answer(objection, administrator, "stands", "")

    answer(objection, "stands"), answer(objection, "stands")
    with pytest.raises(Refused, match="No objection"):
        answer(objection, "correction")
    page = people.client_for(people.manufacturer()).get(application.get_absolute_url()).text
    assert "The report stands" in page and "经核查，答复如下" in page
    archive(report)


def test_one_re_test_must_be_made_afresh_and_replaces_the_report(report):
    application, inspector, objection = report.application, people.inspector(), objected(report)
    with pytest.raises(Refused, match="Tick the tests"):
        answer(objection, "retest")
    answer(objection, "retest", "ear_noise")
    with pytest.raises(Refused, match="asks for it to be repeated"):
        handing.hand_in(application, inspector)
    overview = people.client_for(people.manufacturer()).get(application.get_absolute_url())
    assert "Withdraw" not in overview.text
    with pytest.raises(Refused, match="may not take this step"):
        stages.move(application, "withdrawn", people.manufacturer())

    repeating.repeat(
        application.main, application.outline.procedures["ear_noise"], inspector, "复检"
    )
    example = registry.examples("mulberry").passing()
    examples.record(application, inspector, example)
    recording.save(application.main, inspector, {NOISE: "99 99 99"}, reason="复检读数")
    handing.hand_in(application, inspector)
    second = reports.issued(application, correction_reason="异议复检")
    report.refresh_from_db()
    assert (report.status, second.replaces, second.conclusion) == ("replaced", report, "fail")
    assert [each.status for each in application.certificates.all()] == ["replaced"]

    again = objected(second)
    assert responding.outcomes(again) == ["stands", "correction"]
    with pytest.raises(Refused, match="only one re-test"):
        answer(again, "retest", "ear_noise")
    verifying.verify()


def test_everyone_sees_which_test_is_made_again_and_when(report):
    application, objection = report.application, objected(report)
    with pytest.raises(Refused, match="today or later"):
        answer(objection, "retest", "ear_noise", days_ahead=-1)
    answer(objection, "retest", "ear_noise")
    overview = people.client_for(people.manufacturer()).get(application.get_absolute_url()).text
    assert f"for the tests on {timezone.localdate() + timedelta(days=7)}" in overview
    assert f"Tests: {application.outline.procedures['ear_noise'].label.en}" in html.unescape(
        overview
    )

    tablet, book = people.client_for(people.inspector()), Book(application)
    noise, speed = (book.outline.procedures[key] for key in ("ear_noise", "speed"))
    pages = [reverse("fieldtests:index", args=[application.pk])]
    pages += [book.url(book.main, noise), book.url(book.main, speed)]
    bodies = [tablet.get(page).text.partition("<main")[2] for page in pages]
    assert ["the re-test asks" in body for body in bodies] == [True, True, False]


def test_a_retest_keeps_its_day_though_its_inspectors_have_left(report):
    report.application.inspectors.update(is_active=False)
    answer(objected(report), "retest", "ear_noise")
    application = Application.objects.get(pk=report.application_id)
    assert application.test_date == timezone.localdate() + timedelta(days=7)
    overview = people.client_for(people.administrator()).get(application.get_absolute_url())
    assert "Change the assignment" in overview.text


def test_an_objection_to_a_report_that_no_longer_stands_is_closed_as_such(report):
    objection = objected(report)
    amending.withdraw(report, people.administrator(), "样机不实")
    with pytest.raises(Refused, match="not possible now"):
        answer(objection, "stands")
    answer(objection, "overtaken")
    assert (objection.outcome, objection.application.stage) == ("overtaken", "issued")


def test_the_desk_keeps_the_printed_period_and_gives_an_objection_its_own(report):
    def days_left():
        application = with_periods(Application.objects.filter(pk=report.application_id)).get()
        return Deadlines(Station.current()).of(application).days_left

    Station.objects.update(days_to_object=3, days_to_answer=4)
    assert days_left() == 15 + 10
    objected(report)
    assert days_left() == 4


def test_a_correction_that_is_given_up_leaves_the_report_and_a_void_number(report):
    application, administrator = report.application, people.administrator()
    amending.reopen(application, administrator, "地址有误")
    draft = reports.approved(application, correction_reason="地址有误")
    drafts.send_back(draft, administrator, "再核对")
    amending.give_up(application, administrator, "地址无误")
    assert application.stage == "issued"
    assert [each.status for each in application.reports.all()] == ["valid", "void"]


def test_a_re_test_that_is_given_up_holds_up_no_later_correction(report):
    application, administrator = report.application, people.administrator()
    answer(objected(report), "retest", "ear_noise")
    amending.give_up(application, administrator, "样机已售出")
    amending.reopen(application, administrator, "抄错")
    handing.return_to_inspectors(application, administrator, "核对")
    assert handing.hand_in(application, people.inspector())


def test_a_report_cannot_be_left_standing_on_changed_readings(report):
    application, administrator = report.application, people.administrator()
    answer(objected(report), "correction")
    handing.return_to_inspectors(application, administrator, "核对噪声")
    recording.save(application.main, people.inspector(), {NOISE: "99 99 99"}, reason="抄错")
    with pytest.raises(Refused, match="withdraw this one"):
        amending.give_up(application, administrator, "算了")
    amending.withdraw(report, administrator, "噪声不合格")
    amending.give_up(application, administrator, "不再出具报告")
    assert application.stage == "issued"


def test_only_an_application_with_a_report_goes_back_to_issued(application):
    with pytest.raises(Refused, match="may not"):
        stages.move(application, "issued", people.administrator())


def test_a_report_is_withdrawn_with_a_reason_even_from_the_archive(report):
    responding.confirm(report, people.manufacturer())
    archive(report)
    client = people.client_for(people.administrator())
    url = reverse("objections:withdraw", args=[report.application_id, report.pk])
    assert client.post(url, {"comment": ""}).status_code == 200
    overview = partial(client.get, report.application.get_absolute_url())
    assert "no longer valid" not in overview().text
    for _click in range(2):
        assert client.post(url, {"comment": "样机<b>不实</b>"}).status_code == 302
    warning = f"Report {report.number} was withdrawn on {timezone.localdate()}"
    assert warning in overview().text.partition('id="next-step"')[0]
    public = people.client_for(None).get(report.get_absolute_url()).text
    assert "has been withdrawn" in public and "样机&lt;b&gt;不实" in public
    assert heard(people.manufacturer()).count(f"Report {report.number} has been withdrawn.") == 1
    assert report.certificates.get().status == "withdrawn"
