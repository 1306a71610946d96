"""Files are opened apart from the web process, a few at a time. See also test_uploads.py."""

import base64
import io
import json
import os
import signal
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import pikepdf
import pytest
from django.core.files.base import ContentFile
from django.urls import reverse
from PIL import Image

from appraisal import server
from appraisal.applications import samples, uploads
from appraisal.decoding import decoders
from appraisal.errors import Refused
from fieldtests import history
from fieldtests.tablet import files
from outlines.files import record_in
from outlines.rules.reading import BadRecord
from reports.pdf import photos
from tests.fieldtests.readings import WIND, stored
from tests.support import applications, heavy, people
from tests.support.servers import wait_for

PHOTO = {"kind": "photo", "procedure": "sample", "shows": "signature"}


def has_ended(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return True
    return False


def test_a_decoder_serves_a_run_of_files_and_then_ends(monkeypatch):
    monkeypatch.setattr(decoders, "SECONDS_IDLE", 600)
    pid = decoders.run(os.getpid)
    with pytest.raises(ValueError, match="invalid literal"):
        decoders.run(int, "x")
    monkeypatch.setattr(decoders, "SECONDS_IDLE", 0)
    assert decoders.run(os.getpid) == pid != os.getpid()
    wait_for(lambda: has_ended(pid))


@pytest.mark.parametrize(
    "work",
    [(bytearray, 300 * heavy.MEGABYTE), (bytes, 17 * heavy.MEGABYTE), (os.abort,)],
    ids=["too much memory", "too long an answer", "a crash"],
)
def test_what_overwhelms_a_decoder_fails_alone(work):
    with pytest.raises(decoders.TooHeavy):
        decoders.run(*work)
    assert decoders.run(len, b"next") == 4


def test_endless_work_is_ended():
    with pytest.raises(decoders.TooHeavy):
        decoders.run(time.sleep, 600, allowance=decoders.Allowance(100, seconds=0.1))


def test_a_decoder_that_is_killed_is_not_held_against_the_file():
    os.kill(decoders.run(os.getpid), signal.SIGKILL)
    assert decoders.run(len, b"next") == 4
    with pytest.raises(decoders.Busy):
        decoders.run(signal.raise_signal, signal.SIGKILL)


def test_files_that_wait_for_a_turn_leave_threads_for_pages(monkeypatch):
    monkeypatch.setattr(decoders, "SECONDS_OF_WAITING", 600)

    def take_a_turn():
        with decoders.turn():
            return "taken"

    with ThreadPoolExecutor(server.THREADS) as pool, decoders.turn(), decoders.turn():
        senders = [pool.submit(take_a_turn) for _ in range(server.THREADS - 2)]
        wait_for(lambda: sum(each.done() for each in senders) == 2)
    outcomes = Counter(type(each.exception() or each.result()) for each in senders)
    assert outcomes == {decoders.Busy: 2, str: 4}


def waiting_work(*changes, encoding="utf-8"):
    batch = {"format": 1, "user": people.inspector().pk, "changes": changes}
    return ContentFile(json.dumps(batch, ensure_ascii=False).encode(encoding), "work.json")


def encoded(content):
    return base64.b64encode(content).decode()


def test_with_every_turn_taken_each_door_says_so_and_no_photo_is_given_up(
    monkeypatch, application, inspector, send, change
):
    photo, picture = change(**PHOTO), samples.photo("sent while busy")
    work = waiting_work(photo | {"file": encoded(picture.read())})
    monkeypatch.setattr(decoders, "SECONDS_OF_WAITING", 0)
    with decoders.turn(), decoders.turn():
        picture.seek(0)
        answer = send(photo, file=picture)
        assert (answer.status_code, "refused" in answer.json()) == (400, False)
        assert len(send(change()).json()["acknowledged"]) == 1
        with pytest.raises(decoders.Busy):
            files.take(work, inspector)
        verify = people.client_for(None).post(reverse("reports:verify"), {"file": samples.pdf("a")})
        assert (verify.status_code, "busy" in verify.text) == (503, True)
        with pytest.raises(TimeoutError):  # So that the job is tried again.
            photos.photo(samples.photo("a"))
    with monkeypatch.context() as patch:  # The file gets the last turn, and its photo none.
        patch.setattr(decoders, "_turns", last := threading.Semaphore())
        patch.setattr(last, "release", lambda: None)
        with pytest.raises(decoders.Busy):
            files.take(work, inspector)
    assert files.take(work, inspector)["taken"] == 1


@pytest.mark.parametrize(
    ("shape", "reason"),
    [
        (["workbook"], "unpacks to more"),
        (["document"], "unpacks to more"),
        (["document", 1, b"<body>%s</body>" % (b"<tbl/>" * 100_000)], "more than 2000 tables"),
    ],
)
def test_an_office_file_of_countless_nodes_is_refused(db, shape, reason):
    draft = applications.draft()
    address = reverse("imports:spec", args=[draft.pk, draft.main.pk])
    sent = {"file": ContentFile(heavy.office_file(*shape), "a")}
    assert reason in people.client_for(draft.created_by).post(address, sent).text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_tablet_s_file_gives_each_photo_whole(application, inspector, change, encoding):
    pictures = [samples.photo("a").read(), heavy.jpeg((8, 8)), samples.photo("b").read()]
    sent = [change(**PHOTO, caption="样机", file=encoded(each)) for each in pictures]
    bad = [change(**PHOTO, file=text) for text in ("#99", encoded(heavy.png_of_text(10)))]
    work = waiting_work(*sent, change(), *bad, encoding=encoding)
    counts = files.take(work, inspector)
    assert (counts["taken"], counts["refused"], stored(application)) == (4, 2, {WIND: "1"})
    kept = application.attachments.filter(origin="station")
    assert [each.file.read() for each in kept] == pictures
    assert history.photos(application)


@pytest.mark.parametrize(
    "swollen", [lambda: [[]] * 300_000, lambda: "." * 11 * heavy.MEGABYTE], ids=["many", "long"]
)
def test_a_tablet_s_file_that_is_swollen_with_other_things_is_refused(
    application, inspector, change, swollen
):
    with pytest.raises(Refused, match="damaged"):
        files.take(waiting_work(change(more=swollen())), inspector)


def test_a_picture_that_only_an_earlier_release_took_is_still_printed():
    content = heavy.progressive_jpeg(6000, 6000)
    with pytest.raises(Refused, match="unpacks to more"):
        uploads.check(ContentFile(content, "a.jpg"))
    assert Image.open(io.BytesIO(photos.photo(io.BytesIO(content)).jpeg)).size == (548, 548)


def test_a_swollen_record_in_a_pdf_is_not_unpacked_by_judge(tmp_path):
    with pikepdf.open(samples.pdf("a").file) as pdf:
        pdf.attachments["record.json"] = b"{}"
        stream = pdf.attachments["record.json"].get_file().obj
        stream.write(heavy.deflated(b"{}", b" ", 50), filter=pikepdf.Name.FlateDecode)
        pdf.save(tmp_path / "report.pdf")
    with pytest.raises(BadRecord, match="no readable"):
        record_in(tmp_path / "report.pdf")
