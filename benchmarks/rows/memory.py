"""The embedded server's resident memory: its supervisor and its web process, summed."""

import subprocess
import sys
import time
from collections.abc import Iterator

from django.conf import settings

from benchmarks import serving
from benchmarks.measuring import Figure
from benchmarks.processes import resident_megabytes
from tests.support import people, stock
from tests.support.servers import wait_for

BARE = """
import re, django.conf, django.core.wsgi
django.conf.settings.configure()
django.core.wsgi.get_wsgi_application()
print(re.search(r"VmRSS:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""


def measure() -> Iterator[Figure]:
    journey = stock.journey("hand_in")
    bare = int(subprocess.check_output([sys.executable, "-c", BARE])) / 1024

    def figure(work: str, megabytes: float) -> Figure:
        baseline = f"{bare:.0f} MB for Django alone"
        return Figure(work, f"{megabytes:.0f} MB", baseline, "≤ 250 MB", megabytes <= 250)

    with serving.embedded() as site:
        administrator = site.visitor().log_in("administrator", people.PASSWORD)
        administrator.get("/").raise_for_status()
        time.sleep(1)
        yield figure(
            "The embedded server with its worker, idle", resident_megabytes(site.web.popen.pid)
        )

        journey.approve()
        wait_for(lambda: site.column("SELECT state FROM reports_draft") == ["inspector"])
        time.sleep(settings.JOB_SWEEP_SECONDS + 2)  # It hands memory back at its next sweep.
        yield figure(
            "The same, idle again after drafting a report", resident_megabytes(site.web.popen.pid)
        )
