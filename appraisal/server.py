"""The web server's supervisor, which `serve` turns into once the station is ready.

It never loads Django, so it stays small, and each web process reads the settings afresh.
"""

import json
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

PLAN_VARIABLE = "APPRAISAL_SERVER_PLAN"
THREADS = 8
CONNECTIONS = 1024  # Of one web process. Most of them are idle tablets.


@dataclass(frozen=True)
class Plan:
    address: str
    port: int
    workers: int
    greeting: str = ""
    certificate: str = ""
    key: str = ""
    idle_seconds: float = 60


def become(plan: Plan, environment: dict[str, str]) -> NoReturn:
    """Replace this process with the supervisor."""
    from appraisal import datadir  # The supervisor itself does without.

    command = [sys.executable, "-P", "-m", __name__]
    variables = {
        "MALLOC_ARENA_MAX": "2",  # Otherwise each thread keeps a heap of its own.
        **os.environ,
        **environment,
        "PYTHONPATH": datadir.search_path(),
        PLAN_VARIABLE: json.dumps(asdict(plan)),
    }
    sys.stdout.flush()
    if sys.platform == "win32":
        signal.signal(signal.SIGINT, lambda *_: None)  # The supervisor gets Ctrl+C too.
        sys.exit(subprocess.call(command, env=variables))
    os.execve(sys.executable, command, variables)


def _load_application(plan: Plan, loaded: Any) -> Any:
    threading.Thread(target=_end_with_supervisor, daemon=True).start()
    from appraisal.wsgi import application  # It sets Django up.

    # isort: split
    from concurrent.futures import ThreadPoolExecutor

    from appraisal import datadir
    from appraisal.gateway import sockets
    from appraisal.gateway.application import Gateway
    from appraisal.gateway.bodies import WaitingRoom
    from appraisal.station.middleware import largest_body

    sockets.allow_open_files(4 * CONNECTIONS)
    watch = partial(sockets.drop_clients_that_stop_reading, plan.port, plan.idle_seconds)
    threading.Thread(target=watch, daemon=True).start()
    loaded.set()
    return Gateway(
        application,
        largest_body,
        WaitingRoom(datadir.locate()),
        ThreadPoolExecutor(THREADS, "view"),
        plan.idle_seconds,
        most_requests=CONNECTIONS,
    )


def _end_with_supervisor() -> None:
    """If the supervisor is killed, an orphan must not go on holding the port."""
    if supervisor := multiprocessing.parent_process():
        supervisor.join()
        os._exit(1)


def _greet(plan: Plan, loaded: Any) -> None:
    loaded.wait()
    threading.Event().wait(0.3)  # The web process opens its socket right after loading.
    print(plan.greeting, flush=True)


def main() -> None:
    from granian.constants import HTTPModes, Interfaces, SSLProtocols
    from granian.http import HTTP1Settings
    from granian.log import LogLevels
    from granian.server import MPServer

    plan = Plan(**json.loads(os.environ.pop(PLAN_VARIABLE)))
    loaded = multiprocessing.Event()
    server = MPServer(
        "appraisal.wsgi:application",
        address=plan.address,
        port=plan.port,
        interface=Interfaces.ASGINL,
        http=HTTPModes.http1,
        websockets=False,
        workers=plan.workers,
        http1_settings=HTTP1Settings(
            header_read_timeout=round(plan.idle_seconds * 1000), max_buffer_size=64 * 2**10
        ),
        backpressure=CONNECTIONS,
        respawn_failed_workers=True,
        workers_kill_timeout=5,
        ssl_cert=Path(plan.certificate) if plan.certificate else None,
        ssl_key=Path(plan.key) if plan.key else None,
        ssl_protocol_min=SSLProtocols.tls12,
        log_level=LogLevels.error,
    )
    threading.Thread(target=_greet, args=(plan, loaded), daemon=True).start()
    server.serve(target_loader=partial(_load_application, plan, loaded), wrap_loader=False)


if __name__ == "__main__":
    main()
