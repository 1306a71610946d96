"""One call of the WSGI application, in steps that are each run on a thread."""

import io
import sys
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NoReturn
from urllib.parse import unquote_to_bytes
from wsgiref.types import WSGIApplication, WSGIEnvironment

BLOCK = 64 * 2**10
NO_ROOM = "appraisal.no_room"  # In the environment of a request whose body could not be kept.


class Unread(io.RawIOBase):
    """In place of a body that was not taken in. It must not pass for an empty one."""

    def readinto(self, buffer: Any) -> NoReturn:
        raise OSError("The request's body was not taken in.")


def environment(scope: Mapping[str, Any]) -> WSGIEnvironment:
    """The WSGI form of an ASGI request that has no body."""
    found = {
        "REQUEST_METHOD": scope["method"],
        "SCRIPT_NAME": "",
        "PATH_INFO": unquote_to_bytes(scope["raw_path"]).decode("latin-1"),
        "QUERY_STRING": scope["query_string"].decode("latin-1"),
        "SERVER_PROTOCOL": f"HTTP/{scope['http_version']}",
        "SERVER_NAME": scope["server"][0],
        "SERVER_PORT": str(scope["server"][1]),
        "REMOTE_ADDR": scope["client"][0],
        "wsgi.version": (1, 0),
        "wsgi.url_scheme": scope["scheme"],
        "wsgi.input": io.BytesIO(),
        "wsgi.errors": sys.stderr,
        "wsgi.multithread": True,
        "wsgi.multiprocess": True,
        "wsgi.run_once": False,
    }
    for name, raw in scope["headers"]:
        if b"_" in name:
            continue  # X_Forwarded_For would pass for the proxy's X-Forwarded-For.
        key, value = name.decode("latin-1").upper().replace("-", "_"), raw.decode("latin-1")
        if key in ("CONTENT_TYPE", "CONTENT_LENGTH"):
            found[key] = value
        elif (key := f"HTTP_{key}") in found:
            found[key] += ("; " if key == "HTTP_COOKIE" else ",") + value
        else:
            found[key] = value
    return found


class Call:
    """Between two blocks of a download it holds no thread, so the next may run on another."""

    def __init__(self) -> None:
        self.status = 500
        self.headers: list[tuple[bytes, bytes]] = []
        self.is_open = False
        self._response: Iterable[bytes] = ()
        self._pieces: Iterator[bytes] = iter(())

    def begin(self, application: WSGIApplication, environ: WSGIEnvironment) -> bytes:
        """Run the view, and return the first block. For a page that is all there is."""
        self._response = application(environ, self._start_response)
        self.is_open = True
        self._pieces = iter(self._response)
        return self.read(whole=not getattr(self._response, "streaming", True))

    def read(self, whole: bool = False) -> bytes:
        block = bytearray()
        for piece in self._pieces:
            block += piece
            if len(block) >= BLOCK and not whole:
                break
        else:
            self.close()
        return bytes(block)

    def close(self) -> None:
        self.is_open = False
        if close := getattr(self._response, "close", None):
            close()

    def _start_response(
        self, status: str, headers: list[tuple[str, str]], error: Any = None
    ) -> Any:
        self.status = int(status[:3])
        self.headers = [
            (name.lower().encode("latin-1"), value.strip().encode("latin-1"))
            for name, value in headers
        ]
