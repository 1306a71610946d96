"""The backups, from their journal alone: a drive that hangs must not hold up the desk."""

from collections.abc import Iterator
from datetime import timedelta

from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.accounts.models import Station
from appraisal.station.backup import journal
from appraisal.station.backup.journal import Attempt, Disk, Outcome
from reports.services import numbers

from .findings import Finding, Level

OLD = timedelta(days=2)
VERY_OLD = timedelta(days=7)
#: The disk is nearly full once it has room for fewer backups than this, or less than this.
FEWEST_MORE, LEAST_BYTES = 3, 2**30


def examine_numbers() -> Iterator[Finding]:
    if numbers.doubted_since():
        yield Finding(
            Level.FAILING,
            _("Since the restore, nobody has said which numbers were given last."),
            _("Enter them under Station → Report numbers. New reports and certificates wait."),
        )


def examine() -> Iterator[Finding]:
    if Station.objects.filter(is_demo=True).exists():
        yield Finding(Level.OK, _("The demo needs no backup."))
        return
    kept = journal.read()
    yield _age(kept.last_good)
    if kept.last and kept.last.outcome not in (Outcome.GOOD, Outcome.UNFINISHED):
        yield _failure(kept.last)
    if kept.disk:
        yield from _disk(kept.disk)


def _age(good: Attempt | None) -> Finding:
    advice = (
        _("Leave the server running, and it takes one. Or run “manage.py backup” now.")
        if "daily" in settings.BACKUP_WHEN
        else _("Daily backups are off. Unset APPRAISAL_BACKUP_WHEN, or run “manage.py backup”.")
    )
    if not good:
        return Finding(Level.WARNING, _("There is no good backup yet."), advice)
    age = abs(timezone.now() - good.at)
    if age < OLD:
        sentence = _("The last good backup was taken at %(time)s, into %(folder)s.")
        return Finding(Level.OK, sentence % _facts(good))
    sentence = _("The last good backup is old: it was taken at %(time)s.")
    level = Level.WARNING if age < VERY_OLD else Level.FAILING
    return Finding(level, sentence % _facts(good), advice)


def _failure(last: Attempt) -> Finding:
    if last.outcome == Outcome.DAMAGED:
        sentence = _("The backup of %(time)s found files that are lost or changed: %(detail)s")
        advice = _("Put them back from an earlier backup, then run “manage.py backup”.")
    elif last.outcome == Outcome.NO_FOLDER:
        sentence = _("The backup of %(time)s failed: %(folder)s or its drive is not there.")
        advice = _("Plug the drive in, or name another folder in APPRAISAL_BACKUP_DIR.")
    elif last.outcome == Outcome.NO_ROOM:
        sentence = _("The backup of %(time)s failed: there is no room in %(folder)s.")
        advice = _make_room()
    else:
        sentence = _("The backup of %(time)s failed: %(detail)s")
        advice = _("Put that right, then run “manage.py backup”.")
    return Finding(Level.FAILING, sentence % _facts(last), advice)


def _disk(disk: Disk) -> Iterator[Finding]:
    if disk.holds_the_data:
        yield Finding(
            Level.WARNING,
            _("The backups are on the same disk as the data, and would be lost with it."),
            _("Name a folder on another disk in APPRAISAL_BACKUP_DIR, and restart the server."),
        )
    if disk.free_bytes < max(FEWEST_MORE * disk.backup_bytes, LEAST_BYTES):
        sentence = _("The backups' disk is nearly full: the last backup left %(free)s MB free.")
        yield Finding(Level.WARNING, sentence % {"free": disk.free_bytes // 2**20}, _make_room())


def _make_room() -> str:
    return _("Make room on that disk, or name a larger one in APPRAISAL_BACKUP_DIR.")


def _facts(attempt: Attempt) -> dict[str, str]:
    time = f"{timezone.localtime(attempt.at):%Y-%m-%d %H:%M}"
    return {"time": time, "folder": attempt.folder, "detail": attempt.detail}
