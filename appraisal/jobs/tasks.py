"""The two Celery tasks. Everything else is a handler that `run` calls."""

from django.db import close_old_connections

from appraisal.celery import app
from appraisal.jobs import queue


@app.task(name="jobs.run")
def run(job_id: int) -> None:
    close_old_connections()  # As before a request: the database may have restarted since.
    queue.run(job_id)


@app.task(name="jobs.sweep")
def sweep() -> None:
    close_old_connections()
    queue.sweep()
