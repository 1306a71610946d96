"""Time and memory of whole processes."""

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from benchmarks.measuring import Figure

# A child's own rusage would count the memory of the process that it was forked from.
TIMED = """
import re, sys, time, django
django.setup()
from django.core.management import call_command
started = time.perf_counter()
exec(sys.argv[1])
seconds = time.perf_counter() - started
print(seconds, re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def cost_of(code: str) -> Cost:
    """Run Python in a new process on this installation: its time once started, and peak memory."""
    output = subprocess.check_output([sys.executable, "-c", TIMED, code], text=True)
    seconds, kilobytes = output.split()[-2:]
    return Cost(float(seconds), int(kilobytes) / 1024)


def growth(work: str, small: Cost, large: Cost) -> Figure:
    """The figure for work on ten times the data."""
    slower, larger = large.seconds / small.seconds, large.megabytes / small.megabytes
    return Figure(
        work,
        f"{large.seconds:.2f} s ({slower:.1f} ×), {large.megabytes:.0f} MB ({larger:.2f} ×)",
        f"{small.seconds:.2f} s, {small.megabytes:.0f} MB at a tenth",
        "≤ 12 × the time, ≤ 1.5 × the memory",
        slower <= 12 and larger <= 1.5,
    )


def resident_megabytes(group: int) -> float:
    """Summed over a process group, so memory that its processes share counts more than once."""
    pages = 0
    for folder in Path("/proc").glob("[0-9]*"):
        try:
            if os.getpgid(int(folder.name)) == group:
                pages += int((folder / "statm").read_text().split()[1])
        except (ProcessLookupError, FileNotFoundError):
            continue
    return pages * os.sysconf("SC_PAGE_SIZE") / 2**20
