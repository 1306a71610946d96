"""A backup of a station that has lost a file saves the rest, says so, and replaces nothing good."""

import io
from pathlib import Path

import pytest
from django.conf import settings
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection

from appraisal.audit import verifying
from appraisal.hooks import Hook
from appraisal.station.backup import container, damage, restoring, tables, taking
from tests.backups.keeping import KEPT, KEPT_PASSPHRASE, copy_without
from tests.support import folders, people, reports

transactional = pytest.mark.django_db(transaction=True)


@pytest.fixture(autouse=True)
def _no_files_of_other_tests():
    folders.clear()


def complaint(*arguments):
    with pytest.raises(CommandError) as refusal:
        call_command(*map(str, arguments), stdout=io.StringIO())
    return str(refusal.value)


@transactional
def test_damage_is_named_and_the_good_copy_stays(tmp_path):
    people.station()
    report, path, said = reports.issued(), tmp_path / "station.backup", io.StringIO()
    certificate = report.certificates.get()
    call_command("backup", str(path), stdout=said)
    call_command("restore", "--check", str(path), stdout=said)
    assert "is whole" in said.getvalue()
    good = path.read_bytes()

    Path(report.file.path).unlink()
    Path(certificate.file.path).write_bytes(b"%PDF- another")
    (settings.DATA_DIR / "keys" / "authority.key").unlink()
    (settings.DATA_DIR / "keys" / "seal.key").write_bytes(b"")
    beside = tmp_path / "station.backup.damaged"
    for text in (complaint("backup", path), complaint("restore", "--check", beside)):
        assert [line.strip() for line in text.splitlines()[1:-1]] == [
            f"files/{certificate.file.name} does not match its recorded hash.",
            f"files/{report.file.name} is missing.",
            "keys/authority.key is missing.",
            "keys/seal.key is not a key.",
        ]
    complaint("backup", path)
    assert path.read_bytes() == good
    assert sorted(tmp_path.iterdir()) == [path, beside]
    assert f"files/{report.draft.file.name}" in dict(container.members(beside, None))


@transactional
def test_a_file_that_cannot_be_read_does_not_stop_the_rest(tmp_path, monkeypatch):
    people.administrator()
    for name in ("locked", "bad-sector", "sound", "a:stray"):
        default_storage.save(name, io.BytesIO(b"content"))
    (settings.DATA_DIR / "keys" / "earlier").mkdir(parents=True)
    (settings.DATA_DIR / "keys" / "earlier" / "1.pem").write_text("an authority")

    class BadSector(io.BytesIO):
        size = 7

        def read(self, size):
            raise OSError("Input/output error")

    def failing(name, open_file=default_storage.open):
        if name == "locked":
            raise PermissionError
        return BadSector() if name == "bad-sector" else open_file(name)

    monkeypatch.setattr(default_storage, "open", failing)
    taken = taking.save(tmp_path / "backup", None)
    unread = [each.name for each in taken.damage if each.fault == "could not be read"]
    assert unread == ["files/bad-sector", "files/locked"]
    held = {name: file.read() for name, file in container.members(taken.path, None)}
    assert (held["files/sound"], held["keys/earlier/1.pem"]) == (b"content", b"an authority")
    assert "cannot be kept there" in complaint("backup", settings.MEDIA_ROOT / "backup")


@transactional
def test_only_before_a_migration_may_an_app_lack_its_table(monkeypatch):
    def of_a_later_release():
        connection.cursor().execute("SELECT file, sha256 FROM not_made_yet")

    parts = Hook([of_a_later_release, lambda: [("a", str(len(tables.applied_migrations())))]])
    monkeypatch.setattr(verifying, "stored_files", parts)
    applied = tables.applied_migrations()
    with tables.snapshot():
        assert damage.recorded_hashes(applied[1:]) == {"a": str(len(applied))}
        with pytest.raises(DatabaseError):
            damage.recorded_hashes(applied)


def test_the_first_releases_backup_is_checked_against_its_own_rows(tmp_path):
    assert restoring.check(KEPT[0], KEPT_PASSPHRASE)["damage"] == []
    lost = copy_without(KEPT[0], tmp_path / "backup", "files/")
    named = {each.name for each in restoring.check(tmp_path / "backup", None)["damage"]}
    assert named == {name for name in lost if not name.endswith("-preview.jpg")}
    assert len({name.split("/")[1] for name in named}) == len(damage.COLUMNS)
