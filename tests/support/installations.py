"""Whole installations as real processes: the embedded one, and docker-compose.yml's."""

import json
import os
import re
import sqlite3
import sys
import weakref
from contextlib import ExitStack, closing, suppress
from pathlib import Path

import psycopg
import yaml

from tests.support.clients import Visitor
from tests.support.servers import (
    MANAGE,
    ROOT,
    Process,
    Station,
    environment,
    free_port,
    listens,
    manage,
    wait_for,
)

QUICK = {"DJANGO_SETTINGS_MODULE": "tests.support.quick_settings"}
COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())


class Installation:
    """A data folder, its database, and the variables that name them."""

    def __init__(self, folder, **variables):
        self.folder, self.variables = Path(folder), variables
        self._link = None

    def manage(self, *arguments, **options):
        return manage(self.folder, *arguments, **self.variables | options)

    def rows(self, query):
        if url := self.variables.get("DATABASE_URL"):
            return self._postgresql(url).execute(query).fetchall()
        link = sqlite3.connect(self.folder / "appraisal.sqlite3", 30, isolation_level=None)
        with closing(link):
            return link.execute(query).fetchall()

    def _postgresql(self, url):
        """Tests ask again and again, and the server starts a process for each connection."""
        with suppress(psycopg.OperationalError):  # It may have been restarted.
            if self._link and self._link.execute(""):
                return self._link
        self._link = psycopg.connect(url, autocommit=True)
        weakref.finalize(self, self._link.close)
        return self._link

    def column(self, query):
        return [row[0] for row in self.rows(query)]

    def entries(self, tablet):
        """Every value that the tablet's cell has been corrected to or given, in order."""
        found = self.column(
            'SELECT CAST("new" AS text) FROM audit_entry JOIN applications_machine m'
            f" ON sheet_id IN (m.safety_id, m.formulas_id) WHERE m.id = {tablet.machine}"
            f" AND path = '{tablet.path}' ORDER BY audit_entry.id"
        )
        return [json.loads(text) for text in found]

    def files(self, pattern):
        return sorted(path for path in (self.folder / "files").glob(pattern) if path.is_file())


class Embedded(Installation, ExitStack):
    def __init__(self, folder, **variables):
        Installation.__init__(self, folder, **variables)
        ExitStack.__init__(self)
        self.web = Station(folder, **variables)

    def __enter__(self):
        self.enter_context(self.web)
        return self

    def visitor(self):
        return Visitor(self.web.url)


class Province(Installation, ExitStack):
    """The compose file's web, worker and beat. Only addresses and paths differ from the file's."""

    def __init__(self, folder, database, redis, **variables):
        stated = COMPOSE["x-application"]["environment"]
        variables = stated | {
            "DATABASE_URL": database,
            "REDIS_URL": redis,
            "APPRAISAL_PUBLIC_URL": "https://localhost",
            "APPRAISAL_BACKUP_DIR": "",
            "PYTHONPATH": str(ROOT),
            "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
            **variables,
        }
        Installation.__init__(self, folder, **variables)
        ExitStack.__init__(self)
        self.port = free_port()
        self.web, self.worker, self.beat = map(self._process, ("web", "worker", "beat"))

    def local(self, command):
        words = [re.sub(r"\b8000\b", str(self.port), word) for word in command]
        words = [word.replace("0.0.0.0", "127.0.0.1").replace("$$", "$") for word in words]
        return [*MANAGE, *words[1:]] if words[0] == "appraisal" else words

    def _process(self, service):
        home = self.folder.parent / service
        home.mkdir(parents=True, exist_ok=True)
        command = self.local(COMPOSE["services"][service]["command"])
        return Process(
            command, home / "log", env=environment(self.folder, **self.variables), cwd=home
        )

    def __enter__(self):
        with ExitStack() as started:
            started.enter_context(self.web).expect("Serving on")
            wait_for(lambda: listens(self.port))
            started.enter_context(self.worker)
            started.enter_context(self.beat)
            self.push(started.pop_all())
        return self

    def visitor(self):
        return Visitor(f"http://127.0.0.1:{self.port}", proxied=True)
