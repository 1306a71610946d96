"""A Celery worker and its sweep, as threads of the web process, on Celery's in-memory broker."""

import ctypes
import gc
import logging
import sys
import threading
import time
from typing import Any

from celery import signals
from celery.worker import WorkController
from django.conf import settings
from django.db import close_old_connections

from appraisal.celery import app
from appraisal.jobs import queue

logger = logging.getLogger(__name__)
_has_worked = threading.Event()


def start() -> None:
    worker = WorkController(
        app=app,
        hostname="embedded",
        pool_cls="solo",
        concurrency=1,
        prefetch_multiplier=0,  # With a limit, a polling worker rests between tasks.
        without_heartbeat=True,
        without_mingle=True,
        without_gossip=True,
    )
    signals.task_postrun.connect(_note_work)
    threading.Thread(target=worker.start, name="celery-worker", daemon=True).start()
    threading.Thread(target=_sweep_for_ever, name="celery-sweep", daemon=True).start()


def _sweep_for_ever() -> None:
    while True:
        try:
            close_old_connections()
            queue.sweep()
        except Exception:
            logger.exception("The sweep failed, and will run again")
        time.sleep(settings.JOB_SWEEP_SECONDS)
        if _has_worked.is_set():
            _has_worked.clear()
            _give_memory_back()


def _note_work(**options: Any) -> None:
    _has_worked.set()


def _give_memory_back() -> None:
    """Drawing a report takes much for a moment, and glibc would keep it."""
    gc.collect()
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
