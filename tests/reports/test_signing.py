from pathlib import Path

import pytest
from django.conf import settings
from django.urls import reverse

from appraisal.accounts.models import Company
from appraisal.applications import stages
from appraisal.applications.models import Stage
from appraisal.audit import entries
from appraisal.errors import Refused
from appraisal.jobs import queue
from appraisal.jobs.models import Job
from fieldtests.services import handing
from reports import keys, verification
from reports.document import signatures
from reports.models import Draft, Report, Signature
from reports.objections import responding
from reports.services import approval, configuration, drafts, keyring, signing
from reports.signals import report_issued
from tests.reports import tools
from tests.support import people, reports
from tests.support.reports import PASSPHRASE


def sign_all(draft):
    for person in draft.signers.values():
        signing.sign(draft, person, PASSPHRASE)


def files():
    return set(Path(settings.MEDIA_ROOT).glob("reports/*/*"))


def use_time_stamps(url):
    configuration.save_settings(
        people.administrator(), number_format="{serial}", time_stamp_url=url
    )


def change_reading(draft):
    sheet = draft.report.application.main.formulas
    entries.write(sheet, {"readings.speed.zone_length_m": "21"}, draft.inspector, reason="a test")


def test_three_sign_in_turn_the_seal_issues_and_a_correction_replaces(draft):
    application, heard = draft.report.application, []
    owner = people.client_for(people.manufacturer())
    with pytest.raises(Refused, match="not your turn"):
        signing.sign(draft, draft.approver, PASSPHRASE)
    for person in draft.signers.values():
        assert list(Draft.objects.awaiting(person)) == [draft]
        assert draft.report.number in person.notifications.latest("pk").texts["en"]
        signing.sign(draft, person, PASSPHRASE)
    assert owner.get(draft.report.download_url).status_code == 404

    def hear(report, **rest):
        heard.append((report.status, report.application.stage))

    report_issued.connect(hear)
    before = files()
    queue.drain()
    signing.seal(draft)  # delivered twice
    report_issued.disconnect(hear)
    first = Report.objects.get()
    assert heard == [("valid", Stage.ISSUED)] and len(files() - before) == 1
    assert owner.get(first.download_url).getvalue() == reports.content(first)

    stages.move(application, Stage.IN_REVIEW, people.administrator(), comment="地址有误")
    with pytest.raises(Refused, match="Say why"):
        reports.approved(application)
    review = people.client_for(draft.approver).get(reverse("reports:review", args=[application.pk]))
    assert review.context["form"]["correction_reason"].value() == "地址有误"
    second = reports.issued(application, correction_reason="地址有误")
    first.refresh_from_db()
    assert (first.status, first.replacement, second.status) == ("replaced", second, "valid")
    assert f"本报告替代{first.number}号报告。原因：地址有误" in tools.says(reports.content(second))

    staff = people.client_for(draft.approver)
    pages = [application.get_absolute_url(), reverse("reports:report", args=[application.pk])]
    assert [staff.get(page).text.count("Archive the application") for page in pages] == [0, 0]
    responding.confirm(second, people.manufacturer())
    assert [staff.get(page).text.count("Archive the application") for page in pages] == [1, 1]
    approval.archive(application, people.administrator())
    with pytest.raises(Refused):
        stages.move(application, Stage.IN_REVIEW, people.administrator())
    assert application.is_closed and owner.get(first.download_url).status_code == 200


def test_a_wrong_passphrase_signs_nothing_and_a_double_click_signs_once(draft):
    client = people.client_for(draft.inspector)
    url = reverse("reports:sign", args=[draft.report.application_id, draft.pk])
    assert "passphrase is wrong" in client.post(url, {"passphrase": "a guess"}).text
    assert not Signature.objects.exists()
    for _click in "ab":
        assert "You have signed" in client.post(url, {"passphrase": PASSPHRASE}, follow=True).text
    assert Signature.objects.get().role == "inspector"


SPOILERS = {
    "a return": lambda d: handing.return_to_inspectors(d.report.application, d.approver, "repeat"),
    "sent back": lambda d: drafts.send_back(d, d.reviewer, "a misprint"),
    "a reading": change_reading,
    "the company": lambda d: Company.objects.update(name="另一家公司"),
    "a revoked key": lambda d: keyring.revoke(d.inspector.signing_keys.get(), d.approver, "lost"),
    "lost authority": lambda d: configuration.authorise(d.approver, d.approver, []),
}


@pytest.mark.parametrize("spoil", SPOILERS.values(), ids=SPOILERS)
def test_any_change_voids_the_draft_and_its_signatures(draft, spoil):
    signing.sign(draft, draft.inspector, PASSPHRASE)
    spoil(draft)
    with pytest.raises(Refused, match="draft is void"):
        signing.sign(draft, draft.reviewer, PASSPHRASE)
    application = Draft.objects.get(state="void").report.application
    assert application.stage in (Stage.IN_REVIEW, Stage.TESTING)
    url = reverse("reports:draft", args=[application.pk, draft.pk])
    assert people.client_for(draft.reviewer).get(url).status_code == 404


@pytest.mark.parametrize("step", ["by_person", "by_station"])
def test_a_reading_corrected_while_a_signature_is_being_made_stops_it(draft, monkeypatch, step):
    real, before = getattr(signatures, step), files()

    def overtaken(*args):
        change_reading(draft)
        return real(*args)

    monkeypatch.setattr(signatures, step, overtaken)
    if step == "by_person":
        with pytest.raises(Refused, match="has changed"):
            sign_all(draft)
        assert not Signature.objects.exists()
    else:
        sign_all(draft)
        queue.drain()
    assert Draft.objects.get().state == "void"
    assert not Report.objects.issued().exists() and files() == before


def test_imported_certificates_and_time_stamps_verify_with_the_stations_certificate(draft, request):
    request.addfinalizer(lambda: keys.set_imported_seal(None))
    keyring.revoke(draft.reviewer.signing_keys.get(), draft.reviewer, "has a public one now")
    keyring.import_pkcs12(
        draft.reviewer, tools.p12(draft.reviewer.name), "file password", PASSPHRASE
    )
    configuration.import_seal(
        draft.approver, tools.p12("Station"), "file password", confirmed_name="Station"
    )
    with tools.time_stamp_service() as url:
        use_time_stamps(url)
        sign_all(draft)
        queue.drain()
    content = reports.content(Report.objects.get())
    findings = verification.examine(content, keys.authority_certificate())
    assert findings.is_genuine
    assert [s.issuer == "Example public CA" for s in findings.signatures] == [False, True] * 2
    assert {s.time_stamped_by for s in findings.signatures} == {"Example time-stamp service"}
    assert [s.other_name for s in findings.signatures] == ["", "", "", "Station"]
    assert tools.poppler("pdfsig", content).count("Signature is Valid") == 4


def test_nothing_is_signed_while_the_time_stamp_service_fails(draft):
    with tools.time_stamp_service(garbled=True) as url:
        use_time_stamps(url)
        with pytest.raises(Refused, match="time-stamp service"):
            signing.sign(draft, draft.inspector, PASSPHRASE)
    assert not Signature.objects.exists()


def test_a_failed_job_shows_on_the_page_and_can_be_tried_again(draft):
    sign_all(draft)
    Job.objects.filter(task="reports.seal").update(status="failed", error="Disk full")
    client, pk = people.client_for(draft.approver), draft.report.application_id
    assert "Disk full" in client.get(reverse("reports:report", args=[pk])).text
    client.post(reverse("reports:retry", args=[pk, draft.pk]))
    queue.drain()
    assert Report.objects.get().status == "valid"
