"""The backups that a station takes itself: when, where, which stay, and what the desk is told."""

import io
import json
import os
import shutil
from concurrent.futures import ThreadPoolExecutor, wait
from datetime import date, datetime, timedelta
from types import SimpleNamespace

import pytest
from django.core.management import CommandError, call_command
from django.utils import timezone, translation

from appraisal import datadir
from appraisal.station.backup import container, daily, folder, journal, restoring, rotation
from appraisal.station.backup.journal import Attempt, Disk, Journal, Outcome
from appraisal.station.doctor import backup as doctor
from reports import keys
from tests.backups.keeping import KEPT, KEPT_PASSPHRASE
from tests.support import clock, folders, people
from tests.support.installations import QUICK, Embedded, Installation
from tests.support.servers import wait_for

MARK = "0a1b2c3d"
transactional = pytest.mark.django_db(transaction=True)


@pytest.fixture(autouse=True)
def _no_journal(settings):
    folders.clear()
    yield
    (settings.DATA_DIR / journal.FILE).unlink(missing_ok=True)


@pytest.fixture
def drive(settings, tmp_path):
    people.administrator()
    keys.ensure_keys()
    settings.BACKUP_DIR, settings.BACKUP_WHEN = tmp_path / "drive", {"daily"}
    settings.BACKUP_DIR.mkdir()
    return settings.BACKUP_DIR


def back_up(*options):
    call_command("backup", *options, stdout=io.StringIO())


def troubles():
    with translation.override("en"):
        return " ".join(each.sentence for each in doctor.examine() if each.level != "ok")


def add(place, day, migrations=None, *, damaged=False):
    path = place / rotation.name(MARK, day, migrations, damaged=damaged)
    path.touch()
    rotation.rotate(path, MARK)
    return path


def test_a_week_and_three_months_stay_and_no_other_file_is_touched(tmp_path):
    first = datetime(2026, 1, 1)
    others = {"notes.txt", "station.backup", rotation.name("ffffffff", first)}
    others.add(rotation.name(MARK, first) + ".copy")
    for name in others:
        (tmp_path / name).touch()
    for hours in range(0, 166 * 24, 12):
        add(tmp_path, first + timedelta(hours=hours))
    days = [(3, 31), (4, 30), (5, 31), *((6, day) for day in range(9, 16))]
    staying = {rotation.name(MARK, datetime(2026, *day, 12)) for day in days}
    assert {path.name for path in tmp_path.iterdir()} == others | staying


def test_no_run_of_damaged_copies_or_failing_migrations_pushes_out_a_good_one(tmp_path):
    days = [datetime(2026, 1, 1) + timedelta(days=number) for number in range(200)]
    good = {add(tmp_path, days[0]), add(tmp_path, days[1]), add(tmp_path, days[1], 40)}
    damaged = [add(tmp_path, day, damaged=True) for day in days[2:]]
    half_migrated = [add(tmp_path, day, 41) for day in days[2:]]
    assert set(tmp_path.iterdir()) == {*good, *damaged[-2:], half_migrated[-1]}


def test_a_clock_that_is_set_back_does_not_cost_the_newest(tmp_path, settings):
    settings.BACKUP_DAYS = 1
    for month in range(1, 7):
        add(tmp_path, datetime(2026, month, 1))
    assert add(tmp_path, datetime(2000, 1, 1)).exists()


@pytest.mark.parametrize(
    ("outcome", "day", "hour", "is_due"),
    [
        (Outcome.GOOD, 10, 23, False),
        (Outcome.GOOD, 11, 8, True),  # Switched on the next morning.
        (Outcome.GOOD, 3, 8, True),
        (Outcome.DAMAGED, 10, 23, False),
        (Outcome.NO_FOLDER, 10, 16, False),
        (Outcome.NO_FOLDER, 10, 17, True),
        (Outcome.UNFINISHED, 10, 17, True),
    ],
)
def test_one_is_due_each_day_and_an_hour_after_a_failure(monkeypatch, outcome, day, hour, is_due):
    then = clock.moment(date(2026, 3, 10), 16).timestamp()
    clock.set_to(monkeypatch, date(2026, 3, day), hour, 30)
    assert daily.is_due(Attempt(then, str(folder.path()), outcome)) is is_due
    assert daily.is_due(Attempt(then, "another folder", outcome))


def test_neither_an_empty_station_nor_the_demo_wants_one(db):
    assert not daily.is_wanted()
    people.administrator()
    assert daily.is_wanted()
    people.station(is_demo=True)
    assert (daily.is_wanted(), troubles()) == (False, "")


@transactional
def test_the_folders_backup_is_private_and_damage_leaves_it_the_last_good_one(drive, monkeypatch):
    monkeypatch.setenv("APPRAISAL_BACKUP_PASSPHRASE", KEPT_PASSPHRASE)
    assert "no good backup yet" in troubles()
    Journal(MARK).save()
    (drive / f"{container.PARTIAL}appraisal-{MARK}-of-a-killed-process").touch()
    back_up("--if-due")
    (good,), noted = drive.iterdir(), journal.read()
    assert container.is_encrypted(good) and good.stat().st_mode & 0o077 == 0
    assert "no good backup" not in troubles() and "same disk" in troubles()
    back_up("--if-due")
    assert journal.read() == noted

    (keys.folder() / keys.AUTHORITY_FILE).unlink()
    with pytest.raises(CommandError, match="is missing"):
        back_up()
    assert sorted(path.suffix for path in drive.iterdir()) == [".backup", ".damaged"]
    assert journal.read().last_good == noted.last_good
    assert "lost or changed: keys/authority.key" in troubles()


@transactional
def test_a_copy_that_does_not_read_back_is_not_kept(drive, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda file: os.fstat(file).st_size > 5000 and spoil(file))

    def spoil(descriptor):
        os.ftruncate(descriptor, 2000)

    with pytest.raises(CommandError, match="damaged or incomplete"):
        back_up()
    assert list(drive.iterdir()) == []
    assert "failed: The backup is damaged" in troubles()


@transactional
def test_an_unplugged_or_full_drive_gets_no_backup_and_the_desk_says_so(drive, monkeypatch):
    def refused(reason):
        with pytest.raises(CommandError, match=reason):
            back_up()
        assert list(drive.glob("*")) == []
        return troubles()

    drive.rmdir()
    assert "is not there" in refused("There is no folder")
    assert not drive.exists()

    drive.mkdir()  # Only the mount point is left.
    for mount_point, held_the_data in [(drive, True), (folder.disk(drive, 0).mount_point, False)]:
        Journal(disk=Disk(str(drive), str(mount_point), held_the_data, 2**40, 1)).save()
        assert "is not there" in refused("no longer on the drive")

    Journal().save()
    free = SimpleNamespace(free=folder.RESERVE_BYTES - 1)
    monkeypatch.setattr(shutil, "disk_usage", lambda path: free)
    assert "no room" in refused("MB free")


@pytest.mark.parametrize(
    ("days", "free_gigabytes", "levels"),
    [(1, 40, ["ok"]), (3, 40, ["warning"]), (8, 40, ["failing"]), (1, 20, ["ok", "warning"])],
)
def test_an_old_backup_and_a_nearly_full_disk_are_found(
    db, django_assert_max_num_queries, days, free_gigabytes, levels
):
    good = Attempt((timezone.now() - timedelta(days=days)).timestamp(), "/mnt/b", Outcome.GOOD)
    disk = Disk("/mnt/b", "/mnt/b", False, free_gigabytes * 2**30, 10 * 2**30)
    Journal(MARK, good, good, disk).save()
    with django_assert_max_num_queries(2):
        found = list(doctor.examine())
    assert [each.level for each in found] == levels
    assert all(each.advice for each in found if each.level != "ok")


@pytest.mark.slow
@pytest.mark.faults
def test_a_station_of_the_first_release_is_backed_up_before_migrating_and_then_daily(tmp_path):
    drive = tmp_path / "drive"
    variables = QUICK | {
        "APPRAISAL_BACKUP_WHEN": "",
        "APPRAISAL_BACKUP_DIR": str(drive),
        "APPRAISAL_JOB_SWEEP_SECONDS": "0.2",
    }
    site = Installation(tmp_path / "data", **variables)
    site.manage("shell", "-c", "from tests.backups.keeping import unpack; unpack()")
    migrations = "SELECT app, name FROM django_migrations"
    before = sorted(site.rows(migrations))

    refusal = site.manage("migrate", check=False)
    assert refusal.returncode == 1 and "APPRAISAL_BACKUP_WHEN=daily" in refusal.stderr
    assert sorted(site.rows(migrations)) == before

    drive.mkdir()
    with Embedded(site.folder, **variables) as server:
        assert "before migrating" in server.web.output
        # That counts as today's, so a day has to pass.
        noted = json.loads((site.folder / journal.FILE).read_text())
        noted["last"]["timestamp"] -= 24 * 60 * 60
        datadir.write_private(site.folder / journal.FILE, json.dumps(noted).encode())
        (todays,) = wait_for(
            lambda: [path for path in drive.glob("appraisal-*") if "migration" not in path.name],
            explain=lambda: server.web.output,
        )
    (earlier,) = drive.glob("*before-migration*")
    old, new = (restoring.check(path, None) for path in (earlier, todays))
    assert old["migrations"] == restoring.check(KEPT[0], KEPT_PASSPHRASE)["migrations"] == before
    assert new["migrations"] == sorted(site.rows(migrations)) != before
    assert old["damage"] == new["damage"] == []


def test_a_second_backup_waits_for_the_first_and_then_sees_it():
    def second():
        with journal.locked() as kept:
            return kept.mark

    with ThreadPoolExecutor() as pool:
        with journal.locked():
            waiting = pool.submit(second)
            assert not wait([waiting], timeout=0.2).done
            Journal(MARK).save()
        assert waiting.result() == MARK
