"""The most memory that one request adds, with the worst and the largest ordinary files.

Each is sent to a new server, since a process keeps what an earlier request made it take.
"""

import base64
import json
import os
import re
import threading
import time
import uuid
from collections.abc import Callable, Container, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.urls import reverse

from appraisal.station.api import tokens
from benchmarks import serving
from benchmarks.measuring import Figure
from tests.support import applications, heavy, people, stock
from tests.support.heavy import MEGABYTE

Send = Callable[[Any], Any]
MOST_MEGABYTES = 300


def measure() -> Iterator[Figure]:
    stock.journey("hand_in")
    for work, user, send, expected in [*_uploads(), *_imports(), *_tablets(), *_verifying()]:
        web, whole, seconds = _peak(user, send, expected)
        measured = f"+{web:.0f} MB in the web process, +{whole:.0f} MB in all, {seconds:.1f} s"
        if "at once" in work:
            yield Figure(work, measured, "", f"≤ 2 × {MOST_MEGABYTES} MB", whole <= 600)
        else:
            yield Figure(work, measured, "", f"≤ {MOST_MEGABYTES} MB", whole <= MOST_MEGABYTES)


def _posting(url: str, content: bytes, **data: str) -> Send:
    return lambda visitor: visitor.post(url, data, files={"file": ("file", content)})


def _uploads() -> Iterator[tuple[str, str, Send, str]]:
    draft = applications.draft()
    url = reverse("applications:upload", args=[draft.pk, draft.main.pk])
    taken, heavy_one = "", "unpacks to more"
    small = heavy.jpeg((8, 8))
    files = {
        "A 50-megapixel JPEG of 20 MB": (heavy.jpeg((8192, 6144)).ljust(20 * MEGABYTE), taken),
        "A 600 dpi A4 scan, progressive JPEG": (
            heavy.jpeg((4961, 7016), progressive=True, subsampling=0).ljust(20 * MEGABYTE),
            taken,
        ),
        "A 50-megapixel PNG with transparency, 20 MB": (
            heavy.png(8192, 6144).ljust(20 * MEGABYTE),
            taken,
        ),
        "A scanned manual of 500 pages": (heavy.manual(500, heavy.jpeg((1240, 1754))), taken),
        "A PDF with 1 GB in an object stream": (heavy.pdf(objects=1000), heavy_one),
        "A PDF with 4 GB of cross-references, packed twice": (
            heavy.pdf(references=4000, twice=True),
            heavy_one,
        ),
        "A PDF with 15 million objects": (heavy.pdf(objects=30, filling=b"[]"), heavy_one),
        "A PNG of 1 × 50 million pixels": (heavy.png(1, 50_000_000), heavy_one),
        "A PNG with 1 GB of text": (heavy.png_of_text(1, chunks=1000), heavy_one),
        "A progressive CMYK JPEG of 50 megapixels": (heavy.progressive_jpeg(7000, 7000), heavy_one),
        "A JPEG of 5 million segments": (
            small[:2] + b"\xff\xe5\x00\x02" * 5_000_000 + small[2:],
            heavy_one,
        ),
    }
    for name, (content, expected) in files.items():
        send = _posting(url, content, kind="emissions")
        yield f"{name}: {'refused' if expected else 'taken'}", "manufacturer", send, expected

    def six(visitor: Any) -> Any:
        send = _posting(url, heavy.png(8192, 6144), kind="emissions")
        with ThreadPoolExecutor(6) as pool:
            return list(pool.map(send, [visitor] * 6))[-1]

    yield "Six 50-megapixel PNGs at once: taken", "manufacturer", six, taken


def _imports() -> Iterator[tuple[str, str, Send, str]]:
    draft = applications.draft()
    url = reverse("imports:spec", args=[draft.pk, draft.main.pk])
    for name, root in {".xlsx": "workbook", ".docx": "document"}.items():
        send = _posting(url, heavy.office_file(root))
        yield f"4 million nodes in one {name}: refused", "manufacturer", send, "unpacks to more"
    item = draft.outline.slots["spec.wheelbase_mm"].label.zh
    row = ",".join([item, "mm", *map(str, range(100, 113))])
    send = _posting(url, "\n".join(["项目,单位" + ",设计值" * 13, *[row] * 1999]).encode())
    yield "A CSV file of 30,000 cells: read", "manufacturer", send, "import-preview"

    token = tokens.issue(draft.created_by, "benchmark", uuid.uuid4())
    values = {f"{number:x}": 1 for number in range(250_000)}
    address = f"/api/v1/applications/{draft.pk}/models/{draft.main.pk}"

    def call(visitor: Any) -> Any:
        visitor.headers["Authorization"] = f"Bearer {token}"
        return visitor.patch(address, json.dumps({"spec": values}, separators=(",", ":")))

    yield "250,000 unknown values in the API: refused", "", call, "Nothing was saved"


def _tablets() -> Iterator[tuple[str, str, Send, str]]:
    application = applications.application("testing")
    batch = {"format": 1, "user": people.inspector().pk}
    photo = {"kind": "photo", "application": application.pk, "machine": application.main.pk}
    photo |= {"procedure": "sample", "shows": "signature", "caption": "样机🚜"}
    picture = base64.b64encode(heavy.jpeg((4000, 3000)).ljust(4 * MEGABYTE)).decode()
    photos = [photo | {"id": uuid.uuid4().hex, "file": picture} for _each in range(18)]
    long = {"id": uuid.uuid4().hex, "application": application.pk, "value": "🚜" + "é" * 4_000_000}
    nested = [[[[[[[[[[[]]]]]]]]]]] * 113_000

    def text(changes: list[Any], **more: Any) -> bytes:
        whole = batch | {"changes": changes} | more
        return json.dumps(whole, ensure_ascii=False, separators=(",", ":")).encode()

    url = reverse("fieldtests:upload")
    for work, content, expected in [
        ("A tablet's file with 96 MB of photos: taken", text(photos), "Taken in: 18"),
        ("A tablet's file of 33 million lists: refused", text([[]] * 33_000_000), "damaged"),
        (
            "A tablet's file with an 8 MB value and 450,000 lists: held",
            text([long], more=nested[:40_000]),
            "Held apart: 1",
        ),
    ]:
        yield work, "inspector", _posting(url, content), expected
    sync, body = reverse("fieldtests:sync", args=[application.pk]), text([], more=nested[:107_000])
    headers = {"Content-Type": "application/json"}

    def send(visitor: Any) -> Any:
        visitor.headers.update(headers)
        return visitor.post(sync, body)

    yield "A sync of a million lists", "inspector", send, "acknowledged"


def _verifying() -> Iterator[tuple[str, str, Send, str]]:
    ranges = b"/ByteRange [0 10000000 10000002 10000000]" * 8
    content = heavy.pdf(objects=1000).ljust(20 * MEGABYTE - len(ranges)) + ranges
    send = _posting(reverse("reports:verify"), content)
    yield "The 1 GB PDF at `/verify/`, padded to 20 MB", "", send, "changed after it was signed"


def _peak(user: str, send: Send, expected: str) -> tuple[float, float, float]:
    """Megabytes added to the largest of the server's own processes and to all, and seconds."""
    with serving.embedded() as site:
        visitor = site.visitor()
        if user:
            visitor.log_in(user, people.PASSWORD)
        visitor.get("/").raise_for_status()
        group, done, highest = site.web.popen.pid, threading.Event(), 0.0
        before = _memory(group, "VmRSS")
        for pid in before:
            Path(f"/proc/{pid}/clear_refs").write_text("5")  # Forget the peak so far.

        def watch() -> None:
            nonlocal highest
            while not done.wait(0.002):
                now = _memory(group, "VmRSS", known=before)
                highest = max(highest, sum(now.values()))

        watcher = threading.Thread(target=watch)
        watcher.start()
        started = time.perf_counter()
        try:
            response = send(visitor)
        finally:
            done.set()
            watcher.join()
        seconds = time.perf_counter() - started
        assert expected in response.text if expected else response.history, response.text[:9000]
        peaks = _memory(group, "VmHWM")
        web = max(peaks[pid] - before[pid] for pid in before)
        return web, max(web, highest - sum(before.values())), seconds


def _memory(group: int, name: str, known: Container[int] | None = None) -> dict[int, float]:
    found = {}
    for pid in map(int, filter(str.isdigit, os.listdir("/proc"))):  # noqa: PTH208
        with suppress(OSError):
            if os.getpgid(pid) == group and (known is None or pid in known or _has_begun(pid)):
                status = Path(f"/proc/{pid}/status").read_text()
                if size := re.search(rf"{name}:\s*(\d+)", status):
                    found[pid] = int(size[1]) / 1024
    return found


def _has_begun(pid: int) -> bool:
    """Until a new process has run its program, it shows its parent's memory as its own."""
    return b"appraisal.decoding" in Path(f"/proc/{pid}/cmdline").read_bytes()
