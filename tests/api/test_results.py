"""An application's verdict and reports, through the API."""

import hashlib

import pytest

from appraisal.jobs import queue
from tests.api.calling import Api
from tests.support import field, people, reports

pytestmark = pytest.mark.django_db


def test_a_result_reaches_staff_at_once_and_others_only_with_the_report():
    people.station()
    maker, staff = Api(people.manufacturer()), Api(people.administrator())
    application = field.handed_in()
    path = f"/applications/{application.pk}"
    unsigned = staff("GET", f"{path}/verdict")
    assert (unsigned["stale"], unsigned["report"]) == (False, None)
    assert unsigned["judgement"]["results"]["missed_cut_rate"]["value"].startswith("2.1169")

    draft = reports.drafted(application, signatures=3)
    maker("GET", f"{path}/verdict", expect=404)
    maker("GET", f"{path}/reports/{draft.report_id}/pdf", expect=404)
    assert maker("GET", f"{path}/reports") == Api()("GET", "/register")["items"] == []

    queue.drain()
    (report,) = maker("GET", f"{path}/reports")
    assert (report["status"], report["conclusion"]) == ("valid", "pass")
    assert maker("GET", f"{path}/verdict") == unsigned | {"report": report}
    pdf = maker.client.get(f"/api/v1{path}/reports/{report['id']}/pdf").getvalue()
    assert pdf.startswith(b"%PDF") and hashlib.sha256(pdf).hexdigest() == report["sha256"]

    (entry,) = Api()("GET", "/register?q=示例农机 4ssz")["items"]
    assert (entry["standing"], entry["report_number"]) == ("valid", report["number"])
    assert Api()("GET", "/register?q=4KS") == {"count": 0, "items": []}
