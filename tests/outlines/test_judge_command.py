import io
import json
import os
import subprocess
import sys

import pikepdf
import pytest
from django.conf import settings
from django.core.management import call_command

from tests.support.servers import MANAGE

from .support import example

TOO_MANY_PLOTS = {"readings": {"missed_cut": {"plots": [{"total": 10, "missed": 0}] * 4}}}


def run(tmp_path, *contents, options=("--json",)):
    paths = [tmp_path / f"{i}.json" for i in range(len(contents))]
    for path, content in zip(paths, contents, strict=True):
        path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
    out, status = io.StringIO(), 0
    try:
        call_command("judge", *paths, *options, stdout=out, stderr=out)
    except SystemExit as stop:
        status = stop.code
    return status, out.getvalue()


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (b"{", "Not valid JSON"),
        (b"[" * 100_000, "Not valid JSON"),
        (b" " * 2_000_001, "over 2 MB"),
        (b"[]", "JSON object"),
        (b"%PDF-1.7 broken", "record.json"),
        (b'{"outline": "mulberry", "spec": {"rows": 1, "rows": 2}}', "rows: is given twice"),
        (b'{"outline": "mulberry", "spec": {"rows": NaN}}', "spec.rows"),
        (b'{"outline": "mulberry", "spec": {"rows": 1e999999}}', "spec.rows"),
        ({}, "outline"),
        ({"outline": "tractor"}, "outline"),
        ({"outline": "mulberry", "edition": "1999"}, "edition"),
        ({"outline": "mulberry", "sepc": {}}, "sepc"),
        ({"outline": "mulberry", "spec": {"colour": "red"}}, "spec.colour"),
        ({"outline": "mulberry", "spec": {"cab": "luxury"}}, "spec.cab"),
        ({"outline": "mulberry", "spec": {"rows": True}}, "spec.rows"),
        ({"outline": "mulberry", "spec": {"total_power_kw": "100马力"}}, "spec.total_power_kw"),
        (
            {"outline": "mulberry", "readings": {"missed_cut": {"plots": [{"total": "many"}]}}},
            "readings.missed_cut.plots.0.total",
        ),
        (
            {
                "outline": "mulberry",
                "readings": {"missed_cut": {"plots": [{}, {}, {}, {"totl": 1}]}},
            },
            "readings.missed_cut.plots.3.totl",
        ),
        (
            {"outline": "mulberry", "readings": {"missed_cut": {"plots": 3}}},
            "readings.missed_cut.plots",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unreadable_file_is_named_and_the_others_are_still_judged(tmp_path, content, named):
    status, out = run(tmp_path, content, example().to_json())
    first, second = map(json.loads, out.splitlines())
    assert (status, second["conclusion"]) == (2, "pass")
    assert named in first["error"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gb18030"])
def test_encodings(tmp_path, encoding):
    text = json.dumps(example().to_json(), ensure_ascii=False)
    status, out = run(tmp_path, text.encode(encoding))
    assert status == 0
    assert json.loads(out)["results"]["consistency.header_lock"]["shown"]["zh"] == "机械插销"


def test_a_surplus_plot_is_never_dropped_quietly(tmp_path):
    _, out = run(tmp_path, {"outline": "mulberry", **TOO_MANY_PLOTS})
    assert json.loads(out)["results"]["missed_cut_rate"]["status"] == "invalid"


def test_a_json_number_keeps_its_digits(tmp_path):
    record = b"""{"outline": "mulberry", "spec": {"header_width_m": 1.1},
        "observed": {"header_width_m": 1.13300000000000000001}}"""
    _, out = run(tmp_path, record)
    assert json.loads(out)["results"]["consistency.header_width_m"]["status"] == "fail"


def test_the_record_attached_to_a_pdf_is_judged(tmp_path):
    pdf, content = pikepdf.new(), io.BytesIO()
    pdf.attachments["record.json"] = json.dumps(example().to_json()).encode()
    pdf.save(content)
    assert json.loads(run(tmp_path, content.getvalue())[1])["conclusion"] == "pass"


def test_the_table_for_people_needs_no_database(tmp_path):
    path = tmp_path / "record.json"
    path.write_text(json.dumps(example(changes={"safety.step_width.width_mm": 280}).to_json()))
    env = {**os.environ, "APPRAISAL_DATA_DIR": str(tmp_path / "data"), "PYTHONUTF8": "1"}
    env = {k: v for k, v in env.items() if k not in ("DJANGO_SETTINGS_MODULE", "DATABASE_URL")}
    command = [sys.executable, settings.BASE_DIR / "manage.py", "judge", path]
    done = subprocess.run(command, env=env, capture_output=True, text=True, check=True)
    assert "The result, 280 mm, does not meet ≥300 mm." in done.stdout
    assert "Conclusion: Not passed" in done.stdout
    assert not list(tmp_path.rglob("*.sqlite3"))


@pytest.mark.posix
def test_output_that_nobody_reads_ends_without_a_traceback(tmp_path):
    path = tmp_path / "record.json"
    path.write_text(json.dumps(example().to_json()))
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "wb") as closed:
        done = subprocess.run([*MANAGE, "judge", path], stdout=closed, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (141, b"")
