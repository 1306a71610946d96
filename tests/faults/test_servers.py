"""Many people at once on each database, and servers that fail under them."""

import functools
import io
import os
import resource
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import pytest
from django.urls import reverse
from PIL import Image

from tests.faults import gates
from tests.support.installations import Installation
from tests.support.servers import wait_for

pytestmark = pytest.mark.faults
SWEEP_SECONDS = 2  # Each sweep sends every waiting job again, and here they wait by the dozen.


@pytest.fixture(scope="module")
def tablets_of():
    """An installation's twenty tablets, which go on from where the last test left them."""
    return functools.cache(lambda office: office.tablets(20))


@pytest.fixture(params=["station", "province"], ids=["sqlite", "postgresql"])
def office(request):
    return request.getfixturevalue(request.param)


def at_once(work, things):
    start = threading.Barrier(len(things))

    def begin(thing):
        start.wait()
        return work(thing)

    with ThreadPoolExecutor(len(things)) as pool:
        return list(pool.map(begin, things))


def type_and_sync(tablet):
    tablet.type(str(len(tablet.acknowledged) + len(tablet.waiting) + 1))
    return tablet.sync()


@contextmanager
def syncing(tablets):
    """The tablets type and sync all through the block. Yields the list of syncs that failed."""
    failures, done = [], threading.Event()

    def work(tablet):
        while not done.is_set():
            if not (tablet.sync() if tablet.waiting else type_and_sync(tablet)):
                failures.append(tablet)
                done.wait(0.1)

    def await_progress():
        before = {tablet: len(tablet.acknowledged) for tablet in tablets}
        wait_for(lambda: all(len(each.acknowledged) > n + 1 for each, n in before.items()))

    with ThreadPoolExecutor(len(tablets)) as pool:
        workers = [pool.submit(work, tablet) for tablet in tablets]
        try:
            await_progress()
            yield failures
            await_progress()
        finally:
            done.set()
    for worker, tablet in zip(workers, tablets, strict=True):
        worker.result()
        wait_for(tablet.sync)


def assert_each_value_is_there_once(office, tablets):
    for tablet in tablets:
        assert office.site.entries(tablet) == tablet.acknowledged
    assert office.site.rows("SELECT * FROM fieldtests_held") == []
    office.assert_sound()


def test_twenty_inspectors_write_at_once(office, tablets_of):
    tablets = tablets_of(office)
    outcomes = at_once(lambda tablet: [type_and_sync(tablet) for _ in range(5)], tablets)
    assert outcomes == [[True] * 5] * 20
    assert_each_value_is_there_once(office, tablets)


def test_ten_approvals_run_at_once_each_with_a_double_click(office):
    cases = [office.case() for _ in range(10)]
    for case in cases:
        case.hand_in()
    wait_for(lambda: all(case.verdicts() for case in cases))
    clicks = [(case, office.log_in("administrator")) for case in cases * 2]
    at_once(lambda click: click[0].approve(by=click[1]), clicks)

    numbers = office.site.column("SELECT number FROM reports_report")
    assert sorted(int(number[-4:]) for number in numbers) == list(range(1, 11))
    for case in cases:
        case.await_draft()
        assert (len(case.drafts()), case.events("report.drafted")) == (1, 1)
    office.assert_sound()


def test_postgresql_restarts_in_the_middle_of_syncing(province, postgresql, tablets_of):
    tablets = tablets_of(province)[:6]
    with syncing(tablets) as failures:
        postgresql.kill()
        wait_for(lambda: failures)
        answers = [province.site.visitor().get(f"/health/{name}/") for name in ("live", "ready")]
        postgresql.start()
    assert [answer.status_code for answer in answers] == [200, 503]
    case = province.case()
    case.hand_in()
    wait_for(case.verdicts)
    assert_each_value_is_there_once(province, tablets)


def test_the_embedded_server_is_killed_in_the_middle_of_syncing_and_judging(station, tablets_of):
    tablets, case = tablets_of(station)[:6], station.case()
    with syncing(tablets) as failures:
        with gates.closed(station.site, "judging") as await_worker:
            case.hand_in()
            await_worker()
            station.site.web.kill()
        wait_for(lambda: failures)
        station.site.web.start()
    wait_for(case.verdicts)
    assert_each_value_is_there_once(station, tablets)


def test_a_backup_taken_in_the_middle_of_syncing_is_consistent(office, tablets_of, tmp_path):
    tablets = tablets_of(office)[:3]
    with syncing(tablets) as failures:
        before = [list(tablet.acknowledged) for tablet in tablets]
        office.site.manage("backup", tmp_path / "backup")
    restored = Installation(tmp_path / "data")
    assert "The audit trail holds" in restored.manage("restore", tmp_path / "backup").stdout
    assert failures == []
    for tablet, values in zip(tablets, before, strict=True):
        assert restored.entries(tablet)[: len(values)] == values


@contextmanager
def no_room_beyond(size, server):
    """The kernel refuses the server's writes past this size in any file, as a full disk would."""
    pid = server.popen.pid
    processes = list(map(int, Path(f"/proc/{pid}/task/{pid}/children").read_text().split()))
    for each in processes:
        resource.prlimit(each, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))
    try:
        yield
    finally:
        for each in processes:
            resource.prlimit(each, resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="Needs Linux.")
# The smaller one waits in memory and fails to be stored. The larger finds no room to wait in.
@pytest.mark.parametrize(("pixels", "room"), [(140, 40_000), (1200, 400_000)])
def test_the_disk_fills_during_an_upload(station, pixels, room):
    site, manufacturer, photo = station.site, station.person("manufacturer"), io.BytesIO()
    Image.frombytes("RGB", (pixels, pixels), os.urandom(3 * pixels**2)).save(photo, "PNG")
    (kind,) = site.column("SELECT min(kind) FROM applications_attachment WHERE preview != ''")

    def upload():
        url = reverse("applications:upload", args=station.stock["draft"])
        files = {"file": ("photo.png", photo.getvalue())}
        return manufacturer.post(url, {"kind": kind}, files=files, allow_redirects=False)

    def stored():
        return site.files("**/*"), site.rows("SELECT * FROM applications_attachment")

    before = stored()
    with no_room_beyond(room, site.web):
        assert "its disk may be full" in upload().text
    assert stored() == before
    assert upload().status_code == 302
    assert photo.getvalue() in [path.read_bytes() for path in site.files("**/*.png")]
    station.assert_sound()
