"""Commands on a console that lacks some characters, as a Chinese Windows's does."""

import io
import json
import logging
import subprocess
import sys

import pytest

from appraisal import cli, console
from appraisal.accounts.models import Company
from appraisal.logs import JsonFormatter
from tests.outlines.support import example
from tests.support.servers import MANAGE, environment

ODD = "面积 5 m² 𠮷"


@pytest.fixture
def printed(monkeypatch):
    """The bytes that `act` writes to stdout and stderr, when both have this encoding."""

    def run(act, encoding="gbk"):
        streams = [io.TextIOWrapper(io.BytesIO(), encoding, newline="\n") for _ in range(2)]
        with monkeypatch.context() as patch:
            patch.setenv("PYTHONIOENCODING", encoding)
            patch.setattr(sys, "stdout", streams[0])
            patch.setattr(sys, "stderr", streams[1])
            act()
        return [stream.detach().getvalue() for stream in streams]

    return run


def test_judge_shows_its_working_and_its_refusals_in_gbk(tmp_path):
    path = tmp_path / "记录².json"
    path.write_text(json.dumps(example().to_json()))
    command = [*MANAGE, "judge", "--working", "--language", "zh", path, "无².json"]
    variables = environment(tmp_path, PYTHONIOENCODING="gbk")
    done = subprocess.run(command, env=variables, capture_output=True)
    assert done.returncode == 2, done.stderr
    table = done.stdout.decode("gbk").partition("记录^2.json")[2]
    assert "hm^2" in table and "结论" in table and "\\u" not in table
    assert done.stderr.decode("gbk").startswith("无^2.json: ")


@pytest.mark.parametrize(
    ("encoding", "text", "shown"),
    [
        ("gbk", "1 − 10⁻³ × v₁ ≥ 2¹⁰ ☑", "1 - 10^-3 × v_1 ≥ 2^10 [v]"),
        ("gbk", ODD, r"面积 5 m^2 \ud842\udfb7"),
        ("ascii", "≥5 米", r">=5 \u7c73"),
        ("utf-8", ODD, ODD),
        ("utf-8", "a name in GBK: \udcb1", r"a name in GBK: \udcb1"),
    ],
)
def test_only_what_the_console_lacks_is_spelt_out(printed, encoding, text, shown):
    def act():
        console.prepare()
        sys.stdout.write(text)
        sys.stderr.write(text)

    assert printed(act, encoding) == [shown.encode(encoding)] * 2


def test_a_process_that_a_command_starts_can_print_anything_too(printed):
    """Such as the server's supervisor, with the data folder's name."""

    def act():
        console.prepare()
        code = f"print({ODD!a})"
        sys.stdout.buffer.write(subprocess.check_output([sys.executable, "-c", code]))

    assert printed(act)[0].decode("gbk").startswith("面积 5 m")


def test_a_json_log_line_stays_json():
    record = logging.LogRecord("appraisal", logging.ERROR, "", 0, ODD, (), None)
    written = JsonFormatter().format(record).encode("gbk", "backslashreplace")
    assert json.loads(written)["message"] == ODD


@pytest.mark.django_db
def test_dumped_data_is_not_spelt_out(printed, monkeypatch):
    Company.objects.create(name=ODD)
    monkeypatch.setattr(sys, "argv", ["manage.py", "dumpdata", "accounts.Company"])
    monkeypatch.setattr("gc.set_threshold", lambda _: None)
    monkeypatch.setattr("django.db.connections.close_all", lambda: None)
    (company,) = json.loads(printed(cli.main)[0])
    assert company["fields"]["name"] == ODD
