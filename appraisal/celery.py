"""The Celery application: `celery -A appraisal.celery worker` and `... beat`."""

import os
from typing import Any

from celery import Celery
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "appraisal.settings")

app = Celery("appraisal", include=["appraisal.jobs.tasks"])
app.set_default()


def _configuration() -> dict[str, Any]:
    return {
        "broker_url": settings.REDIS_URL or "memory://",
        "broker_transport_options": (
            {"socket_timeout": 10, "socket_connect_timeout": 5}
            if settings.REDIS_URL
            else {"polling_interval": 0.05}
        ),
        "broker_connection_retry_on_startup": True,
        "broker_connection_max_retries": None,
        # The job's row holds its outcome, and the sweep replaces a message that was lost.
        "task_ignore_result": True,
        "task_time_limit": settings.JOB_LEASE_SECONDS * 5,
        "worker_prefetch_multiplier": 1,
        "worker_hijack_root_logger": False,
        "worker_enable_remote_control": bool(settings.REDIS_URL),
        "beat_schedule": {
            "sweep": {
                "task": "jobs.sweep",
                "schedule": settings.JOB_SWEEP_SECONDS,
                "options": {"expires": settings.JOB_SWEEP_SECONDS * 3},
            }
        },
    }


app.add_defaults(_configuration)
