"""The desk beside appraisals that go through the real services."""

import csv
import io
from datetime import date

from django.urls import reverse

from outlines import registry
from reports.models import Report
from reports.objections import responding
from tests.support import clock, field, people, reports


def test_the_approver_sees_this_machine_among_earlier_ones():
    failed = reports.issued(field.handed_in(registry.examples("mulberry").failing()))
    rules = failed.findings.filter(failed=True).values_list("rule", flat=True)
    assert set(rules) == {"missed_cut_rate", "safety.step_width"}
    office = people.client_for(people.administrator())
    own_page = office.get(reverse("reports:review", args=[failed.application_id]))
    assert "No earlier report" in own_page.text
    assert office.post(f"/exports/parameters.csv?report={failed.pk}").status_code == 400

    page = office.get(reverse("reports:review", args=[field.handed_in().pk])).text
    # The two examples differ in one indicator: the earlier machine missed more branches.
    assert page.count("Of 1 earlier: 0 lower, 0 equal, 1 higher") == 1
    assert "Of 1 earlier: 1 lower" not in page


def test_a_signature_is_on_the_desk_of_the_one_whose_turn_it_is():
    draft = reports.drafted(signatures=1)
    desks = {
        role: people.client_for(person).get("/").context["desk"].mine
        for role, person in draft.signers.items()
    }
    (item,) = desks.pop("reviewer")
    assert (item.action, item.deadline.days_left) == ("Sign the report", 15)
    assert list(desks.values()) == [[], []]


def test_the_parameters_of_a_valid_passed_report_are_exported_to_those_who_may_read_it():
    report = reports.issued()
    url = f"/exports/parameters.csv?report={report.pk}"
    owner = people.client_for(people.manufacturer(), "zh-hans")
    assert url in owner.get(report.application.get_absolute_url()).text
    headings, *rows = csv.reader(io.StringIO(owner.post(url).getvalue().decode("utf-8-sig")))
    declared = registry.examples("mulberry").passing().values
    assert headings == ["序号", "项目", "单位", declared["spec.model"]]
    assert ["mm", str(declared["spec.ground_clearance_mm"])] in [row[2:] for row in rows]

    assert people.client_for(people.other_manufacturer()).post(url).status_code == 400
    assert owner.post("/exports/parameters.csv?report=x").status_code == 400
    Report.objects.update(status="withdrawn")
    assert owner.post(url).status_code == 400


def test_an_issued_report_passes_from_the_manufacturer_s_desk_to_the_station_s(monkeypatch):
    def actions():
        users = people.manufacturer(), people.administrator()
        desks = [people.client_for(user).get("/").context["desk"] for user in users]
        return [[item.action for item in desk.mine] for desk in desks]

    report = reports.issued()
    Report.objects.update(issued_at=clock.moment(date(2030, 3, 1)))  # a Friday
    people.station(days_to_object=1)  # The report says 15.
    clock.set_to(monkeypatch, date(2030, 3, 23), 0, 30)
    assert actions() == [[], ["Archive the case"]]
    clock.set_to(monkeypatch, date(2030, 3, 22), 23, 59)
    assert actions() == [["Confirm or object"], []]
    objection = responding.object_to(report, people.manufacturer(), "噪声测量有误")
    assert actions() == [[], ["Answer the objection"]]
    responding.answer(objection, people.administrator(), "stands", "经核查，测量无误")
    assert actions() == [[], ["Archive the case"]]
