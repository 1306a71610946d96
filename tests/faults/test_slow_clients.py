"""Clients that stall or crawl: on the embedded server, with and without TLS, and behind Caddy."""

import hashlib
import shutil
import socket
import sys
import time
from contextlib import suppress

import pytest

from tests.faults.transfers import DIGEST, DOWNLOAD, DOWNLOAD_SIZE
from tests.support.proxy import Caddy
from tests.support.servers import Station, wait_for
from tests.support.stalling import CHUNKED, FORM, Clients, answer, chunk, head, held_by

pytestmark = [
    pytest.mark.faults,
    pytest.mark.skipif(sys.platform != "linux", reason="Reads Linux's table of connections."),
]
IDLE_SECONDS = 5
VARIABLES = {
    "DJANGO_SETTINGS_MODULE": "tests.faults.transfer_settings",
    "APPRAISAL_IDLE_SECONDS": str(IDLE_SECONDS),
}


def served(tmp_path_factory, stock, *options):
    folder = shutil.copytree(stock, tmp_path_factory.mktemp("slow") / "data")
    with Station(folder, *options, **VARIABLES) as station:
        yield station
        assert "Traceback" not in station.output


@pytest.fixture(scope="module")
def plain(tmp_path_factory, stock):
    yield from served(tmp_path_factory, stock)


@pytest.fixture(scope="module")
def secure(tmp_path_factory, stock):
    yield from served(tmp_path_factory, stock, "--https", "--host", "localhost")


@pytest.fixture
def clients(request, plain, tmp_path):
    way = getattr(request, "param", "http")
    if way == "http":
        with Clients(plain.port) as clients:
            yield clients
        return
    if way == "proxy" and not shutil.which("caddy"):
        pytest.skip("No Caddy: run `apt-get install caddy`.")
    secure = request.getfixturevalue("secure")
    tls = secure.folder / "tls"
    with Clients(secure.port, (tls / "server.pem").read_text()) as clients:
        if way == "proxy":
            proxy = Caddy(tmp_path, plain.port, tls / "server.pem", tls / "server.key", **VARIABLES)
            clients.port = clients.enter_context(proxy).port
        yield clients


def digest(content):
    return hashlib.sha256(content).hexdigest().encode()


@pytest.mark.parametrize("clients", ["http", "https", "proxy"], indirect=True)
def test_pages_answer_the_stalled_are_dropped_and_the_slow_finish(clients, plain, request):
    crawlers = clients.crawl(100, DIGEST)
    stalled = clients.stall(100, DOWNLOAD)
    assert clients.still_held(stalled)
    # The crawlers are not done before these are, so no page can have waited for one.
    for path in ("/health/live/", "/health/ready/", "/verify/"):
        assert answer(clients.send(head("GET", path))).status == 200

    assert answer(clients.send(head("GET", "/verify/"))).getheader("Alt-Svc") is None  # No HTTP/3.

    reader, got = answer(clients.send(head("GET", DOWNLOAD))), []
    is_proxied = request.node.callspec.params["clients"] == "proxy"
    not_before = time.monotonic() + 1.5 * IDLE_SECONDS

    def is_let_go():
        if not is_proxied:
            return not clients.still_held(stalled)
        # Caddy keeps its own end of an unread download, and of about one stalled body in 300.
        # That the station lets go of every one is checked last.
        return clients.dropped(stalled) >= {*stalled.values()} - {"download"}

    def all_are_dropped():
        got.append(len(reader.read(2**18 if is_proxied else 2**15)))
        return is_let_go() and time.monotonic() > not_before

    wait_for(all_are_dropped, explain=lambda: clients.still_held(stalled))
    assert sum(got) + len(reader.read()) == DOWNLOAD_SIZE
    assert {each.read() for each in crawlers.finish()} == {digest(crawlers.CONTENT)}
    if is_proxied:
        wait_for(lambda: not held_by(plain.port))


@pytest.mark.parametrize(
    "sent",
    [
        head("POST", DIGEST, "Content-Length: 10") + b"12345",
        head("POST", DIGEST, CHUNKED) + chunk(b"12345"),
        head("POST", DIGEST, CHUNKED) + chunk(b"12345") + b"not a chunk\r\n",
    ],
    ids=["stated", "chunked", "garbled"],
)
def test_a_body_that_breaks_off_reaches_no_view(clients, sent):
    connection = clients.send(sent)
    connection.shutdown(socket.SHUT_WR)
    with suppress(ConnectionError):
        assert answer(connection).status == 400


@pytest.mark.parametrize(
    ("path", "megabytes", "words"),
    [(DIGEST, 30, "no more than 30 MB"), ("/verify/", 21, "this file is not one")],
)
@pytest.mark.parametrize("is_chunked", [False, True], ids=["stated", "chunked"])
def test_a_request_past_its_limit_is_refused_before_it_ends(
    clients, path, megabytes, words, is_chunked
):
    size = megabytes * 2**20 + 1
    framing = CHUNKED if is_chunked else f"Content-Length: {size}"
    connection = clients.send(head("POST", path, FORM, framing, "Accept-Language: en"))
    if is_chunked:
        with suppress(ConnectionError):
            connection.sendall(chunk(bytes(size)))
    refusal = answer(connection)
    assert (refusal.status, words in refusal.read().decode()) == (413, True)
