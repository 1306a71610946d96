"""Starts the decoders, hands them work, and bounds how many files are open at once."""

import atexit
import logging
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any, TypeVar, cast

from django.utils.translation import gettext as _

from appraisal import datadir
from appraisal.errors import Refused

from . import child

logger = logging.getLogger(__name__)
Result = TypeVar("Result")

AT_ONCE = 2
MOST_WAITING = 4  # Each holds one of the web server's eight threads, and pages need the rest.
SECONDS_OF_WAITING = 30
SECONDS_IDLE = 10  # Files come in runs, and starting a decoder takes longer than most of them.


@dataclass(frozen=True)
class Allowance:
    megabytes: int
    seconds: float


ORDINARY = Allowance(megabytes=250, seconds=40)


class TooHeavy(Exception):
    """Decoding the file takes more memory or time than is allowed."""


class Busy(Refused):
    """No fault of the file's: the same one may be sent again."""

    def __init__(self) -> None:
        super().__init__(_("The station is busy opening other files. Try again in a minute."))


_turns = threading.BoundedSemaphore(AT_ONCE)
_places = threading.BoundedSemaphore(AT_ONCE + MOST_WAITING)
_idle: dict["_Decoder", threading.Timer] = {}
_idle_lock = threading.Lock()


@contextmanager
def turn() -> Iterator[None]:
    """For the little that this process reads itself. Raises Busy. `run` takes its own turn."""
    with _one_of(_places, patience=0), _one_of(_turns, SECONDS_OF_WAITING):
        yield


@contextmanager
def _one_of(few: threading.Semaphore, patience: float) -> Iterator[None]:
    if not few.acquire(timeout=patience):
        raise Busy
    try:
        yield
    finally:
        few.release()


def run(
    function: Callable[..., Result], *arguments: Any, allowance: Allowance = ORDINARY
) -> Result:
    """What the function returns or raises in a decoder. Raises TooHeavy and Busy.

    The function's module must not need Django, and what goes in and out must pickle.
    """
    value: Any
    with turn():
        outcome, value = child.EXHAUSTED, None
        if decoder := _take_idle(allowance):
            # It may have died at rest, and what earlier files left in it must not fail this one.
            with suppress(Busy):
                outcome, value = decoder.call(function, arguments)
        if outcome == child.EXHAUSTED:
            outcome, value = _Decoder(allowance).call(function, arguments)
    if outcome == child.EXHAUSTED:
        raise TooHeavy
    if outcome == child.RAISED:
        raise value
    return value


class _Decoder:
    def __init__(self, allowance: Allowance) -> None:
        self.allowance = allowance
        limits = [str(allowance.megabytes), str(allowance.seconds)]
        try:
            process = subprocess.Popen(
                [sys.executable, "-P", "-m", child.__name__, *limits],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={**os.environ, "PYTHONPATH": datadir.search_path()},
            )
        except OSError:
            logger.exception("A decoder could not be started")
            raise Busy from None
        self.process = cast(Any, process)  # Both pipes are there.
        if self.process.stdout.read(1) != child.READY:
            logger.error("A decoder ended as it started, with status %s", self.end())
            raise Busy

    def call(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> tuple[str, Any]:
        """Afterwards the decoder is either idle or ended."""
        try:
            pickle.dump((function, arguments), self.process.stdin)
            self.process.stdin.flush()
            outcome, value = pickle.load(self.process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            return self._after_death(), None
        except BaseException:
            self.process.kill()
            self.end()
            raise
        if outcome == child.EXHAUSTED or self.allowance != ORDINARY:
            self.end()
        else:
            self._rest()
        return outcome, value

    def end(self) -> int:
        for pipe in (self.process.stdin, self.process.stdout):
            with suppress(OSError):
                pipe.close()
        return self.process.wait()

    def _after_death(self) -> str:
        status = self.end()
        logger.warning("A decoder ended over a file, with status %s", status)
        if status == child.OUT_OF_TIME:
            raise TooHeavy
        if sys.platform != "win32" and -status in (signal.SIGKILL, signal.SIGTERM, signal.SIGHUP):
            raise Busy  # From outside: the server is stopping, or the computer is out of memory.
        return child.EXHAUSTED

    def _rest(self) -> None:
        timer = threading.Timer(SECONDS_IDLE, self.retire)
        timer.daemon = True
        with _idle_lock:
            _idle[self] = timer
            timer.start()

    def retire(self) -> None:
        with _idle_lock:
            timer = _idle.pop(self, None)
        if timer:
            timer.cancel()
            self.end()


def _take_idle(allowance: Allowance) -> _Decoder | None:
    with _idle_lock:
        if allowance != ORDINARY or not _idle:
            return None
        decoder, timer = _idle.popitem()
    timer.cancel()
    return decoder


@atexit.register
def _retire_all() -> None:
    for decoder in list(_idle):
        decoder.retire()
