"""Fuzz one reader with atheris: `python -m tests.fuzzing TARGET SECONDS [libFuzzer's options]`.

An input that breaks the reader is written to findings/, where the test suite replays it.
"""

import io
import os
import sys
import tempfile
from contextlib import redirect_stderr
from pathlib import Path

import atheris
import django

name, seconds, *options = sys.argv[1:]
os.environ["DJANGO_SETTINGS_MODULE"] = "appraisal.settings"
with (
    redirect_stderr(io.StringIO()),  # It names every module.
    atheris.instrument_imports(include=["outlines.rules", "outlines.sheets"]),
):
    django.setup()
    import outlines.sheets.formats.docx
    import outlines.sheets.formats.xls
    import outlines.sheets.formats.xlsx  # noqa: F401
    from tests.fuzzing.targets import TARGETS

target, seeds = TARGETS[name]
corpus = Path(os.environ.get("FUZZ_CORPUS") or tempfile.mkdtemp(prefix="appraisal-fuzz-")) / name
corpus.mkdir(parents=True, exist_ok=True)
for number, seed in enumerate(seeds()):
    (corpus / f"seed-{number}").write_bytes(seed)
findings = Path(__file__).parent / "findings"
findings.mkdir(exist_ok=True)
limits = [f"-max_total_time={seconds}", "-timeout=30", "-rss_limit_mb=2048", "-verbosity=0"]
limits += ["-print_final_stats=1", "-report_slow_units=60", f"-artifact_prefix={findings}/{name}-"]
atheris.Setup([sys.argv[0], *limits, *options, str(corpus)], target)
atheris.Fuzz()
