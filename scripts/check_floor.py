"""Hold the scripts, styles and templates to the oldest browsers that are supported.

Usage: check_floor.py [FOLDER], where the folder holds `static` and `templates`. The tools are
pinned in scripts/floor, and installed there by npm when the pins have changed.
"""

import json
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
TOOLS = ROOT / "scripts" / "floor"
FLOOR = runpy.run_path(str(ROOT / "fieldtests" / "tablet" / "floor.py"))["FLOOR"]


def program(name: str) -> str:
    return shutil.which(name) or sys.exit(f"No {name}: run `apt-get install nodejs npm`.")


def install() -> None:
    pins, installed = TOOLS / "package-lock.json", TOOLS / "node_modules" / ".installed"
    if not installed.exists() or installed.read_bytes() != pins.read_bytes():
        options = ["--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"]
        subprocess.run([program("npm"), "ci", *options], cwd=TOOLS, stdout=sys.stderr, check=True)
        shutil.copy(pins, installed)


def main(folder: str | Path = ROOT) -> int:
    install()
    command = [program("node"), str(TOOLS / "check.js"), json.dumps(FLOOR)]
    if status := subprocess.run(command, cwd=folder, check=False).returncode:
        print('See "The oldest browsers" in docs/testing.md.', file=sys.stderr)
    return status


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
