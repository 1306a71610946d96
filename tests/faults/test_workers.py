"""docker-compose.yml's commands on PostgreSQL and Redis, whose worker and queue then fail."""

import json
import signal
import subprocess
import time

import pytest

from appraisal.jobs import broker
from tests.faults import commands, gates
from tests.support.installations import COMPOSE
from tests.support.people import PASSWORD
from tests.support.servers import wait_for

pytestmark = pytest.mark.faults


def test_the_compose_files_commands_take_an_appraisal_to_a_genuine_report(province, tmp_path):
    case = province.case()
    case.hand_in()
    case.approve()
    case.sign()
    (tmp_path / "report.pdf").write_bytes(case.await_report())
    assert (
        "Genuine and valid" in province.site.manage("verify_report", tmp_path / "report.pdf").stdout
    )

    output = province.site.web.output
    lines = [json.loads(line) for line in output.splitlines() if line.startswith("{")]
    assert {"/login/", "/applications/<int:pk>/review/"} <= {line.get("route") for line in lines}
    assert PASSWORD not in output


@pytest.mark.parametrize("service", ["web", "worker", "beat"])
def test_the_compose_files_health_check_passes(province, service):
    kind, *command = province.site.local(COMPOSE["services"][service]["healthcheck"]["test"])
    options = getattr(province.site, service).options | {"shell": kind == "CMD-SHELL"}
    wait_for(lambda: subprocess.run(command, capture_output=True, **options).returncode == 0)


def test_a_worker_killed_while_judging_and_again_while_rendering(province):
    case, site = province.case(), province.site
    for step, begin in [("judging", case.hand_in), ("rendering", case.approve)]:
        with gates.closed(site, step) as await_worker:
            begin()
            await_worker()
            site.worker.kill()
        site.worker.start()
    case.sign()
    case.await_report()
    assert (len(case.verdicts()), len(case.drafts()), case.events("report.drafted")) == (1, 1, 1)
    province.assert_sound()


def test_each_task_is_delivered_twice_and_runs_in_two_processes_at_once(province):
    case, site = province.case(), province.site
    for step, begin in [
        ("judging", case.hand_in),
        ("rendering", case.approve),
        ("sealing", case.sign),
    ]:
        with gates.closed(site, step) as await_workers:
            begin()
            await_workers(2)  # The first one's lease runs out, and the sweep sends the job again.
        wait_for(lambda: site.column("SELECT DISTINCT status FROM jobs_job") == ["done"])
    case.await_report()
    province.assert_sound()
    assert [
        case.events(code) for code in ("verdict.computed", "report.drafted", "report.sealed")
    ] == [1, 1, 1]
    wait_for(lambda: len(site.files(f"reports/{case.pk}/*")) == 1)


def test_a_task_that_always_fails_stops_and_waits_on_the_jobs_page(province):
    case, site, administrator = province.case(), province.site, province.person("administrator")
    with gates.closed(site, "judging", failing=True):
        case.hand_in()
        failed = "SELECT id, attempts FROM jobs_job WHERE status = 'failed'"
        ((job, attempts),) = wait_for(lambda: site.rows(failed))
    assert (attempts, case.verdicts()) == (5, [])
    assert "RuntimeError: made to fail" in administrator.open("station:jobs").text
    assert administrator.get("/health/jobs/").json()["jobs"] == "failing"

    administrator.submit("station:retry_job", job)
    wait_for(case.verdicts)
    province.assert_sound()
    assert "No job is waiting" in administrator.open("station:jobs").text


@pytest.mark.parametrize("fault", ["down", "frozen"])
@pytest.mark.posix
def test_pages_answer_without_redis_and_work_resumes_with_it(province, redis_server, fault):
    case, administrator = province.case(), province.person("administrator")
    redis_server.kill() if fault == "down" else redis_server.signal(signal.SIGSTOP)
    try:
        assert hands_in_within_a_second(case)
        assert "Redis does not answer" in administrator.open("station:jobs").text
        assert administrator.open("station:ready").json()["status"] == "ok"
        assert case.verdicts() == []
    finally:
        redis_server.start() if fault == "down" else redis_server.signal(signal.SIGCONT)
    wait_for(case.verdicts, 180)
    province.assert_sound()
    assert len(case.verdicts()) == 1


def test_redis_goes_down_while_the_worker_has_messages_in_hand(province, redis_server):
    busy, later, site = province.case(), province.case(), province.site
    with gates.closed(site, "judging") as await_workers:
        busy.hand_in()
        await_workers(2)
        wait_for(lambda: redis_server.client().hlen("unacked"))  # Sweeps, taken and not begun.
        losses = site.worker.output.count("broker lost")
        redis_server.kill()
        try:
            wait_for(lambda: site.worker.output.count("broker lost") > losses)
        finally:
            redis_server.start()
    later.hand_in()
    wait_for(lambda: later.verdicts() or site.worker.popen.poll())
    assert site.worker.popen.poll() is None, site.worker.output[-2000:]
    province.assert_sound()
    assert (len(busy.verdicts()), len(later.verdicts())) == (1, 1)


def hands_in_within_a_second(case):
    """A busy machine gets several tries. A wait for Redis would spoil every one of them."""
    for _ in range(8):
        if case.hand_in().elapsed.total_seconds() < 1:
            return True
        case.send_back()
        time.sleep(broker.PAUSE_SECONDS)  # Until then the server would not even try Redis.
    return False


@pytest.mark.posix
def test_redis_is_emptied_while_a_job_waits_in_it(province, redis_server):
    case, site, queue = province.case(), province.site, redis_server.client()
    site.worker.signal(signal.SIGSTOP)
    try:
        wait_for(lambda: queue.llen("celery"))  # The worker has stopped taking sweeps.
        case.hand_in()
        assert any(b"jobs.run" in message for message in queue.lrange("celery", 0, -1))
        queue.flushall()
    finally:
        site.worker.signal(signal.SIGCONT)
    wait_for(case.verdicts)
    province.assert_sound()


def test_a_reading_is_corrected_while_the_verdict_is_computed(province):
    case = province.case()
    with gates.closed(province.site, "judging") as await_workers:
        case.hand_in()
        await_workers(2)  # Both processes now hold a pass.
        case.send_back()
        case.correct_to_failing()
        case.hand_in()
    province.assert_sound()
    assert [conclusion for _, conclusion in case.verdicts()] == ["fail"]


def test_a_reading_is_corrected_while_the_report_is_sealed(province, tmp_path):
    case, site = province.case(), province.site
    case.hand_in()
    case.approve()
    with gates.closed(site, "sealing") as await_worker:
        case.sign()
        await_worker()
        case.send_back()
        case.correct_to_failing()
    province.assert_sound()
    assert ([state for _, state in case.drafts()], case.events("report.sealed")) == (["void"], 0)
    wait_for(lambda: not site.files(f"reports/{case.pk}/*"))

    case.hand_in()
    wait_for(lambda: len(case.verdicts()) == 2)
    case.approve()
    case.sign()
    (tmp_path / "report.pdf").write_bytes(case.await_report())
    said = commands.run(site, "verify_report", tmp_path / "report.pdf")
    assert said.split("\n")[0].endswith("fail")
