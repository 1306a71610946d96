from datetime import timedelta

import pytest
from django.db import transaction
from django.utils import timezone

from appraisal.errors import Refused
from appraisal.jobs import broker, queue
from appraisal.jobs.models import Job

pytestmark = pytest.mark.django_db


@pytest.fixture
def sent(monkeypatch):
    ids = []
    monkeypatch.setattr(broker, "send", lambda job_id: ids.append(job_id) or True)
    return ids


@pytest.fixture
def job_that(monkeypatch):
    def enqueue(function):
        monkeypatch.setitem(queue.handlers, "test", queue.Handler(function, "Test"))
        return queue.enqueue("test", key=7, number=7)

    return enqueue


def fail(number):
    raise ValueError(f"no {number}")


def let_time_pass():
    Job.objects.update(due_at=timezone.now() - timedelta(seconds=1))


def test_a_job_is_sent_only_once_its_transaction_commits(
    job_that, sent, django_capture_on_commit_callbacks
):
    with django_capture_on_commit_callbacks(execute=True):
        job = job_that(fail)
        assert sent == []
    assert sent == [job.pk]


def test_a_job_of_a_transaction_that_rolls_back_is_gone(job_that):
    with pytest.raises(Refused), transaction.atomic():
        job_that(fail)
        raise Refused("no")
    assert not Job.objects.exists()


def test_a_job_asked_for_twice_and_delivered_twice_runs_once(job_that):
    calls = []
    for _ in range(2):
        queue.run(job_that(lambda number: calls.append(number)).pk)
    assert calls == [7]
    assert Job.objects.get().status == "done"


def test_a_task_without_a_handler_is_refused_when_queued():
    with pytest.raises(LookupError):
        queue.enqueue("misspelt", key=1)


def test_a_failed_attempt_is_not_repeated_before_its_pause_is_over(job_that, sent):
    job = job_that(fail)
    queue.run(job.pk)
    queue.run(job.pk)
    queue.sweep()
    job.refresh_from_db()
    assert (job.status, job.attempts, job.error) == ("waiting", 1, "ValueError: no 7")
    assert sent == []
    let_time_pass()
    queue.sweep()
    assert sent == [job.pk]


def test_a_job_that_always_fails_stops_after_five_attempts(job_that):
    job = job_that(fail)
    for _ in range(8):
        queue.run(job.pk)
        let_time_pass()
    job.refresh_from_db()
    assert (job.status, job.attempts) == ("failed", 5)


def test_a_refusal_is_final_until_the_job_is_asked_for_again(job_that):
    def refuse(number):
        raise Refused("Not now.")

    queue.run(job_that(refuse).pk)
    assert Job.objects.get().status == "failed"
    queue.run(job_that(lambda number: None).pk)
    assert Job.objects.values_list("status", "error").get() == ("done", "")


def test_a_dead_workers_job_is_taken_over_when_its_lease_ends_but_not_for_ever(job_that):
    def die(number):
        raise SystemExit

    job = job_that(die)
    for _ in range(5):
        with pytest.raises(SystemExit):
            queue.run(job.pk)
        queue.run(job.pk)  # Still leased, so the handler is not called.
        let_time_pass()
    queue.run(job.pk)
    job.refresh_from_db()
    assert (job.status, job.attempts) == ("failed", 5)


def test_a_late_failure_does_not_undo_the_success_of_the_worker_that_took_over(job_that):
    def stall_then_fail(number):
        if Job.objects.get().attempts == 1:
            let_time_pass()
            queue.drain()
            raise TimeoutError

    queue.run(job_that(stall_then_fail).pk)
    assert Job.objects.get().status == "done"


def test_draining_raises_a_failure(job_that):
    job_that(fail)
    with pytest.raises(ValueError, match="no 7"):
        queue.drain()
