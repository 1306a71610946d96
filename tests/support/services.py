"""A PostgreSQL and a Redis server of one's own, on loopback.

`python -m tests.support.services COMMAND...` runs a command with DATABASE_URL naming one.
"""

import itertools
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import psycopg
import redis

from tests.support.servers import WINDOWS, Process, free_port


class NotInstalled(Exception):
    pass


class PostgreSQL(Process):
    """`durable=False` turns off fsync, for runs that neither measure nor cut the power."""

    def __init__(self, durable=True):
        self.programs = self._find()
        # PostgreSQL refuses to run as root, and its own user cannot enter pytest's folders.
        self.folder, self.port = Path(tempfile.mkdtemp(prefix="appraisal-postgresql-")), free_port()
        owner = {"user": "postgres"} if os.geteuid() == 0 else {}
        if owner:
            shutil.chown(self.folder, **owner)
        self.numbers = itertools.count(1)
        options = {"listen_addresses": "127.0.0.1", "unix_socket_directories": "", "fsync": durable}
        command = [self.programs / "postgres", "-D", self.folder / "data", "-p", self.port]
        command += [f"--{name}={value}" for name, value in options.items()]
        super().__init__(command, self.folder / "log", cwd=self.folder, **owner)

    @staticmethod
    def _find():
        if WINDOWS:
            raise NotInstalled("The tests cannot start a PostgreSQL server on Windows.")
        installed = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
        if found := shutil.which("initdb") or next(reversed(installed), None):
            return Path(found).resolve().parent
        raise NotInstalled("No PostgreSQL server: run `apt-get install postgresql`.")

    def url(self, database="postgres"):
        return f"postgresql://appraisal@127.0.0.1:{self.port}/{database}"

    def start(self):
        if not (self.folder / "data").exists():
            initdb = [self.programs / "initdb", "-D", "data", "-U", "appraisal", "-A", "trust"]
            initdb += ["--encoding=UTF8", "--locale=C.UTF-8", "--no-sync"]
            subprocess.run(initdb, check=True, stdout=subprocess.DEVNULL, **self.options)
        super().start()
        self.expect("ready to accept connections")
        return self

    def new_database(self, like="template1"):
        """The URL of a new database: an empty one, or a copy of one that nobody is using."""
        name = f"station_{next(self.numbers)}"
        with psycopg.connect(self.url(), autocommit=True) as link:
            link.execute(f"CREATE DATABASE {name} TEMPLATE {like.rpartition('/')[2]}")
        return self.url(name)

    def kill(self):
        """Its processes each have a group of their own; SIGQUIT ends them all as a crash does."""
        self.popen.send_signal(signal.SIGQUIT)
        self.popen.wait()

    def __exit__(self, *exception):
        self.kill()
        shutil.rmtree(self.folder, ignore_errors=True)


class Redis(Process):
    """Keeps nothing on the disk."""

    def __init__(self, folder):
        if not shutil.which("redis-server"):
            raise NotInstalled("No Redis server: run `apt-get install redis-server`.")
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        command = ["redis-server", "--bind", "127.0.0.1", "--port", self.port, "--save", ""]
        super().__init__(command, Path(folder) / f"redis-{self.port}.log", cwd=folder)

    def start(self):
        super().start()
        self.expect("Ready to accept connections")
        return self

    def client(self):
        return redis.Redis.from_url(self.url)


if __name__ == "__main__":
    try:
        with PostgreSQL(durable=False) as server:
            variables = os.environ | {"DATABASE_URL": server.url()}
            sys.exit(subprocess.call(sys.argv[1:], env=variables))
    except NotInstalled as missing:
        sys.exit(str(missing))
