"""What the web process asks of the system for its connections, since granian has no option."""

import socket
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

UNSENT = 128 * 2**10


def allow_open_files(count: int) -> None:
    """The usual limit is 1,024, and each connection may have a file besides its socket."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        if 0 <= soft < count:
            allowed = count if hard == resource.RLIM_INFINITY else min(count, hard)
            resource.setrlimit(resource.RLIMIT_NOFILE, (allowed, hard))


def drop_clients_that_stop_reading(port: int, idle_seconds: float) -> None:
    """granian would wait for ever to write to one. Returns once the port is listened on.

    Connections inherit the listener's options. Only Linux has the first. The second keeps the
    kernel from holding megabytes for each, which would also hide a slow reader's progress.
    """
    if sys.platform != "linux":
        return
    while True:
        for each in _own_sockets():
            with suppress(OSError):
                listens = each.getsockopt(socket.SOL_SOCKET, socket.SO_ACCEPTCONN)
                if listens and each.getsockname()[1:2] == (port,):
                    milliseconds = round(idle_seconds * 1000)
                    each.setsockopt(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT, milliseconds)
                    each.setsockopt(socket.IPPROTO_TCP, socket.TCP_NOTSENT_LOWAT, UNSENT)
                    return
        time.sleep(0.02)


def _own_sockets() -> Iterator[socket.socket]:
    """Borrowed, and never copied: to close a copy of SQLite's descriptor would free its locks."""
    for entry in Path("/proc/self/fd").iterdir():
        try:
            borrowed = socket.socket(fileno=int(entry.name))
        except OSError:
            continue
        try:
            yield borrowed
        finally:
            borrowed.detach()
