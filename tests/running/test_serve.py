"""`manage.py serve`, as a real process."""

import signal
import socket
import stat
from urllib.request import urlopen

import pytest

from tests.support.servers import WINDOWS, Station, listens, manage, wait_for


@pytest.mark.posix
def test_a_first_start_makes_its_keys_prints_a_link_and_survives_a_kill(tmp_path):
    folder = tmp_path / "data"
    with Station(folder) as station:
        link = station.expect(r"http://\S+/first-start/\S+")[0]
        with urlopen(link) as page:
            assert "default-src 'self'" in page.headers["Content-Security-Policy"]
        for private in ("secret-key", "keys/seal.key"):
            assert stat.S_IMODE((folder / private).stat().st_mode) == 0o600

        station.popen.kill()  # The supervisor alone: its web process has to follow it.
        wait_for(lambda: not listens(station.port))

        station.start()
        assert urlopen(link).status == 200  # So the secret key is still the same.
        station.signal(signal.SIGINT)
        assert station.popen.wait(60) == 0
        assert "Traceback" not in station.output


def test_a_taken_port_is_refused_with_advice(tmp_path):
    with socket.create_server(("127.0.0.1", 0), reuse_port=not WINDOWS) as taken:
        result = manage(tmp_path, "serve", "--port", taken.getsockname()[1], check=False)
    assert result.returncode == 1
    assert "choose another with --port" in result.stderr


@pytest.mark.parametrize("name", ["file", "file/below"])
def test_a_data_folder_that_cannot_be_made_is_refused_with_advice(tmp_path, name):
    (tmp_path / "file").touch()
    result = manage(tmp_path / name, "serve", check=False)
    assert result.stderr.startswith(f"Cannot use {tmp_path / name} as the data folder")
