"""keys/ is lost, damaged, swapped or leaked."""

import io
import shutil
from contextlib import nullcontext
from datetime import timedelta
from importlib import import_module

import pytest
from django.apps import apps
from django.core.management import CommandError, call_command
from django.urls import reverse
from django.utils import timezone

from appraisal.audit.models import Event
from appraisal.errors import Refused
from appraisal.jobs import queue
from appraisal.station import installation
from appraisal.station.backup import container, tables, taking
from appraisal.station.doctor import keys as doctor
from reports import keys, trust, verification
from reports.archives import contents
from reports.archives.models import Archive
from reports.certificates.models import Certificate
from reports.models import Authority, Draft, Report, ReportSettings, Signature, SigningKey
from reports.pki import certificates
from reports.services import configuration, signing
from tests.reports import tools
from tests.reports.test_verification import exit_status, own_credentials, signed, unsigned, upload
from tests.support import field, people, reports


@pytest.fixture(autouse=True)
def _keys_of_its_own(report, settings, tmp_path, monkeypatch):
    shutil.copytree(keys.folder(), tmp_path / "keys")
    settings.DATA_DIR = tmp_path
    monkeypatch.setattr(installation, "migrate", lambda: None)  # Not inside a test's transaction.


@pytest.fixture(params=["recorded", "as 0.1.0 left it"])
def either_database(request):
    if request.param != "recorded":
        Authority.objects.all().delete()


def held():
    return {path.name: path.read_bytes() for path in keys.folder().glob("*") if path.is_file()}


def key_file():
    return keys.folder() / keys.AUTHORITY_FILE


def lose():
    shutil.rmtree(keys.folder())


def swap():
    other = certificates.new_authority()
    key_file().write_bytes(certificates.dump(other))
    (keys.folder() / keys.PUBLIC_FILE).write_bytes(certificates.to_pem(other.certificate))


def swap_the_private_half():
    mixed = certificates.Credential(certificates.new_key(), keys.authority_certificate())
    key_file().write_bytes(certificates.dump(mixed))


def run(*arguments):
    call_command(*arguments, stdout=(said := io.StringIO()))
    return said.getvalue()


def backup_of(files, path):
    with container.writing(path, None) as backup:
        backup.add(container.FIRST, b"{}")
        for name, content in files.items():
            backup.add(f"keys/{name}", content)
    return path


def levels():
    return [finding.level for finding in doctor.examine()]


MISHAPS = {
    "lost": (lose, "is missing"),
    "partly lost": (lambda: key_file().unlink(), "is missing"),
    "cut short": (lambda: key_file().write_bytes(key_file().read_bytes()[:900]), "is damaged"),
    "emptied": (lambda: key_file().write_bytes(b""), "is damaged"),
    "half another's": (swap_the_private_half, "is damaged"),
    "unreadable": (lambda: (key_file().unlink(), key_file().mkdir()), "cannot be read"),
    "swapped": (swap, "another station"),
}


@pytest.mark.parametrize(("mishap", "words"), MISHAPS.values(), ids=MISHAPS)
def test_nothing_starts_or_signs_until_the_keys_are_taken_from_a_backup(
    report, either_database, mishap, words, tmp_path
):
    good = held()
    mishap()
    left = held()
    for caller in (installation.prepare, keys.ensure_keys, keys.authority, lambda: keys.seal("站")):
        with pytest.raises(keys.Unusable, match=f"(?s)备份.*{words}.*restore_keys"):
            caller()
    assert held() == left and levels() == ["failing"]
    assert verification.examine_at_station(reports.content(report)).is_genuine

    run("restore_keys", backup_of(good, tmp_path / "backup"))
    assert held() == good and levels() == ["ok"] and Authority.objects.count() == 1
    assert Event.objects.filter(code="authority.restored").exists()


def test_what_follows_from_the_authority_is_made_again():
    public = held()[keys.PUBLIC_FILE]
    (keys.folder() / keys.PUBLIC_FILE).write_bytes(b"?")
    (keys.folder() / keys.SEAL_FILE).write_bytes(certificates.dump(certificates.new_authority()))
    assert certificates.issued_by(keys.seal("站").certificate, keys.authority_certificate())
    assert held()[keys.PUBLIC_FILE] == public


def test_a_backup_without_this_stations_key_changes_nothing(either_database, tmp_path):
    swap()
    others = held()
    lose()
    for files, words in ((others, "another station"), ({}, "no usable key")):
        with pytest.raises(CommandError, match=words):
            run("restore_keys", backup_of(files, tmp_path / "backup"))
    assert not keys.folder().exists()


def test_a_backup_with_another_stations_key_does_not_count_as_good(tmp_path, monkeypatch):
    monkeypatch.setattr(tables, "snapshot", nullcontext)  # The test has a transaction already.
    swap()
    damage = taking.save(tmp_path / "backup", None).damage
    assert [each.name for each in damage] == ["keys/authority.key"]


def test_a_lost_imported_seal_is_not_passed_over_in_silence(tmp_path):
    name, administrator = people.station().name, people.administrator()
    configuration.import_seal(administrator, tools.p12(name), "file password")
    ReportSettings.objects.all().delete()  # As 0.1.0 left it.
    import_module("reports.migrations.0002_authorities").note_the_imported_seal(apps, None)
    backup, file = backup_of(held(), tmp_path / "backup"), keys.folder() / keys.IMPORTED_SEAL_FILE
    file.unlink()
    with pytest.raises(Refused, match="imported for the seal"):
        keys.seal(name)
    assert levels() == ["failing"]
    run("restore_keys", backup)
    assert certificates.issuer_name(keys.seal(name).certificate) == "Example public CA"

    file.write_bytes(certificates.dump(certificates.new_authority()))
    page = people.client_for(administrator).get(reverse("reports:settings")).text
    assert "missing or damaged" in page and "own again</button>" in page
    configuration.remove_imported_seal(administrator)
    assert certificates.issued_by(keys.seal(name).certificate, keys.authority_certificate())


def test_after_a_loss_what_was_issued_stays_verifiable(report, either_database, tmp_path):
    with pytest.raises(CommandError, match="not lost"):
        run("change_authority", "--lost", "--reason", "硬盘损坏")
    old, saved = keys.authority_certificate(), backup_of(held(), tmp_path / "backup")
    lose()
    Report.objects.update(issued_at=timezone.now() + timedelta(days=9))  # The clock went back.
    with pytest.raises(CommandError, match="Say why"):
        run("change_authority", "--lost", "--reason", " ")
    run("change_authority", "--lost", "--reason", "硬盘损坏")
    installation.prepare()
    assert keys.authority_certificate() != old and not SigningKey.objects.current().exists()
    assert "was lost: 硬盘损坏" in Event.objects.get(code="authority.changed").text

    page = upload(reports.content(report)).text
    assert "The file is genuine." in page and "审核人员甲" in page
    assert certificates.fingerprint(old) in page
    assert exit_status(report.file.path) == 0
    certificate = Certificate.objects.get()
    assert upload(reports.content(certificate)).url == certificate.get_absolute_url()
    assert exit_status(certificate.file.path) == 0
    Certificate.objects.update(status="revoked")
    assert exit_status(certificate.file.path) == 3
    with pytest.raises(CommandError, match="earlier authority"):
        run("restore_keys", saved)


def test_after_a_leak_the_old_key_forges_nothing(report, tmp_path):
    stolen, old = own_credentials(report.draft), keys.authority_certificate()
    name = people.station().name
    configuration.import_seal(people.administrator(), tools.p12(name), "file password")
    run("change_authority", "--leaked", "--reason", "备份盘丢失")
    assert keys.seal(name).key.public_key() != stolen["seal"].key.public_key()
    assert keys.IMPORTED_SEAL_FILE not in held()

    forged, listed = tmp_path / "forged.pdf", tmp_path / trust.FILE
    forged.write_bytes(signed(unsigned(report.draft), stolen))
    assert verification.examine(forged.read_bytes(), old).is_genuine
    page = upload(forged.read_bytes()).text
    assert "not a genuine report" in page and "has given up" in page and "its key leaked" in page
    listed.write_bytes(people.client_for(None).get(reverse("reports:authorities")).content)
    for options in ([], ["--ca", listed]):
        assert [exit_status(file, *options) for file in (report.file.path, forged)] == [0, 1]
    packed = dict(contents.of(Archive(application=report.application)))
    assert packed[trust.FILE] == listed.read_bytes()
    listed.write_text('{"format": 1, "authorities": [7]}')
    assert exit_status(forged, "--ca", listed) == 2


def test_a_draft_under_way_is_signed_again_under_its_number(report):
    draft = reports.drafted(field.handed_in(), signatures=3)
    old_key = SigningKey.objects.filter(user=draft.inspector).values().get()
    run("change_authority", "--leaked", "--reason", "备份盘丢失")
    queue.drain()
    assert Draft.objects.get(pk=draft.pk).state == "void"

    again = reports.drafted(type(report.application).objects.get(pk=draft.report.application_id))
    mine = SigningKey.objects.current().filter(user=draft.inspector)
    new_lock = mine.get().locked
    mine.update(locked=old_key["locked"])  # As if it had been made during the change.
    with pytest.raises(Refused, match="An earlier authority"):
        signing.sign(again, again.inspector, reports.PASSPHRASE)
    mine.update(locked=new_lock)
    for person in again.signers.values():
        signing.sign(again, person, reports.PASSPHRASE)
    queue.drain()
    issued = Report.objects.valid().get(number=draft.report.number)
    assert [exit_status(each.file.path) for each in (report, issued)] == [0, 0]


def test_the_register_vouches_where_no_copy_of_the_old_certificate_is_left(report):
    """0.1.0 put it in no signature if every key was imported."""
    Authority.objects.all().delete()
    Signature.objects.update(appended=b"")
    lose()
    run("change_authority", "--lost", "--reason", "硬盘损坏")
    content = reports.content(report)
    findings = verification.examine_at_station(content)
    assert findings.is_genuine and "not checked again" in findings.checks[0].text
    Report.objects.update(sha256="0" * 64)
    assert not verification.examine_at_station(content).is_genuine


def test_an_authority_that_0_1_0_replaced_in_silence_is_found_again(report):
    Authority.objects.all().delete()
    swap()
    key, person = SigningKey.objects.first(), people.other_inspector()
    holder = certificates.Holder.of(key.certificate)
    made = certificates.issue(
        certificates.load(key_file().read_bytes()), holder, certificates.new_key()
    )
    pem = certificates.to_pem(made).decode()
    person.signing_keys.create(certificate_pem=pem, locked={}, expires_at=key.expires_at)
    installation.prepare()
    assert [each.ended for each in Authority.objects.all()] == ["", "lost"]
    assert exit_status(report.file.path) == 0


def test_the_doctor_warns_of_an_open_key_and_of_what_will_expire(monkeypatch):
    assert levels() == ["ok"]
    key_file().chmod(0o640)
    people.inspector().signing_keys.update(expires_at=timezone.now() + timedelta(days=3))
    seal = tools.p12(people.station().name, days=3)
    configuration.import_seal(people.administrator(), seal, "file password")
    found = list(doctor.examine())
    for finding, words in zip(found, ("not private", "seal's", "鉴定人员甲"), strict=True):
        assert finding.level == "warning" and words in finding.sentence and finding.advice
    later = timezone.now() + certificates.AUTHORITY_LIFE
    monkeypatch.setattr(timezone, "now", lambda: later)
    assert "failing" in levels()
