"""Measure one row in this process: `python -m benchmarks.row NAME OUTPUT`."""

import json
import sys
from dataclasses import asdict
from importlib import import_module
from pathlib import Path

import django

from appraisal import datadir


def main(name: str, output: str) -> None:
    datadir.prepare()
    django.setup()
    import_module("appraisal.station.installation").prepare()
    with Path(output).open("w") as file:
        for figure in import_module(f"benchmarks.rows.{name}").measure():
            print(json.dumps(asdict(figure)), file=file, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
