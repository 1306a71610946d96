"""An application's verdict and reports, through the API."""

import hashlib

import pytest

from appraisal.jobs import queue
from outlines import registry
from tests.api.calling import Api
from tests.support import field, people, reports

pytestmark = pytest.mark.django_db


def test_staff_see_a_verdict_at_once_and_the_manufacturer_only_with_the_report():
    people.station()
    maker, staff = Api(people.manufacturer()), Api(people.administrator())
    application = field.handed_in(registry.examples("mulberry").failing())
    path = f"/applications/{application.pk}"
    unsigned = staff("GET", f"{path}/verdict")
    assert (unsigned["stale"], unsigned["report"]) == (False, None)
    assert unsigned["judgement"]["results"]["missed_cut_rate"]["status"] == "fail"

    draft = reports.drafted(application, signatures=3)
    maker("GET", f"{path}/verdict", expect=404)
    maker("GET", f"{path}/reports/{draft.report_id}/pdf", expect=404)
    assert maker("GET", f"{path}/reports") == []

    queue.drain()
    (report,) = maker("GET", f"{path}/reports")
    assert (report["status"], report["conclusion"]) == ("valid", "fail")
    assert maker("GET", f"{path}/verdict") == unsigned | {"report": report}
    pdf = maker.client.get(f"/api/v1{path}/reports/{report['id']}/pdf").getvalue()
    assert pdf.startswith(b"%PDF") and hashlib.sha256(pdf).hexdigest() == report["sha256"]
