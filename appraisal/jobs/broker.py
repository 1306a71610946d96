"""Tell a worker about a job, without ever making a page wait for the broker."""

import logging
import time

from django.conf import settings
from kombu import Connection

from appraisal.celery import app

logger = logging.getLogger(__name__)

TIMEOUT_SECONDS = 0.3
PAUSE_SECONDS = 2.0
_unreachable_until = 0.0


def connection() -> Connection:
    """A connection that gives up quickly. Workers use Celery's own, which are patient."""
    return app.connection_for_write(
        connect_timeout=TIMEOUT_SECONDS,
        transport_options={
            "max_retries": 0,
            "socket_timeout": TIMEOUT_SECONDS,
            "socket_connect_timeout": TIMEOUT_SECONDS,
        }
        if settings.REDIS_URL
        else {},
    )


def send(job_id: int) -> bool:
    """Publish the job's id. A failure is only logged, since the sweep sends it again."""
    global _unreachable_until
    if time.monotonic() < _unreachable_until:
        return False
    try:
        with connection() as link:
            app.send_task("jobs.run", (job_id,), connection=link, retry=False, ignore_result=True)
    except Exception as error:  # The caller has committed: nothing here may fail its request.
        _unreachable_until = time.monotonic() + PAUSE_SECONDS
        logger.warning("Job %s waits for the sweep: %s", job_id, type(error).__name__)
        return False
    return True


def is_reachable() -> bool:
    try:
        with connection() as link:
            link.ensure_connection(max_retries=0)
    except Exception:
        return False
    return True
