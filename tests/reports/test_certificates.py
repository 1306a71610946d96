"""Certificates, from the sealed report to the public register."""

from dataclasses import replace
from datetime import date

import pytest
from django.core.files.base import ContentFile
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from appraisal.audit import verifying
from appraisal.errors import Refused
from appraisal.jobs import queue
from outlines import registry
from outlines.rules.records import Model
from reports import keys
from reports.certificates import document, issuing, services
from reports.certificates.models import Certificate
from reports.certificates.periods import last_day_of
from reports.objections import amending
from reports.pki.inspection import Seal, check_seal
from tests.reports import tools
from tests.support import clock, field, people, reports

COVERED = "4SKSZ-1B"


@pytest.fixture(scope="module")
def _report(module_db):
    example = registry.examples("mulberry").passing()
    names = {"spec.model": COVERED, "observed.model": COVERED}
    own = {path: value for path, value in example.values.items() if "innovation" not in path}
    own["readings.sample.serial_number"] = "XP-001"
    variant = Model("variant", own | names, ["missed_cut"])
    return reports.issued(field.handed_in(replace(example, models=[variant])))


@pytest.fixture
def certificate(report):
    """Valid until 31 August 2030."""
    report.certificates.update(valid_until=date(2030, 8, 31))
    return report.certificates.get()


def standing(certificate):
    return Certificate.objects.with_standing().get(pk=certificate.pk).standing


def listed(user=None, **query):
    page = people.client_for(user).get(reverse("certificates:register"), query).context["page"]
    return [each.number for each in page]


@pytest.mark.parametrize(
    ("first", "last"),
    [
        (date(2026, 12, 21), date(2029, 12, 20)),
        (date(2028, 2, 29), date(2031, 2, 28)),
        (date(2025, 3, 1), date(2028, 2, 29)),
    ],
)
def test_three_years(first, last):
    assert last_day_of(first, 3) == last


def test_a_passed_report_gets_one_sealed_certificate_with_its_further_models(report):
    issuing.issue(report.application)  # delivered twice
    made, first = report.certificates.get(), timezone.localdate(report.issued_at)
    assert (made.number, made.status) == (f"ZX{first.year}-0001", "valid")
    assert (made.valid_from, made.valid_until) == (first, last_day_of(first, 3))
    url = reverse("certificates:download", args=[report.application_id, made.pk])
    content = b"".join(people.client_for(people.manufacturer()).get(url).streaming_content)
    assert tools.poppler("pdfsig", content).count("Signature is Valid") == 1
    assert check_seal(content, keys.authority_certificate()) is Seal.WHOLE
    (words,) = tools.pages(content)
    assert f"证书编号：{made.number}" in words
    for expected in (report.number, report.manufacturer, COVERED, made.valid_until):
        assert str(expected) in words
    assert verifying.verify()["files"]


def test_a_failure_and_an_outline_without_certificates_earn_none(report):
    assert issuing.earns_one(report)
    report.conclusion = "fail"
    assert not issuing.earns_one(report)
    report.conclusion, report.application.outline_key = "pass", "caragana"
    report.application.edition = registry.get("caragana").edition
    assert not issuing.earns_one(report)


def test_anyone_can_search_the_register(certificate):
    found = [certificate.number]
    assert (
        listed() == listed(q="示例农机 ４ｓｋｓｚ－１ｂ") == listed(q=certificate.number) == found
    )
    assert listed(q="别家") == listed(q="%") == listed(standing="revoked") == listed(q="\0") == []
    page = people.client_for(None).get(certificate.get_absolute_url()).text
    assert COVERED in page and certificate.report.token not in page


def test_it_is_flagged_six_months_before_it_expires(certificate, monkeypatch):
    for day, expected in [
        (date(2030, 2, 27), "valid"),
        (date(2030, 3, 1), "expiring"),
        (date(2030, 8, 31), "expiring"),
        (date(2030, 9, 1), "expired"),
    ]:
        clock.set_to(monkeypatch, day, 0, 30)
        assert standing(certificate) == expected
        assert bool(listed(standing="valid")) == (expected != "expired")
        home = people.client_for(people.manufacturer()).get("/").text
        assert ("expires on 2030-08-31" in home) == (expected == "expiring")


def test_a_renewal_counts_from_the_old_end_and_must_be_asked_for_in_time(certificate, monkeypatch):
    administrator = people.administrator()
    for day in (date(2030, 1, 1), date(2030, 9, 1)):
        clock.set_to(monkeypatch, day)
        with pytest.raises(Refused, match="in its last 6 months"):
            services.renew(certificate, administrator, "已核查")
    clock.set_to(monkeypatch, date(2030, 8, 31))
    services.ask_for_renewal(certificate, people.manufacturer(), "产品无变化")
    assert "to be renewed" in people.client_for(administrator).get("/").text

    clock.set_to(monkeypatch, date(2030, 9, 5))
    services.save_settings(administrator, number_format="鲁/{serial}", years=3, notice_months=6)
    renewal = services.renew(certificate, administrator, "已核查")
    assert services.renew(certificate, administrator, "已核查") == renewal
    queue.drain()
    assert (renewal.number, standing(renewal), standing(certificate)) == (
        "鲁/0001",
        "valid",
        "renewed",
    )
    assert (renewal.valid_from, renewal.valid_until) == (date(2030, 9, 1), date(2033, 8, 31))


@pytest.mark.parametrize(("page", "status"), [("revoke", "Revoked"), ("cancel", "Cancelled")])
def test_the_register_shows_why_one_has_ended(certificate, page, status):
    client = people.client_for(people.administrator())
    url = reverse(f"certificates:{page}", args=[certificate.application_id, certificate.pk])
    for _click in range(2):
        assert client.post(url, {"comment": "产品已停产"}).status_code == 302
    entry = people.client_for(None).get(certificate.get_absolute_url()).text
    assert status in entry and "产品已停产" in entry and "standing-valid" not in entry
    with pytest.raises(Refused):
        services.renew(certificate, people.administrator(), "已核查")


def test_a_renewal_that_is_overtaken_by_a_revocation_is_a_void_number(certificate, monkeypatch):
    administrator, seal = people.administrator(), document.sealed
    clock.set_to(monkeypatch, date(2030, 6, 1))
    renewal = services.renew(certificate, administrator, "已核查")

    def revoked_meanwhile(*args):
        services.revoke(certificate, administrator, "弄虚作假")
        return seal(*args)

    monkeypatch.setattr(document, "sealed", revoked_meanwhile)
    queue.drain()
    assert (standing(certificate), standing(renewal)) == ("revoked", "void")
    assert listed() == [certificate.number]
    assert listed(administrator) == [renewal.number, certificate.number]


def test_a_correction_keeps_the_period_and_revives_nothing_that_was_revoked(certificate):
    application, administrator = certificate.application, people.administrator()
    amending.reopen(application, administrator, "地址有误")
    signed = reports.drafted(application, signatures=3, correction_reason="地址有误").report
    with transaction.atomic():
        services.revoke(certificate, administrator, "弄虚作假")
        queue.drain()
        assert application.reports.valid().get() == signed and not signed.certificates.exists()
        transaction.set_rollback(True)
    queue.drain()
    successor = signed.certificates.get()
    assert (standing(certificate), successor.status) == ("replaced", "valid")
    assert (successor.follows, successor.valid_until) == (certificate, date(2030, 8, 31))


def test_a_certificate_that_is_uploaded_for_checking_leads_to_its_entry(certificate):
    with certificate.file.open("rb") as file:
        content = file.read()
    visitor, url = people.client_for(None), reverse("reports:verify")
    page = visitor.post(url, {"file": ContentFile(content, name="a.pdf")}, follow=True)
    assert page.redirect_chain == [(reverse("certificates:entry", args=[certificate.pk]), 302)]
    assert "just as the station issued it" in page.text
    altered = visitor.post(url, {"file": ContentFile(content + b" ", name="a.pdf")})
    assert "not a genuine" in altered.text


def test_the_report_behind_it_gives_the_variants_own_sample_and_named_test(report):
    said = tools.says(reports.content(report))
    assert f"本结论同时适用于：{COVERED}。" in said
    own = said.partition("涵盖机型与选配机型")[2].partition("主要仪器设备")[0]
    assert "出厂编号：XP-001" in own and "有效桑枝条漏割率" in own
    assert "耳位噪声" not in own
