"""Real processes on loopback, each started and ended by the test that needs it."""

import contextlib
import os
import re
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MANAGE = [sys.executable, str(ROOT / "manage.py")]


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(condition, seconds=90, explain=lambda: ""):
    """The condition's first true value. The deadline only ends a hang; it measures nothing."""
    deadline, pause = time.monotonic() + seconds, 0.02
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Waited {seconds} s in vain. {explain()}"
        time.sleep(pause)
        pause = min(pause * 1.2, 0.2)  # Asking takes time from whatever is waited for.
    return value


def environment(folder, **variables):
    """What a user's shell would hold, with none of the test run's own settings."""
    ours = ("APPRAISAL_", "DJANGO_", "DATABASE_URL", "REDIS_URL")
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    # No server pays for a backup unless its test asks for one.
    usual = {"APPRAISAL_DATA_DIR": str(folder), "APPRAISAL_BACKUP_WHEN": "never"}
    return inherited | usual | variables


def manage(folder, *arguments, check=True, **variables):
    """Run a management command on a data folder, to its end."""
    result = subprocess.run(
        [*MANAGE, *map(str, arguments)],
        env=environment(folder, **variables),
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=600,
    )
    assert not check or result.returncode == 0, result.stdout + result.stderr
    return result


class Process:
    """A process in a group of its own, with its output in a file. Use it with `with`."""

    def __init__(self, command, log, **options):
        self.command, self.log, self.options = [*map(str, command)], Path(log), options
        self.popen = None

    def start(self):
        with self.log.open("w") as output:
            self.popen = subprocess.Popen(
                self.command,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.STDOUT,
                start_new_session=True,
                **self.options,
            )
        return self

    @property
    def output(self):
        return self.log.read_text(errors="replace")

    def expect(self, pattern):
        """Wait until the output matches."""

        def search():
            match = re.search(pattern, self.output)
            assert match or self.popen.poll() is None, self.output
            return match

        return wait_for(search, 300, lambda: self.output)

    def signal(self, number):
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self.popen.pid, number)

    def kill(self):
        """As a power cut would: the whole group, with no chance to tidy up."""
        self.signal(signal.SIGKILL)
        self.popen.wait()

    def __enter__(self):
        try:
            return self.start()
        except BaseException:
            if self.popen:
                self.kill()
            raise

    def __exit__(self, *exception):
        self.kill()


class Station(Process):
    """`manage.py serve` on a data folder. `url` has no closing slash."""

    def __init__(self, folder, *options, command=MANAGE, cwd=None, **variables):
        self.folder, self.port = Path(folder), free_port()
        scheme = "https" if "--https" in options else "http"
        self.url = f"{scheme}://127.0.0.1:{self.port}"
        super().__init__(
            [*command, "serve", "--port", self.port, *options],
            self.folder.parent / f"serve-{self.port}.log",
            env=environment(folder, **variables),
            cwd=cwd,
        )

    def start(self):
        super().start()
        self.expect("Serving on")
        wait_for(lambda: listens(self.port), explain=lambda: self.output)
        return self


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
