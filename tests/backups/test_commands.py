"""`backup` and `restore` as real commands, between the databases and the two kinds of storage."""

import gzip
import json
import shutil
import sys

import boto3
import pytest

from appraisal.station.backup import container, damage
from tests.backups.keeping import KEPT, KEPT_PASSPHRASE, copy_without
from tests.support.installations import QUICK, Installation
from tests.support.servers import Process, free_port, listens, wait_for

pytestmark = pytest.mark.slow
PASSPHRASE = {"APPRAISAL_BACKUP_PASSPHRASE": KEPT_PASSPHRASE}


@pytest.fixture(scope="module")
def demo(demo_folder, tmp_path_factory):
    folder = shutil.copytree(demo_folder, tmp_path_factory.mktemp("demo") / "data")
    return Installation(folder, **QUICK)


@pytest.fixture(scope="module")
def backup(demo):
    demo.manage("backup", "--encrypt", path := demo.folder.parent / "backup", **PASSPHRASE)
    return path


@pytest.fixture
def bucket(tmp_path):
    """The variables for a bucket on an S3 server of the test's own."""
    port = free_port()
    command = [sys.executable, "-m", "moto.server", "--host", "127.0.0.1", "--port", port]
    with Process(command, tmp_path / "s3.log") as server:
        wait_for(lambda: listens(port), explain=lambda: server.output)
        endpoint = f"http://127.0.0.1:{port}"
        keys = {"aws_access_key_id": "test", "aws_secret_access_key": "test"}
        boto3.client("s3", "us-east-1", endpoint_url=endpoint, **keys).create_bucket(Bucket="files")
        named = {"BUCKET": "files", "ENDPOINT": endpoint, "REGION": "us-east-1"}
        named |= {"ACCESS_KEY": "test", "SECRET_KEY": "test"}
        yield {f"APPRAISAL_S3_{name}": value for name, value in named.items()}


def contents(path, passphrase=None):
    found = {}
    for name, file in container.members(path, passphrase):
        kind, _, rest = name.partition("/")
        if kind == "tables":
            _columns, *rows = map(json.loads, gzip.decompress(file.read()).splitlines())
            found.setdefault(rest.partition("/")[0], []).extend(rows)
        elif name == damage.RECORDED:
            found[name] = json.load(file)
        elif name != container.FIRST:
            found[name] = file.read()
    # The two databases sort text keys differently.
    return {
        name: sorted(each, key=lambda row: str(row[0])) if isinstance(each, list) else each
        for name, each in found.items()
    }


def test_a_station_moves_to_postgresql_and_a_bucket_and_loses_nothing(
    demo, backup, postgresql, bucket, tmp_path
):
    moved = Installation(
        tmp_path / "data", DATABASE_URL=postgresql.new_database(), **bucket, **QUICK
    )
    said = moved.manage("restore", "--none-since", backup, **PASSPHRASE).stdout
    assert "The audit trail holds" in said
    assert not (moved.folder / "files").exists()
    report = demo.column("SELECT file FROM reports_report WHERE status = 'valid'")[0]
    moved.manage("verify_report", demo.folder / "files" / report)

    for table in demo.column("SELECT name FROM sqlite_master WHERE type = 'table'"):
        if not table.startswith(("sqlite_", "django_", "auth_", "audit_event")):
            count = f"SELECT count(*) FROM {table}"
            assert moved.column(count) == demo.column(count), table
    moved.manage("backup", tmp_path / "again")
    again, first = contents(tmp_path / "again"), contents(backup, KEPT_PASSPHRASE)
    events, added = again["audit_event"], ["station.restored", "numbers.confirmed"]
    again["audit_event"] = [row for row in events if row[2] not in added]
    assert again == first and len(events) == len(first["audit_event"]) + 2

    overwrite = (
        "from django.core.files.storage import default_storage as files;"
        f"files.bucket.put_object(Key={report!r}, Body=b'another');"
        "from django.core.management import call_command;"
        f"call_command('backup', {str(tmp_path / 'again')!r})"
    )
    refusal = moved.manage("shell", "-c", overwrite, check=False)
    assert refusal.returncode == 1 and f"{report} does not match" in refusal.stderr

    (newest,) = moved.column("SELECT max(id) FROM accounts_user")
    assert moved.column("SELECT nextval('accounts_user_id_seq')") == [newest + 1]
    with pytest.raises(Exception, match="append-only"):
        moved.rows("DELETE FROM audit_entry")


def test_a_started_but_unused_installation_takes_the_backups_keys(demo, backup, tmp_path):
    fresh = Installation(tmp_path / "data", **QUICK)
    fresh.manage("shell", "-c", "from appraisal.station.installation import prepare; prepare()")
    assert "The desk asks" in fresh.manage("restore", backup, **PASSPHRASE).stdout
    assert "restored" in fresh.column("SELECT kind FROM reports_numberseries")
    for name in ("secret-key", "keys/authority.key", "keys/station-ca.pem", "keys/seal.key"):
        assert (fresh.folder / name).read_bytes() == (demo.folder / name).read_bytes()
        assert (fresh.folder / name).stat().st_mode & 0o077 == 0


def test_a_damaged_backup_is_restored_as_far_as_it_goes(tmp_path):
    (lost,) = copy_without(KEPT[0], tmp_path / "backup", "files/certificates/")
    site = Installation(
        tmp_path / "data", APPRAISAL_BACKUP_WHEN="", APPRAISAL_BACKUP_DIR=str(tmp_path / "absent")
    )
    numbers = ["--last-report", "JD2026-0009", "--none-since"]
    result = site.manage("restore", *numbers, tmp_path / "backup", check=False)
    assert result.returncode == 1 and f"{lost} is missing" in result.stderr
    assert "Restored" in result.stdout and site.files("reports/**/*.pdf")
    series = dict(site.rows("SELECT kind, last FROM reports_numberseries"))
    assert series == {"report": 9, "certificate": 1}


def test_what_would_lose_data_or_cannot_work_is_refused_in_one_line(demo, backup, tmp_path):
    empty, cut = Installation(tmp_path / "data"), tmp_path / "cut"
    cut.write_bytes(backup.read_bytes()[:-1000])
    wrong = {"APPRAISAL_BACKUP_PASSPHRASE": "not the passphrase"}
    for site, arguments, variables, reason in [
        (demo, ["restore", backup], PASSPHRASE, "already holds a station"),
        (demo, ["backup", demo.folder / "secret-key"], {}, "is not a backup"),
        (empty, ["backup", tmp_path / "nothing"], {}, "no station here"),
        (empty, ["restore", backup], wrong, "passphrase is wrong"),
        (empty, ["restore", cut], PASSPHRASE, "damaged"),
    ]:
        result = site.manage(*arguments, check=False, **variables)
        assert (result.returncode, result.stderr.count("\n")) == (1, 1), result.stderr
        assert reason in result.stderr
    assert empty.rows("SELECT name FROM sqlite_master") == []


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
@pytest.mark.parametrize("kept", KEPT, ids=lambda path: path.stem)
def test_every_released_versions_backup_still_opens(kept, database, request, tmp_path):
    url = request.getfixturevalue(database).new_database() if database == "postgresql" else ""
    site = Installation(tmp_path / "data", DATABASE_URL=url)
    assert "The audit trail holds" in site.manage("restore", kept, **PASSPHRASE).stdout
    reports = site.column("SELECT file FROM reports_report WHERE status = 'valid'")
    assert reports
    for report in reports:
        said = site.manage("verify_report", site.folder / "files" / report).stdout
        assert "Genuine and valid" in said and "by the rules that it was issued under" in said
    site.manage("shell", "-c", "from tests.backups.keeping import catch_up; catch_up()")
