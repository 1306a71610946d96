"""Clients on a bad network, as plain sockets to a server on loopback."""

import socket
import ssl
import threading
from contextlib import ExitStack, suppress
from http.client import HTTPResponse
from itertools import cycle, islice
from pathlib import Path

FORM = "Content-Type: multipart/form-data; boundary=edge"
CHUNKED = "Transfer-Encoding: chunked"


def head(method, path, *headers):
    return "\r\n".join([f"{method} {path} HTTP/1.1", "Host: localhost", *headers, "", ""]).encode()


def chunk(content):
    return b"%x\r\n%s\r\n" % (len(content), content)


def answer(connection):
    response = HTTPResponse(connection)
    response.begin()
    return response


def held_by(port):
    """The ports of the clients to which the server on this port has a connection open."""
    ends = (line.split()[1:4] for line in Path("/proc/net/tcp").read_text().splitlines()[1:])
    return {
        int(remote[-4:], 16)
        for local, remote, state in ends
        if int(local[-4:], 16) == port and state == "01"
    }


class Clients(ExitStack):
    """Closes its connections at the end. `authority` is the certificate to trust, for TLS."""

    def __init__(self, port, authority=None):
        super().__init__()
        self.port = port
        self.tls = ssl.create_default_context(cadata=authority) if authority else None

    def send(self, content, raw=False):
        connection = self.enter_context(socket.socket())
        connection.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 2**16)
        connection.settimeout(120)
        connection.connect(("127.0.0.1", self.port))
        if self.tls and not raw:
            secured = self.tls.wrap_socket(connection, server_hostname="localhost")
            connection = self.enter_context(secured)
        connection.sendall(content)
        return connection

    def stall(self, count, download):
        """Every way to stop halfway, in turn. Returns the way of each, by its own port."""
        part = b"x" * 100_000
        stated = f"Content-Length: {2 * len(part)}"
        ways = {
            "silent": (b"", True),
            "handshake": (b"\x16\x03\x01\x02\x00\x01" if self.tls else b"GE", True),
            "headers": (head("GET", "/")[:-2], False),
            "no body": (head("POST", "/verify/", FORM, stated), False),
            "body": (head("POST", "/verify/", FORM, stated) + part, False),
            "chunks": (head("POST", "/verify/", FORM, CHUNKED) + chunk(part), False),
            "download": (head("GET", download), False),
        }
        turns = islice(cycle(ways), count)
        return {self.send(*ways[way]).getsockname()[1]: way for way in turns}

    def still_held(self, stalled):
        """The ways that the server still has a connection for. To ask a client would wake it."""
        held = held_by(self.port)
        return {way for port, way in stalled.items() if port in held}

    def dropped(self, stalled):
        """The ways of which the server has closed at least one connection."""
        held = held_by(self.port)
        return {way for port, way in stalled.items() if port not in held}

    def crawl(self, count, path):
        crawlers = Crawlers(self, count, path)
        self.callback(crawlers.stop)
        return crawlers


class Crawlers:
    """Uploads, every other one chunked, that send a byte four times a second until finished."""

    CONTENT = bytes(range(256)) * 400

    def __init__(self, clients, count, path):
        self.sent, self.is_chunked = {}, {}
        self.stopped = threading.Event()
        self.dripping = threading.Thread(target=self._drip, daemon=True)
        self.dripping.start()
        for number in range(count):
            framing = CHUNKED if number % 2 else f"Content-Length: {len(self.CONTENT)}"
            connection = clients.send(head("POST", path, framing))
            self.is_chunked[connection] = framing == CHUNKED
            self.sent[connection] = 0

    def _drip(self):
        while not self.stopped.wait(0.25):
            for connection in list(self.sent):
                with suppress(OSError):  # `finish` shows it.
                    self._send(connection, 1)

    def _send(self, connection, count):
        piece = self.CONTENT[self.sent[connection] :][:count]
        connection.sendall(chunk(piece) if self.is_chunked[connection] else piece)
        self.sent[connection] += len(piece)

    def stop(self):
        self.stopped.set()
        self.dripping.join()

    def finish(self):
        """Send the rest, and return the answers."""
        self.stop()
        for connection, is_chunked in self.is_chunked.items():
            self._send(connection, len(self.CONTENT))
            if is_chunked:
                connection.sendall(chunk(b""))
        return [answer(connection) for connection in self.sent]
