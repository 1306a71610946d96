"""A backup on each day that the server runs, at whatever hour it first does.

It is a process of its own, not a job: it may take hours, which no lease or time limit allows,
and no verdict should wait behind it.
"""

import logging
import os
import subprocess
import sys
import threading
import time
from datetime import timedelta

from django.conf import settings
from django.db import connection
from django.utils import timezone

from appraisal import datadir
from appraisal.accounts.models import Station, User

from . import folder, journal
from .journal import Outcome

logger = logging.getLogger(__name__)
RETRY_AFTER = timedelta(hours=1)


def is_wanted() -> bool:
    """Not by the demo, nor before anyone has an account."""
    return User.objects.exists() and not Station.objects.filter(is_demo=True).exists()


def is_due(last: journal.Attempt | None) -> bool:
    if not last or last.folder != str(folder.path()):
        return True
    if last.outcome in (Outcome.GOOD, Outcome.DAMAGED):
        return timezone.localdate(last.at) != timezone.localdate()
    return abs(timezone.now() - last.at) >= RETRY_AFTER


def start() -> None:
    """In each web process. The journal's lock lets only one of them take the day's backup."""
    if "daily" in settings.BACKUP_WHEN:
        threading.Thread(target=_watch, name="daily-backup", daemon=True).start()


def _watch() -> None:
    while True:
        time.sleep(settings.JOB_SWEEP_SECONDS)
        try:
            if _is_time() and not _run():
                time.sleep(RETRY_AFTER.total_seconds())  # It may have noted nothing.
        except Exception:
            logger.exception("The daily backup could not be started")


def _is_time() -> bool:
    try:
        return is_due(journal.read().last) and is_wanted()
    finally:
        connection.close()


def _run() -> bool:
    program = [sys.executable, "-P", "-c", "from appraisal.cli import main; main()"]
    result = subprocess.run(
        [*program, "backup", "--if-due", "--skip-checks"],
        env=os.environ | {"PYTHONPATH": datadir.search_path(), "PYTHONIOENCODING": "utf-8"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )
    if said := result.stdout.strip() or result.returncode:
        logger.log(logging.ERROR if result.returncode else logging.INFO, "Daily backup: %s", said)
    return result.returncode == 0
