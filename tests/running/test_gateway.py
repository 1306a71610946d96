"""The gateway in this process: its room for bodies, and what it hands to the application."""

import asyncio
import io
import shutil
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from appraisal.gateway import bodies, calls
from appraisal.gateway.application import Gateway

PIECE = bytes(100_000)
MORE = {"type": "http.request", "body": PIECE, "more_body": True}
LAST = {"type": "http.request", "body": b"!"}
CHUNKED = [(b"transfer-encoding", b"chunked")]


def scope(headers):
    return {
        **{"method": "POST", "scheme": "http", "http_version": "1.1", "headers": headers},
        **{"path": "/站", "raw_path": b"/%E7%AB%99", "query_string": b""},
        **{"server": ("127.0.0.1", "8000"), "client": ("127.0.0.1", "1")},
    }


@pytest.fixture
def room(tmp_path):
    return bodies.WaitingRoom(tmp_path, size=3 * len(PIECE))


def ask(room, application, headers, messages, blocks_read=99, most_requests=9):
    """What is sent to a client that falls silent after these messages."""
    waiting, sent = list(messages), []

    async def receive():
        return waiting.pop(0) if waiting else await asyncio.Future()

    async def send(message):
        if len(sent) > blocks_read:
            await asyncio.Future()
        sent.append(message)

    with ThreadPoolExecutor(1) as threads:
        gateway = Gateway(application, lambda path: 10**6, room, threads, 0.01, most_requests)
        asyncio.run(gateway(scope(headers), receive, send))
    return sent


@pytest.mark.parametrize(
    ("headers", "messages", "status"),
    [
        (CHUNKED, [MORE], 408),
        (CHUNKED, [MORE, {"type": "http.disconnect"}], 400),
        ([(b"content-length", b"2")], [LAST], 400),
    ],
)
def test_part_of_a_body_never_reaches_the_application(room, headers, messages, status):
    assert ask(room, None, headers, messages)[0]["status"] == status
    assert not room.bodies


@pytest.mark.parametrize("pieces", [4, 11], ids=["no room", "too large"])
def test_a_body_that_is_not_kept_cannot_be_read_as_a_shorter_one(room, pieces):
    def application(environ, start_response):
        assert int(environ["CONTENT_LENGTH"]) >= pieces * len(PIECE)
        with pytest.raises(OSError, match="not taken in"):
            environ["wsgi.input"].read(1)
        start_response("507 No", [])
        return []

    assert ask(room, application, CHUNKED, [MORE] * pieces + [LAST])[0]["status"] == 507


def test_the_queue_of_requests_has_an_end(room):
    with room.admit():
        assert ask(room, None, [], [], most_requests=1)[0]["status"] == 503


def test_a_download_that_is_not_read_is_closed_and_never_declared_whole(room):
    file = io.BytesIO((bytes(calls.BLOCK) + b"\n") * 9)

    def application(environ, start_response):
        start_response("200 OK", [])
        return file

    _start, *blocks = ask(room, application, [], [], blocks_read=2)
    assert [block["more_body"] for block in blocks] == [True, True]
    assert file.closed


def test_the_hoarder_of_the_room_gives_way_but_a_whole_body_does_not(room):
    with room.admit() as whole, room.admit() as hoarder, room.admit() as newcomer:
        whole.began = hoarder.began = hoarder.began - 1000
        for body in (whole, hoarder, newcomer):
            room.add(body, PIECE)
        whole.is_whole = True
        room.add(newcomer, PIECE)
        assert [body.is_lost for body in (whole, hoarder, newcomer)] == [False, True, False]
        assert hoarder.file.closed
        room.add(newcomer, PIECE)
        assert (whole.is_lost, newcomer.is_lost) == (False, True)
    assert list(room.folder.iterdir()) == []


def test_the_last_of_the_disk_is_left_for_readings(room, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=bodies.RESERVE_BYTES))
    with room.admit() as upload, room.admit() as readings:
        room.add(upload, PIECE)
        room.add(readings, bytes(bodies.IN_MEMORY))
        assert (upload.is_lost, readings.is_lost) == (True, False)


def test_headers_are_joined_and_none_passes_for_the_proxys():
    sent = [(b"cookie", b"a=1"), (b"cookie", b"b=2"), (b"x_forwarded_for", b"127.0.0.9")]
    environ = calls.environment(scope([(b"x-forwarded-for", b"127.0.0.2"), *sent]))
    assert (environ["HTTP_COOKIE"], environ["HTTP_X_FORWARDED_FOR"]) == ("a=1; b=2", "127.0.0.2")
    assert environ["PATH_INFO"].encode("latin-1").decode() == "/站"
