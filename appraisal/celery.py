"""The Celery application: `celery -A appraisal.celery worker` and `... beat`."""

import os
from typing import Any

from celery import Celery, signals
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "appraisal.settings")

app = Celery("appraisal", include=["appraisal.jobs.tasks"])
app.set_default()


def _configuration() -> dict[str, Any]:
    return {
        "broker_url": settings.REDIS_URL or "memory://localhost/",
        "broker_transport_options": (
            {"socket_timeout": 10, "socket_connect_timeout": 5}
            if settings.REDIS_URL
            else {"polling_interval": 0.05}
        ),
        "broker_connection_retry_on_startup": True,
        "broker_connection_max_retries": None,
        # The job's row holds its outcome, and the sweep replaces a message that was lost.
        "task_ignore_result": True,
        "task_time_limit": max(600, settings.JOB_LEASE_SECONDS * 5),
        "worker_prefetch_multiplier": 1,
        "worker_enable_remote_control": bool(settings.REDIS_URL),
        "beat_sync_every": 1,  # The file's age shows whether the scheduler is alive.
        "beat_schedule": {
            "sweep": {
                "task": "jobs.sweep",
                "schedule": settings.JOB_SWEEP_SECONDS,
                "options": {"expires": max(30, settings.JOB_SWEEP_SECONDS)},
            }
        },
    }


app.add_defaults(_configuration)


@signals.setup_logging.connect
def _leave_logging_to_django(**options: Any) -> None:
    """While this signal has a receiver, Celery sets up no logging of its own."""


@signals.worker_init.connect
def _leave_lost_messages_to_the_sweep(**options: Any) -> None:
    """When Redis goes away, kombu tries to hand back the messages that a worker has not begun.

    It does so on the connection that it has just discarded, and the error ends the worker.
    """
    if settings.REDIS_URL:
        from kombu.transport.redis import Channel

        Channel.do_restore = False
