import errno
import os
import socket
import sys
from argparse import ArgumentParser
from dataclasses import replace
from typing import Any

from django.conf import settings
from django.db import connections
from django.urls import reverse

from appraisal import server
from appraisal.accounts import first_start
from appraisal.accounts.models import Station
from appraisal.errors import Refused
from appraisal.jobs import queue
from appraisal.station import installation, tls
from appraisal.station.demo import cast, filling
from appraisal.station.management.base import StationCommand

LOOPBACK = "127.0.0.1"


class Command(StationCommand):
    help = "Prepare the data folder, then serve the station until interrupted."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.allow_abbrev = False  # `--demo` is recognised before Django starts.
        parser.add_argument("--port", type=int, default=8000, help="default: 8000")
        parser.add_argument(
            "--demo", action="store_true", help="serve made-up data from a folder of its own"
        )
        parser.add_argument(
            "--host",
            action="append",
            metavar="ADDRESS",
            help="this computer's address or name on the station's network; may be repeated",
        )
        parser.add_argument(
            "--https", action="store_true", help="serve TLS, which tablets need to work offline"
        )
        parser.add_argument(
            "--listen", metavar="IP", help="the interface to listen on; default: as --host needs"
        )
        parser.add_argument("--workers", type=int, default=1, help="web processes; default: 1")

    def handle(self, *args: Any, port: int, https: bool, workers: int, **options: Any) -> None:
        hosts = list(dict.fromkeys(map(tls.checked_host, options["host"] or [LOOPBACK])))
        address = options["listen"] or interface_for(hosts)
        require_free(address, port)
        if workers < 1:
            raise Refused("--workers must be at least 1.")
        origin = f"{'https' if https else 'http'}://{in_url(hosts[0])}:{port}"
        # Reports carry this address, and the demo's are drafted before the server starts.
        settings.PUBLIC_URL = os.environ.get("APPRAISAL_PUBLIC_URL", "").rstrip("/") or origin
        if options["demo"]:
            filling.fill(self.tell)
        else:
            installation.prepare()
        if not settings.REDIS_URL:
            queue.release_leases()

        greeting = [f"Data folder: {settings.DATA_DIR}", f"Serving on {origin}/ (Ctrl+C stops)"]
        plan = server.Plan(address, port, workers, idle_seconds=settings.IDLE_SECONDS)
        if https:
            chain, key, is_new = tls.issue(hosts)
            plan = replace(plan, certificate=str(chain), key=str(key))
            settings.SERVES_TLS = True
            greeting += about_tablets(origin, is_new)
        elif options["host"] and address != LOOPBACK:
            greeting.append("This is plain HTTP: tablets cannot work offline without --https.")
        environment = {
            "APPRAISAL_PUBLIC_URL": settings.PUBLIC_URL,
            "APPRAISAL_HOSTS": ",".join([*settings.ALLOWED_HOSTS, *map(in_url, hosts)]),
            "APPRAISAL_SERVES_TLS": str(https),
        }
        plan = replace(plan, greeting="\n".join(greeting + about_logging_in()))
        connections.close_all()
        server.become(plan, environment)


def about_tablets(origin: str, is_new: bool) -> list[str]:
    authority = tls.authority_in_use()
    assert authority is not None
    news = "The certificate authority is new. Set up each tablet" if is_new else "Set up a tablet"
    return [
        "",
        f"{news} at {origin}{reverse('station:tablets')}",
        f"Its SHA-256 fingerprint: {tls.fingerprint(authority)}",
    ]


def about_logging_in() -> list[str]:
    if Station.current().is_demo:
        return ["", cast.how_to_log_in()]
    if link := first_start.new_link():
        return [
            "",
            "Open this one-time link to set up the station:",
            f"  {settings.PUBLIC_URL}{link}",
        ]
    return []


def in_url(host: str) -> str:
    return f"[{host}]" if ":" in host else host


def interface_for(hosts: list[str]) -> str:
    """One address is listened on alone. A name, or several addresses, may be on any interface."""
    addresses = {LOOPBACK if host.split(".")[-1] == "localhost" else host for host in hosts}
    if len(addresses) == 1 and tls.as_address(only := next(iter(addresses))):
        return only
    return "::" if any(":" in host for host in hosts) else "0.0.0.0"


def require_free(address: str, port: int) -> None:
    """The server would share a taken port with another of its kind, and split the requests."""
    if not 1 <= port <= 65535:
        raise Refused("--port must be between 1 and 65535.")
    if not tls.as_address(address):
        raise Refused("--listen takes an IP address, such as 0.0.0.0 for every interface.")
    family = socket.AF_INET6 if ":" in address else socket.AF_INET
    with socket.socket(family) as probe:
        if sys.platform != "win32":
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((address, port))
        except OSError as error:
            advice = (
                "Give an address of this computer."
                if error.errno == errno.EADDRNOTAVAIL
                else "Stop what is using the port, or choose another with --port."
            )
            raise Refused(
                f"Cannot listen on {address}, port {port}: {error.strerror}. {advice}"
            ) from error
