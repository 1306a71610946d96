"""Declare, queue and carry out jobs.

    @handler("reports.issue", label=_("Render and sign a report"))
    def issue(report_id: int) -> None: ...

    enqueue("reports.issue", key=str(report.pk), report_id=report.pk)

A handler runs outside any transaction, and may run more than once, even twice at the same time,
so it must be idempotent. One that raises is tried again a few times; `Refused` is final at once.
"""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

from django.conf import settings
from django.db import transaction
from django.db.models import F
from django.utils import timezone, translation

from appraisal.audit import log
from appraisal.errors import Refused
from appraisal.hooks import NamedHook
from appraisal.jobs import broker
from appraisal.jobs.models import Heartbeat, Job

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

logger = logging.getLogger(__name__)
Function = TypeVar("Function", bound=Callable[..., object])

SWEEP_BATCH = 200


@dataclass(frozen=True)
class Handler:
    function: Callable[..., object]
    label: "StrOrPromise"


handlers: NamedHook[Handler] = NamedHook()


def handler(task: str, *, label: "StrOrPromise" = "") -> Callable[[Function], Function]:
    """Add a function to `handlers`. The label names it on the jobs page."""

    def register(function: Function) -> Function:
        handlers[task] = Handler(function, label or task)
        return function

    return register


def enqueue(task: str, *, key: object, **ids: Any) -> Job:
    """Record a job in the caller's transaction, and tell a worker once that commits.

    A task has one job for each key. Asking again changes nothing, unless the job had failed.
    """
    if task not in handlers:
        raise LookupError(f"No handler is registered for {task!r}.")
    job, created = Job.objects.get_or_create(task=task, key=str(key), defaults={"arguments": ids})
    if created:
        transaction.on_commit(partial(broker.send, job.pk))
    elif revive(job.pk):
        job.refresh_from_db()
    return job


def revive(job_id: int) -> bool:
    """Give a failed job a fresh set of attempts. False if it is not a failed one."""
    revived = Job.objects.filter(pk=job_id, status=Job.Status.FAILED).update(
        status=Job.Status.WAITING, attempts=0, due_at=timezone.now(), finished_at=None
    )
    if revived:
        transaction.on_commit(partial(broker.send, job_id))
    return bool(revived)


@transaction.atomic
def retry(job: Job, actor: Any) -> bool:
    """An administrator's `revive`, which goes on record."""
    if revived := revive(job.pk):
        log.record("job.retried", actor, job=job.pk, task=job.task)
    return revived


def label_of(job: Job) -> str:
    return str(handlers[job.task].label) if job.task in handlers else job.task


def run(job_id: int, *, reraise: bool = False) -> None:
    """Make one attempt at a job, unless it is finished, not yet due or in another's hands."""
    job = _claim(job_id)
    if job is None:
        return
    try:
        with translation.override(settings.LANGUAGE_CODE):
            handlers[job.task].function(**job.arguments)
    except Exception as error:
        logger.exception("Job %s (%s) failed on attempt %s", job.pk, job.task, job.attempts)
        _record_failure(job, error)
        if reraise:
            raise
    else:
        Job.objects.filter(pk=job.pk).update(
            status=Job.Status.DONE, error="", finished_at=timezone.now()
        )


def drain() -> None:
    """Carry out every due job here and now, and those that they queue. A failure is raised."""
    while job_id := Job.objects.due().order_by("pk").values_list("pk", flat=True).first():
        run(job_id, reraise=True)


def sweep() -> None:
    """Send again whatever is due: lost messages, retries, and the jobs of dead workers."""
    for job_id in Job.objects.due().order_by("due_at").values_list("pk", flat=True)[:SWEEP_BATCH]:
        if not broker.send(job_id):
            break
    Heartbeat.beat()


def release_leases() -> None:
    """Make running jobs due at once. For a start at which no other worker can be alive."""
    Job.objects.filter(status=Job.Status.RUNNING).update(due_at=timezone.now())


def _claim(job_id: int) -> Job | None:
    due = Job.objects.due().filter(pk=job_id)
    now = timezone.now()
    claimed = due.filter(attempts__lt=settings.JOB_MAX_ATTEMPTS).update(
        status=Job.Status.RUNNING,
        attempts=F("attempts") + 1,
        due_at=now + timedelta(seconds=settings.JOB_LEASE_SECONDS),
    )
    if claimed:
        return Job.objects.get(pk=job_id)
    # A job that kills its worker records no failure itself, and must not come back for ever.
    due.filter(attempts__gte=settings.JOB_MAX_ATTEMPTS).update(
        status=Job.Status.FAILED, error="The worker stopped before it finished.", finished_at=now
    )
    return None


def _record_failure(job: Job, error: Exception) -> None:
    now = timezone.now()
    # If the lease ran out and another worker took over, the outcome is that worker's to record.
    ours = Job.objects.filter(pk=job.pk, status=Job.Status.RUNNING, attempts=job.attempts)
    message = f"{type(error).__name__}: {error}".replace("\0", "")[:2000]
    if isinstance(error, Refused) or job.attempts >= settings.JOB_MAX_ATTEMPTS:
        ours.update(status=Job.Status.FAILED, error=message, finished_at=now)
    else:
        pause = timedelta(seconds=settings.JOB_SWEEP_SECONDS * 2 ** (job.attempts - 1))
        ours.update(status=Job.Status.WAITING, error=message, due_at=now + pause)
