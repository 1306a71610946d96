from datetime import timedelta

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import pgettext_lazy

LATE_AFTER = timedelta(minutes=5)
BEAT_EVERY = timedelta(minutes=1)


class JobQuerySet(models.QuerySet["Job"]):
    def unfinished(self) -> "JobQuerySet":
        return self.filter(status__in=[Job.Status.WAITING, Job.Status.RUNNING])

    def due(self) -> "JobQuerySet":
        """Jobs that a worker may take: waiting ones, and those whose worker went silent."""
        return self.unfinished().filter(due_at__lte=timezone.now())

    def late(self) -> "JobQuerySet":
        """Due for so long that no worker can be running, or there are too few."""
        return self.unfinished().filter(due_at__lte=timezone.now() - LATE_AFTER)

    def failed(self) -> "JobQuerySet":
        return self.filter(status=Job.Status.FAILED)


class Job(models.Model):
    """Work that has to be done. This row is the truth; a Celery message only points at it."""

    class Status(models.TextChoices):
        WAITING = "waiting", pgettext_lazy("job", "Waiting")
        RUNNING = "running", pgettext_lazy("job", "Running")
        DONE = "done", pgettext_lazy("job", "Done")
        FAILED = "failed", pgettext_lazy("job", "Failed")

    task = models.CharField(max_length=100)
    key = models.CharField(max_length=200)
    arguments = models.JSONField(default=dict)
    status = models.CharField(max_length=10, choices=Status, default=Status.WAITING)
    attempts = models.PositiveSmallIntegerField(default=0)
    # While waiting, the earliest next attempt. While running, the end of the worker's lease.
    due_at = models.DateTimeField(default=timezone.now)
    error = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True, blank=True)

    objects = JobQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["task", "key"], name="one_job_a_key")]
        indexes = [models.Index(fields=["status", "due_at"], name="job_status_due")]

    def __str__(self) -> str:
        return f"{self.task} {self.key}"


class Heartbeat(models.Model):
    """One row: when a worker last swept, and the address that it prints on reports."""

    at = models.DateTimeField()
    public_url = models.TextField()

    def __str__(self) -> str:
        return f"{self.at:%Y-%m-%d %H:%M} {self.public_url}"

    @classmethod
    def beat(cls) -> None:
        """Most calls only read, so that an idle station seldom writes to its disk."""
        now, address = timezone.now(), settings.PUBLIC_URL
        if not cls.objects.filter(at__range=(now - BEAT_EVERY, now), public_url=address).exists():
            cls.objects.update_or_create(pk=1, defaults={"at": now, "public_url": address})

    @classmethod
    def is_fresh(cls) -> bool:
        longest = 3 * (BEAT_EVERY + timedelta(seconds=settings.JOB_SWEEP_SECONDS))
        return cls.objects.filter(at__gt=timezone.now() - longest).exists()
