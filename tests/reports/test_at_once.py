from appraisal.jobs import queue
from reports.models import Draft, Report, Signature
from reports.services import numbers, signing
from tests.support import people, reports
from tests.support.threads import at_once


def test_numbers_taken_at_once_are_unique_and_leave_no_gap(transactional_db):
    taken = at_once(10, lambda: numbers.take("report", "N{serial}", is_taken=lambda number: False))
    assert sorted(taken) == [f"N{serial:04d}" for serial in range(1, 11)]


def test_signing_and_sealing_twice_at_once_make_one_of_each(transactional_db, monkeypatch):
    monkeypatch.setattr(queue.broker, "send", lambda job_id: True)
    people.station()
    draft = reports.drafted(signatures=2)
    at_once(2, lambda: signing.sign(Draft.objects.get(), draft.approver, reports.PASSPHRASE))
    assert Signature.objects.count() == 3
    at_once(2, lambda: signing.seal(Draft.objects.get()))
    report = Report.objects.valid().get()
    assert reports.content(report).startswith(draft.content())
