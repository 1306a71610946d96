"""A decoder: `python -m appraisal.decoding.child MEGABYTES SECONDS`. It never loads Django.

It reads pickled calls from its input and answers each, until the input ends.
"""

import faulthandler
import os
import pickle
import signal
import sys
import traceback
from io import BufferedReader
from typing import IO, cast

from . import ceiling

READY = b"."
RETURNED, RAISED, EXHAUSTED = "returned", "raised", "exhausted"
OUT_OF_TIME = 1  # The exit status that faulthandler gives.
LARGEST_ANSWER = 16 * 2**20  # The web process has to hold it.


def main(megabytes: int, seconds: float) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C ends the server, and so the input.
    try:
        ceiling.impose(megabytes * 2**20)
    except (OSError, ValueError) as error:
        print(f"Files are decoded with no ceiling on memory: {error}", file=sys.stderr)
    calls = cast(BufferedReader, sys.stdin.buffer)
    with os.fdopen(os.dup(1), "wb") as answers, open(os.devnull, "w") as nowhere:  # noqa: PTH123
        os.dup2(nowhere.fileno(), 1)  # What a library prints must not pass for an answer.
        answers.write(READY)
        answers.flush()
        while calls.peek(1):
            # Its watchdog needs no interpreter lock, so it also ends a loop inside a library.
            faulthandler.dump_traceback_later(seconds, exit=True, file=nowhere)
            answers.write(_answer(calls))
            answers.flush()
            faulthandler.cancel_dump_traceback_later()


def _answer(calls: IO[bytes]) -> bytes:
    try:
        function, arguments = pickle.load(calls)
        answer = pickle.dumps((RETURNED, function(*arguments)))
    except MemoryError:
        answer = b""
    except Exception as error:
        error.add_note(traceback.format_exc())
        answer = pickle.dumps((RAISED, error))
    return answer if 0 < len(answer) <= LARGEST_ANSWER else pickle.dumps((EXHAUSTED, None))


if __name__ == "__main__":
    main(int(sys.argv[1]), float(sys.argv[2]))
