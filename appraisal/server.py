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


@dataclass(frozen=True)
class Plan:
    address: str
    port: int
    workers: int
    greeting: str = ""
    certificate: str = ""
    key: str = ""


def become(plan: Plan, environment: dict[str, str]) -> NoReturn:
    """Replace this process with the supervisor."""
    command = [sys.executable, "-P", "-m", __name__]
    search_path = [str(Path(__file__).resolve().parent.parent), os.environ.get("PYTHONPATH")]
    variables = {
        "MALLOC_ARENA_MAX": "2",  # Otherwise each thread keeps a heap of its own.
        **os.environ,
        **environment,
        "PYTHONPATH": os.pathsep.join(filter(None, search_path)),
        PLAN_VARIABLE: json.dumps(asdict(plan)),
    }
    sys.stdout.flush()
    if sys.platform == "win32":
        signal.signal(signal.SIGINT, lambda *_: None)  # The supervisor gets Ctrl+C too.
        sys.exit(subprocess.call(command, env=variables))
    os.execve(sys.executable, command, variables)


def _load_application(loaded: Any) -> Any:
    threading.Thread(target=_end_with_supervisor, daemon=True).start()
    from appraisal.wsgi import application

    loaded.set()
    return application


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
    from granian.log import LogLevels
    from granian.server import MPServer

    plan = Plan(**json.loads(os.environ.pop(PLAN_VARIABLE)))
    loaded = multiprocessing.Event()
    server = MPServer(
        "appraisal.wsgi:application",
        address=plan.address,
        port=plan.port,
        interface=Interfaces.WSGI,
        http=HTTPModes.http1,
        websockets=False,
        workers=plan.workers,
        blocking_threads=THREADS,
        blocking_threads_idle_timeout=600,
        backpressure=1024,  # Open connections, most of them idle tablets.
        respawn_failed_workers=True,
        workers_kill_timeout=5,
        ssl_cert=Path(plan.certificate) if plan.certificate else None,
        ssl_key=Path(plan.key) if plan.key else None,
        ssl_protocol_min=SSLProtocols.tls12,
        log_level=LogLevels.error,
    )
    threading.Thread(target=_greet, args=(plan, loaded), daemon=True).start()
    server.serve(target_loader=partial(_load_application, loaded), wrap_loader=False)


if __name__ == "__main__":
    main()
