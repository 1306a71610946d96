"""The archive, read with nothing but the standard library."""

import hashlib
import io
import json
import zipfile
from datetime import date

import pytest
from django.core.files.storage import default_storage
from django.db.models import ProtectedError
from django.urls import reverse

from appraisal.audit import verifying
from appraisal.errors import Refused
from appraisal.jobs import queue
from reports.archives import keeping, packing
from reports.archives.models import Archive
from reports.objections import responding
from reports.services import approval
from tests.support import clock, people, reports


def archived(report):
    objection = responding.object_to(report, people.manufacturer(), "<i>噪声</i>有误")
    responding.answer(objection, people.administrator(), "stands", "复核无误")
    approval.archive(report.application, people.administrator())
    return Archive.objects.get(application=report.application)


def sha256(value):
    text = json.dumps(value, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()


def test_one_zip_holds_the_whole_case_and_proves_itself(report):
    archive, application = archived(report), report.application
    queue.drain()
    keeping.pack(archive)  # delivered twice, to a worker that read it before
    assert len(default_storage.listdir(f"archives/{application.pk}")[1]) == 1
    url = reverse("archives:download", args=[application.pk])
    content = b"".join(people.client_for(people.administrator()).get(url).streaming_content)
    with zipfile.ZipFile(io.BytesIO(content)) as packed:
        files = {name: packed.read(name) for name in packed.namelist()}

    sums = dict(line.split("  ")[::-1] for line in files.pop("SHA256SUMS").decode().splitlines())
    assert sums == {name: hashlib.sha256(each).hexdigest() for name, each in files.items()}
    assert files[f"reports/{report.number}.pdf"] == reports.content(report)
    expected = {report.draft.raw_record_sha256, report.certificates.get().sha256}
    assert expected | {each.sha256 for each in application.attachments.all()} <= set(sums.values())
    assert any(name.startswith("calibrations/") for name in files)
    assert files["station-ca.pem"].startswith(b"-----BEGIN CERTIFICATE-----")
    assert "&lt;i&gt;噪声&lt;/i&gt;有误" in files["index.html"].decode()
    assert "复核无误" in files["audit/trail.csv"].decode("utf-8-sig")

    events, entries = (
        [json.loads(line) for line in files[f"audit/{name}.jsonl"].splitlines()]
        for name in ("events", "entries")
    )
    assert events[-1]["of"][-1]["target"] == "archived"
    assert all(sha256(event["of"]) == event["hash"] for event in events)
    digests = {e["of"][1]: e["of"][-1]["digest"] for e in events if e["of"][3] == "values.written"}
    assert digests
    for sequence, digest in digests.items():
        assert sha256([each["facts"] for each in entries if each["event"] == sequence]) == digest
    verifying.verify()


def test_a_changed_file_is_not_packed(report):
    archive = archived(report)
    report.application.attachments.update(sha256="0" * 64)
    with pytest.raises(Refused, match="attachments/"):
        keeping.pack(archive)


@pytest.mark.parametrize(("years", "until"), [(6, date(2036, 5, 6)), (10, date(2040, 5, 6))])
def test_it_is_kept_at_least_six_years_and_never_deleted(report, monkeypatch, years, until):
    with pytest.raises(Refused):
        keeping.save_settings(people.administrator(), retention_years=5)
    keeping.save_settings(people.administrator(), retention_years=years)
    clock.set_to(monkeypatch, date(2030, 5, 6))  # long after the period for objections
    approval.archive(report.application, people.administrator())
    archive = Archive.objects.get(application=report.application)
    assert archive.keep_until == until
    for kept in (report.application, archive):
        with pytest.raises(ProtectedError):
            kept.delete()


def test_names_can_be_unpacked_anywhere():
    assert packing.safe('../a:b"\n.pdf') == ".._a_b__.pdf"
    assert len(packing.safe("长" * 120 + ".pdf").encode()) < 200
