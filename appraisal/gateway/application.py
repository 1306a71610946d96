"""The ASGI application that `serve` runs.

It waits for clients on the event loop, where waiting costs next to nothing. A view gets one of
the threads only once its request is whole, and gives it back before its answer is sent.
Django's own ASGI handler has no deadline and no limit for a body, and starts a thread, and so a
database connection, for each request.
"""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from http import HTTPStatus
from typing import Any, TypeVar
from wsgiref.types import WSGIApplication, WSGIEnvironment

from appraisal.gateway import calls
from appraisal.gateway.bodies import IN_MEMORY, Body, WaitingRoom

Message = Mapping[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]
T = TypeVar("T")

CLOSE = (b"connection", b"close")


@dataclass
class Gateway:
    application: WSGIApplication
    largest_body: Callable[[str], int]  # For a path. The application refuses more, unread.
    room: WaitingRoom
    threads: ThreadPoolExecutor
    idle_seconds: float
    most_requests: int  # A request stays in the queue when its sender hangs up.

    async def __call__(self, scope: Message, receive: Receive, send: Send) -> None:
        if len(self.room.bodies) >= self.most_requests:
            return await _hang_up(send, HTTPStatus.SERVICE_UNAVAILABLE)
        environ = calls.environment(scope)
        call = calls.Call()
        try:
            with self.room.admit() as body:
                try:
                    await self._take_in(body, scope["path"], environ, receive)
                except TimeoutError:
                    return await _hang_up(send, HTTPStatus.REQUEST_TIMEOUT)
                except EOFError:
                    return await _hang_up(send, HTTPStatus.BAD_REQUEST)
                block = await self._on_thread(call.begin, self.application, environ)
            headers = call.headers if body.is_whole else [*call.headers, CLOSE]
            await send({"type": "http.response.start", "status": call.status, "headers": headers})
            if call.is_open:
                await self._stream(call, block, receive, send)
            else:
                await send({"type": "http.response.body", "body": block})
        finally:
            if call.is_open:
                await self._on_thread(call.close)

    async def _take_in(
        self, body: Body, path: str, environ: WSGIEnvironment, receive: Receive
    ) -> None:
        """Give the request either its whole body, or one that cannot be read."""
        is_chunked = environ.pop("HTTP_TRANSFER_ENCODING", None) is not None
        stated = 0 if is_chunked else int(environ.get("CONTENT_LENGTH", 0))
        if not (is_chunked or stated):
            body.is_whole = True
            return
        limit = IN_MEMORY
        if is_chunked or stated > limit:
            limit = await self._on_thread(self.largest_body, path)
        while not body.is_whole and max(stated, body.length) <= limit:
            async with asyncio.timeout(self.idle_seconds):
                message = await receive()
            if message["type"] != "http.request":
                raise EOFError
            self.room.add(body, message.get("body", b""))
            body.is_whole = not message.get("more_body")
        if body.is_whole and body.length < stated:
            raise EOFError

        environ["CONTENT_LENGTH"] = str(max(stated, body.length))
        environ[calls.NO_ROOM] = body.is_lost
        if body.is_whole and not body.is_lost:
            body.file.seek(0)
            environ["wsgi.input"] = body.file
        else:
            body.discard()
            environ["wsgi.input"] = calls.Unread()

    async def _stream(self, call: calls.Call, block: bytes, receive: Receive, send: Send) -> None:
        """To return before the last block breaks the connection, so a part is never the whole."""
        gone = asyncio.create_task(_until_gone(receive))
        try:
            with suppress(_Stalled):
                while not gone.done():
                    await self._send_block(send, block, call.is_open)
                    if not call.is_open:
                        break
                    block = await self._on_thread(call.read)
        finally:
            gone.cancel()

    async def _send_block(self, send: Send, block: bytes, more: bool) -> None:
        try:
            async with asyncio.timeout(self.idle_seconds):
                await send({"type": "http.response.body", "body": block, "more_body": more})
        except TimeoutError:
            raise _Stalled from None

    def _on_thread(self, work: Callable[..., T], *arguments: Any) -> Awaitable[T]:
        return asyncio.get_running_loop().run_in_executor(self.threads, work, *arguments)


class _Stalled(Exception):
    """The client reads no more. Unlike a storage's TimeoutError, that is no fault to log."""


async def _until_gone(receive: Receive) -> None:
    while (await receive())["type"] != "http.disconnect":
        pass


async def _hang_up(send: Send, status: HTTPStatus) -> None:
    headers = [(b"content-type", b"text/plain"), CLOSE]
    await send({"type": "http.response.start", "status": status.value, "headers": headers})
    await send({"type": "http.response.body", "body": status.phrase.encode()})
