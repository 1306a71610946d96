import io
import random
import re
from datetime import UTC, datetime, timedelta

import pikepdf
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.urls import reverse
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

from appraisal.audit.models import Event
from reports import integrity, keys, verification
from reports.models import Report
from reports.pdf import archival, stamps
from reports.pki import certificates, fields, pades
from reports.pki.certificates import Credential, Holder
from reports.services import keyring
from reports.views import public
from tests.reports import tools
from tests.support import people, reports, servers
from tests.support.audit import unguarded


@pytest.fixture
def content(report):
    return reports.content(report)


def faults(content):
    findings = verification.examine(content, keys.authority_certificate())
    assert findings.is_genuine == all(check.holds for check in findings.checks)
    return {check.key: check.text for check in findings.checks if not check.holds}


def with_blank_page(content):
    """An update, appended as any PDF editor would, that changes what the first page shows."""
    writer = IncrementalPdfFileWriter(io.BytesIO(content))
    page = writer.find_page_for_modification(0)[0]
    page.get_object()["/Contents"] = writer.add_object(generic.StreamObject(stream_data=b" "))
    writer.mark_update(page)
    output = io.BytesIO()
    writer.write(output)
    return output.getvalue()


def signed(content, credentials):
    stamp = stamps.person("name", "role", "time")
    for field, credential in credentials.items():
        content = pades.sign(content, field, credential, stamp=stamp, reason=field)
    return content


def own_credentials(draft):
    opened = {r: keyring.unlock(p, reports.PASSPHRASE)[1] for r, p in draft.signers.items()}
    return opened | {fields.SEAL: keys.seal(people.station().name)}


def unsigned(draft):
    with draft.file.open("rb") as file:
        return file.read()


def test_an_issued_report_passes_every_check(report, content):
    findings = verification.examine_at_station(content)
    held = [check.key for check in findings.checks if check.holds]
    assert held == ["seal", "signatures", "signers", "verdict", "register", "audit"]
    assert [signature.holder.name for signature in findings.signatures] == [
        "鉴定人员甲",
        "审核人员甲",
        "管理员甲",
        "示例农业机械鉴定站",
    ]
    assert findings.report == report


def test_pdfsig_finds_four_valid_pades_signatures(content):
    said = tools.poppler("pdfsig", content)
    assert said.count("Signature is Valid") == said.count("ETSI.CAdES.detached") == 4
    assert said.count("Total document signed") == 1


def test_a_flipped_bit_anywhere_is_found(content):
    gap, resume = map(int, re.findall(rb"/ByteRange ?\[0 (\d+) (\d+)", content)[-1])
    padding = range(gap + len(content[gap : resume - 1].rstrip(b"0")) + 2, resume)
    chance = random.Random(5)
    places = [8, len(content) - 1, gap, *chance.sample(range(gap), 20)]
    places += chance.sample(range(resume, len(content)), 20) + chance.sample(padding, 5)
    places += [*range(gap, gap + 120, 3), *chance.sample(range(gap, padding.start), 30)]
    for place in places:
        forged = content[:place] + bytes([content[place] ^ 1]) + content[place + 1 :]
        assert "seal" in faults(forged), place


@pytest.mark.parametrize(
    ("forge", "words"),
    [
        (with_blank_page, "added to the file after"),
        (lambda content: content + b"\n", "added to the file after"),
        (lambda content: content[:-20], "changed after it was signed"),
        (lambda content: content[: content.rindex(b"%%EOF", 0, -20) + 6], "seal is missing"),
        (lambda content: b"", "not a PDF"),
        (lambda content: b"%PDF-1.7\n/ByteRange [0 1 99999999 5]", "changed after"),
        (lambda content: content + bytes(verification.MAX_BYTES), "at most 20 MB"),
    ],
    ids=["update", "trailing", "cut short", "seal removed", "empty", "nonsense", "too large"],
)
def test_a_changed_file_is_refused_with_the_cause(content, forge, words):
    assert words in faults(forge(content))["seal"]


def test_an_unsigned_draft_is_refused(report):
    assert "no signature" in faults(unsigned(report.draft))["seal"]


def test_a_forgery_under_another_authority_with_the_same_names_is_refused(report):
    other, key = certificates.new_authority(), certificates.new_key()
    other = Credential(other.key, keys.authority_certificate())  # even the issuer's name agrees
    forged = {
        field: Credential(
            key, certificates.issue(other, Holder.of(own.certificate), key), own.chain
        )
        for field, own in own_credentials(report.draft).items()
    }
    assert (
        "someone other than this station" in faults(signed(unsigned(report.draft), forged))["seal"]
    )


def test_a_member_of_staff_cannot_stand_in_for_the_seal(report):
    as_seal = {fields.SEAL: own_credentials(report.draft)[fields.APPROVER]}
    assert "seal is missing" in faults(signed(report.draft.content(), as_seal))["seal"]


def test_the_seal_does_not_make_up_for_the_wrong_signers(report):
    own = own_credentials(report.draft)
    twice = own | {fields.REVIEWER: own[fields.INSPECTOR]}
    assert list(faults(signed(unsigned(report.draft), twice))) == ["signers"]
    assert list(faults(signed(unsigned(report.draft), {"seal": own["seal"]}))) == ["signers"]


def test_a_page_changed_between_two_signatures_is_found(report):
    seal = {fields.SEAL: keys.seal(people.station().name)}
    assert list(faults(signed(with_blank_page(report.draft.content()), seal))) == ["signatures"]


def test_a_conclusion_that_the_readings_do_not_give_is_found_though_all_four_signed(report):
    record = tools.attached(unsigned(report.draft), "record.json")
    record["observed"]["model"] = "another model"
    with pikepdf.open(io.BytesIO(unsigned(report.draft))) as pdf:
        pdf.attachments["record.json"].get_file().obj.write(tools.json.dumps(record).encode())
        pdf.save(bent := io.BytesIO())
    assert list(faults(signed(bent.getvalue(), own_credentials(report.draft)))) == ["verdict"]


def test_another_sealed_document_is_not_a_report(report):
    page = archival.convert(stamps.person("a", "b", "c"), {})
    page = pades.add_fields(page, [fields.Place("seal", 0, (0, 0, 50, 20))])
    assert list(faults(signed(page, {"seal": keys.seal(people.station().name)}))) == ["kind"]


def test_a_report_outlives_its_signers_keys_and_certificates(report, monkeypatch):
    class TenYearsAgo(datetime):
        @classmethod
        def now(cls, tz=None):
            return datetime.now(tz) - timedelta(days=3650)

    own = own_credentials(report.draft)
    with monkeypatch.context() as patch:
        patch.setattr(certificates, "datetime", TenYearsAgo)
        patch.setattr("pyhanko.sign.signers.pdf_signer.datetime", TenYearsAgo)
        authority, key = certificates.new_authority(), certificates.new_key()
        old = {
            field: Credential(key, certificates.issue(authority, Holder.of(c.certificate), key))
            for field, c in own.items()
        }
        in_their_time = signed(unsigned(report.draft), old)
    assert old["seal"].certificate.not_valid_after_utc < datetime.now(UTC)
    assert verification.examine(in_their_time, authority.certificate).is_genuine
    too_late = signed(unsigned(report.draft), old)
    assert not verification.examine(too_late, authority.certificate).is_genuine

    keyring.revoke(people.inspector().signing_keys.get(), people.administrator(), "lost")
    assert verification.examine_at_station(reports.content(report)).is_genuine


def test_a_rewritten_history_shows(report, content):
    assert list(integrity.breaks()) == []
    with unguarded():
        Event.objects.filter(sequence=report.draft.audit_sequence).update(hash="0" * 64)
    assert [c.key for c in verification.examine_at_station(content).checks if not c.holds] == [
        "audit"
    ]
    assert report.number in next(integrity.breaks())


def exit_status(path, *options):
    try:
        call_command("verify_report", path, *options, stdout=io.StringIO())
    except CommandError as error:
        return error.returncode
    return 0


def test_the_command_exits_0_only_for_a_whole_genuine_report_that_stands(report, content, tmp_path):
    whole, forged = tmp_path / "whole.pdf", tmp_path / "forged.pdf"
    whole.write_bytes(content)
    forged.write_bytes(content + b" ")
    assert [exit_status(path) for path in (whole, forged, tmp_path / "absent")] == [0, 1, 2]
    assert exit_status(whole, "--ca", forged) == 2
    Report.objects.update(status=Report.Status.WITHDRAWN)
    assert exit_status(whole) == 3
    Report.objects.update(sha256="")
    assert exit_status(whole) == 1


def test_with_the_stations_certificate_the_command_needs_no_database(report, content, tmp_path):
    (tmp_path / "report.pdf").write_bytes(content)
    (tmp_path / "ca.pem").write_bytes(people.client_for(None).get("/verify/station-ca.pem").content)
    arguments = ["verify_report", tmp_path / "report.pdf", "--ca", tmp_path / "ca.pem"]
    said = servers.manage(tmp_path / "elsewhere", *arguments).stdout
    assert report.number in said and "Genuine." in said
    assert not list(tmp_path.rglob("*.sqlite3"))


def upload(content, **extra):
    file = SimpleUploadedFile("<b>report.pdf", content)
    return people.client_for(None).post(reverse("reports:verify"), {"file": file}, **extra)


@pytest.mark.parametrize(
    ("status", "words"),
    [
        ("valid", "is valid."),
        ("replaced", "has been replaced"),
        ("withdrawn", "has been withdrawn"),
    ],
)
def test_the_public_page_says_whether_the_report_stands(report, status, words):
    Report.objects.update(status=status)
    page = people.client_for(None).get(report.get_absolute_url()).text
    for expected in (words, report.number, "示例农机制造有限公司", report.model_name, "Passed"):
        assert expected in page


def test_a_draft_or_a_guess_has_no_public_page(report):
    visitor = people.client_for(None)
    assert len(report.token) >= 22
    assert visitor.get(f"/verify/{report.number}/").status_code == 404
    Report.objects.update(issued_at=None, status="reserved")
    assert visitor.get(report.get_absolute_url()).status_code == 404


def test_anyone_can_upload_a_file(report, content):
    genuine, forged = upload(content).text, upload(with_blank_page(content)).text
    assert "The file is genuine." in genuine and "审核人员甲" in genuine
    assert "&lt;b&gt;report.pdf" in genuine
    assert "not a genuine report" in forged and report.number not in forged


def test_uploads_are_limited_in_size_and_rate(report):
    too_large = upload(bytes(21 * 2**20))
    assert too_large.status_code == 413
    assert len(too_large.wsgi_request.read()) > 21 * 2**20  # None of it was taken in.
    answers = [upload(b"x").status_code for _each in range(public.UPLOADS_A_MINUTE)]
    assert answers == [200] * (public.UPLOADS_A_MINUTE - 1) + [429]
    assert upload(b"x", REMOTE_ADDR="127.0.0.2").status_code == 200
