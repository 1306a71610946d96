"""The register's pages, and what a change to it does to verdicts and reports."""

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.urls import reverse

from appraisal.applications import samples
from appraisal.audit import verifying
from appraisal.errors import Refused
from fieldtests import verdicts
from fieldtests.instruments import reminders, services
from fieldtests.instruments.models import Calibration, Instrument
from tests.instruments.kit import certificate, day, tape
from tests.reports import tools
from tests.support import clock, field, people, reports

TYPED = {
    **{"number": "L-9", "name": "长钢卷尺", "quantity": "length"},
    **{"low": "0", "high": "３０ m", "accuracy": "±0.5cm", "certificate": "C-9"},
    **{"issuer": "示例计量院", "valid_from": day(-10), "valid_until": day(300)},
}


@pytest.fixture
def office(db):
    people.station()
    return people.client_for(people.administrator())


def add(office, **changes):
    return office.post(reverse("instruments:add"), TYPED | {"scan": samples.pdf("c")} | changes)


def test_an_instrument_is_registered_once_in_its_quantitys_units(office):
    add(office), add(office)
    instrument = Instrument.objects.get()
    assert (instrument.low, instrument.high, instrument.accuracy) == ("0", "30000", "5")
    assert "0～30 m" in office.get(reverse("instruments:index")).text
    calibration = instrument.calibrations.get()
    url = reverse("instruments:certificate", args=[instrument.pk, calibration.pk])
    assert b"".join(office.get(url).streaming_content) == samples.pdf("c").read()

    verifying.verify()
    with default_storage.open(calibration.file.name, "ab") as file:
        file.write(b" ")
    with pytest.raises(verifying.Broken, match="calibrations/"):
        verifying.verify()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"high": "0"}, "must end above its start"),
        ({"high": "5 kg"}, "is-invalid"),
        ({"accuracy": "/"}, "is-invalid"),
        ({"accuracy": "0"}, "must be above 0"),
        ({"valid_until": day(-11)}, "cannot end before it begins"),
        ({"valid_until": "2207-01-01"}, "at most 10 years"),
        ({"valid_from": day(2)}, "cannot be in the future"),
        ({"scan": ContentFile(b"MZ", name="c.pdf")}, "not a PDF"),
    ],
)
def test_bad_input_is_refused_and_kept(office, changes, message):
    page = add(office, **changes).text
    assert message in page and "长钢卷尺" in page
    assert not Instrument.objects.exists()


def test_only_an_administrator_keeps_the_register_and_gives_reasons(office):
    instrument, administrator = tape(), people.administrator()
    with pytest.raises(Refused, match="Only an administrator"):
        services.calibrate(instrument, people.inspector(), *certificate("C-2"))
    with pytest.raises(Refused, match="Give the reason"):
        services.change(instrument, administrator, {"accuracy": "0.1"}, " ")
    with pytest.raises(Refused, match="only calibration"):
        services.void(Calibration.objects.get(), administrator, "输错")
    typed = {**TYPED, "number": "L-1", "reason": "按证书更正"}
    page = office.post(reverse("instruments:change", args=[instrument.pk]), typed, follow=True)
    assert "Accuracy 1 → 5 (按证书更正)" in page.text


def test_what_falls_due_is_on_the_desk_in_the_list_and_in_its_export(office, monkeypatch):
    tape("FINE", last=32), tape("DUE", last=31), tape("LATE", last=0)
    tape("GONE", last=0, last_day=day(0))
    clock.set_to(monkeypatch, day(1))
    assert [sentence for sentence, _url in reminders.reminders(people.administrator())] == [
        "Instruments out of calibration: 1.",
        "Instruments due for calibration within 30 days: 1.",
    ]
    assert "Instruments out of calibration: 1." in office.get("/").text
    listed = office.get(reverse("instruments:index"), {"due": "1"}).context["page"]
    assert [each.number for each in listed] == ["LATE", "DUE"]
    export = office.post(reverse("exports:start", args=["instruments", "csv"]) + "?q=ｄｕｅ")
    rows = b"".join(export.streaming_content).decode("utf-8-sig").splitlines()
    assert len(rows) == 2 and rows[1].startswith("DUE,钢卷尺,,Length,0,5000,mm,1 mm,C-1")


def test_a_change_makes_an_open_verdict_stale(office):
    application = field.handed_in()
    instrument = Instrument.objects.get(number="ZS-01")
    services.calibrate(instrument, people.administrator(), *certificate("C-2", -1, 400))
    assert verdicts.fresh(application)  # The earlier calibration still covers the day.
    services.change(instrument, people.administrator(), {"accuracy": "3"}, "实为 3 级")
    assert verdicts.fresh(application) is None
    assert verdicts.compute(application).judgement.results["ear_noise"].status == "invalid"


def test_an_issued_report_lists_its_instruments_and_outlasts_a_change_which_is_told(office):
    report, administrator = reports.issued(), people.administrator()
    content = reports.content(report)
    assert "声级计ZS-0130～130dB(A)2级DEMO-ZS-01" in tools.says(content)
    instrument = Instrument.objects.get(number="ZS-01")
    before = administrator.notifications.count()

    services.change(instrument, administrator, {"name": "积分声级计"}, "改名")
    services.calibrate(instrument, administrator, *certificate("C-2", -400, -1))
    page = office.get(instrument.get_absolute_url()).text
    assert report.number in page and "The register now differs" not in page
    assert administrator.notifications.count() == before

    services.void(instrument.calibrations.first(), administrator, "证书有误")
    assert "The register now differs" in office.get(instrument.get_absolute_url()).text
    assert "must be corrected" in office.get(report.application.get_absolute_url()).text
    assert administrator.notifications.count() == before + 1
    report.refresh_from_db()
    assert (report.status, reports.content(report)) == ("valid", content)
