import os
import socket
import sys
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.db import connections

from appraisal import server
from appraisal.accounts import first_start
from appraisal.jobs import queue
from appraisal.station import installation

LOOPBACK = "127.0.0.1"


class Command(BaseCommand):
    help = "Prepare the data folder, then serve the station until interrupted."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.allow_abbrev = False  # `--demo` is recognised before Django starts.
        parser.add_argument("--port", type=int, default=8000, help="default: 8000")
        parser.add_argument(
            "--demo", action="store_true", help="serve made-up data from a folder of its own"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        port = options["port"]
        require_free(LOOPBACK, port)
        installation.prepare()
        if not settings.REDIS_URL:
            queue.release_leases()
        origin = f"http://{LOOPBACK}:{port}"
        greeting = [f"Data folder: {settings.DATA_DIR}", f"Serving on {origin}/ (Ctrl+C stops)"]
        if link := first_start.new_link():
            greeting += ["", "Open this one-time link to set up the station:", f"  {origin}{link}"]
        environment = {"APPRAISAL_PUBLIC_URL": os.environ.get("APPRAISAL_PUBLIC_URL") or origin}
        connections.close_all()
        server.become(server.Plan(LOOPBACK, port, 1, "\n".join(greeting)), environment)


def require_free(address: str, port: int) -> None:
    """The server would share a taken port with another of its kind, and split the requests."""
    if not 1 <= port <= 65535:
        raise CommandError("--port must be between 1 and 65535.")
    family = socket.AF_INET6 if ":" in address else socket.AF_INET
    with socket.socket(family) as probe:
        if sys.platform != "win32":
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((address, port))
        except OSError as error:
            raise CommandError(
                f"Cannot listen on {address}, port {port}: {error.strerror}. "
                "Stop what is using the port, or choose another with --port."
            ) from error
