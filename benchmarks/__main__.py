"""Run the rows, each on an installation of its own, and print the table."""

import argparse
import json
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

from benchmarks import ROWS
from benchmarks.measuring import Figure
from tests.support.servers import ROOT, environment
from tests.support.services import NotInstalled, PostgreSQL

DOCS = ROOT / "docs" / "performance.md"
HEAD = ["| Work | Measured | Baseline | Target | Holds |", "|---|---|---|---|---|"]


def main() -> int:
    parser = argparse.ArgumentParser("benchmarks/run", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"default: {' '.join(ROWS)}")
    parser.add_argument("--write", action="store_true", help=f"put the figures in docs/{DOCS.name}")
    parser.add_argument("--profile", action="store_true", help="also write ROW.prof, for pstats")
    options = parser.parse_args()
    if unknown := set(options.rows) - set(ROWS):
        parser.error(f"no such row: {', '.join(sorted(unknown))}")

    print(machine(), "", *HEAD, sep="\n", flush=True)
    found: dict[str, list[Figure]] = {}
    broken = []
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="appraisal-")))
        names = options.rows or list(ROWS)
        needs_server = any(ROWS[name] == "postgresql" for name in names)
        server = stack.enter_context(PostgreSQL()) if needs_server else None
        for name in names:
            started = time.monotonic()
            database = server.new_database() if server and ROWS[name] == "postgresql" else ""
            try:
                found[name] = measure(name, folder, database, options.profile)
                print(*map(line, found[name]), sep="\n", flush=True)
            except subprocess.CalledProcessError:
                broken.append(name)
            if not sys.stdout.isatty():
                print(f"{name}: {time.monotonic() - started:.0f} s", file=sys.stderr)
    if options.write:
        write(found)
    if broken:
        print(f"Could not be measured: {', '.join(broken)}", file=sys.stderr)
    return 1 if broken else 0


def measure(name: str, folder: Path, database: str, profile: bool) -> list[Figure]:
    data, output = folder / name / "data", folder / f"{name}.json"
    if earlier := next(folder.glob("*/data/keys"), None):
        shutil.copytree(earlier, data / "keys")  # They take seconds to make.
    variables = environment(
        data, DJANGO_SETTINGS_MODULE="benchmarks.settings", DATABASE_URL=database
    )
    profiler = ["-m", "cProfile", "-o", f"{name}.prof"] if profile else []
    command = [sys.executable, *profiler, "-m", "benchmarks.row", name, str(output)]
    subprocess.run(command, env=variables, cwd=ROOT, check=True, stdout=sys.stderr)
    return [Figure(**json.loads(text)) for text in output.read_text().splitlines()]


def line(figure: Figure) -> str:
    holds = ("yes" if figure.holds else "**no**") if figure.target else ""
    return f"| {figure.work} | {figure.measured} | {figure.baseline} | {figure.target} | {holds} |"


def machine() -> str:
    named = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    processor = named[1] if named else platform.machine()
    cores = len(os.sched_getaffinity(0))
    return f"Measured on {cores} cores ({processor}), Linux, Python {platform.python_version()}."


def write(found: dict[str, list[Figure]]) -> None:
    """Replace these rows' lines in the docs, and keep the other rows' as they are."""
    before, old, after = DOCS.read_text().split("<!-- figures -->")
    lines = []
    for name in ROWS:
        mark = f"<!-- {name} -->"
        if name in found:
            lines += [line(figure).replace("| ", f"| {mark}", 1) for figure in found[name]]
        else:
            lines += [text for text in old.splitlines() if mark in text]
    table = "\n".join(["", "", machine(), "", *HEAD, *lines, "", ""])
    DOCS.write_text("<!-- figures -->".join([before, table, after]))


if __name__ == "__main__":
    try:
        sys.exit(main())
    except NotInstalled as missing:
        sys.exit(str(missing))
