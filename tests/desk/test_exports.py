import csv
import io
from datetime import timedelta

import pytest
from django.core.files.storage import default_storage
from django.db.models import F
from openpyxl import load_workbook

from appraisal.exports import making, tables
from appraisal.exports.models import Export
from appraisal.jobs import queue
from appraisal.jobs.models import Job
from tests.desk.rows import filed, june
from tests.support import people


def lines(response):
    return list(csv.DictReader(io.StringIO(response.getvalue().decode("utf-8-sig"))))


@pytest.fixture
def office():
    return people.client_for(people.administrator())


@pytest.fixture
def long_list(monkeypatch):
    monkeypatch.setattr(making, "MOST_ROWS_AT_ONCE", 2)
    monkeypatch.setattr(making, "BATCH", 2)
    monkeypatch.setattr(tables, "BATCH", 2)
    return [filed(number=letter) for letter in "EDCBA"]


def test_an_export_is_the_list_as_filtered_and_sorted_in_the_user_s_language():
    filed("testing", june(2), number="B", model_name="=1+1", inspectors=[people.inspector()])
    filed("testing", number="A"), filed("submitted")
    filed("testing", by=people.other_manufacturer())
    client = people.client_for(people.manufacturer(), "zh-hans")
    assert "applications.xlsx?stage=testing" in client.get("/applications/?stage=testing").text
    file = client.post("/exports/applications.xlsx?stage=testing&sort=-number").getvalue()
    headings, *rows = load_workbook(io.BytesIO(file)).active.values
    first, second = (dict(zip(headings, row, strict=True)) for row in rows)
    assert (first["申请编号"], second["型号"], second["鉴定人员"]) == ("A", "=1+1", "鉴定人员甲")
    assert second["办理期限"].date() == june(16)


def test_companies_and_staff_are_exported(office):
    people.company(), people.other_manufacturer()
    (company,) = lines(office.post("/exports/companies.csv?q=另一"))
    assert company["Company name"] == "另一示例机械有限公司"
    (person,) = lines(office.post("/exports/staff.csv"))
    assert (person["User name"], person["Role"]) == ("administrator", "Administrator")


def test_a_bad_request_exports_nothing(office, monkeypatch):
    assert "cannot be read" in office.post("/exports/applications.csv?since=x").text
    assert office.post("/exports/applications.pdf").status_code == 404
    assert office.post("/exports/secrets.csv").status_code == 404
    monkeypatch.setattr(making, "MOST_ROWS", 0)
    assert "Narrow the search" in office.post("/exports/staff.csv").text


def test_a_long_export_is_made_once_by_the_worker_with_progress(office, long_list, monkeypatch):
    (page,) = {office.post("/exports/applications.csv?sort=-number").url for _click in range(2)}
    assert "0 of 5 rows" in office.get(page).text
    assert office.get(page + "file/").url == page

    def watching(tables, file, write=making.WRITERS["csv"]):
        write(tables, file)
        assert "4 of 5 rows" in office.get(page).text

    monkeypatch.setitem(making.WRITERS, "csv", watching)
    queue.drain()
    assert "5 rows is ready" in office.get(page).text
    assert [row["Number"] for row in lines(office.get(page + "file/"))] == list("ABCDE")
    assert people.administrator().notifications.get().url == page


def test_a_second_worker_on_the_same_export_changes_nothing(office, long_list):
    office.post("/exports/applications.csv")
    slower = Export.objects.get()
    queue.drain()
    kept = Export.objects.get().file.name
    making.write(slower)
    assert Export.objects.get().file.name == kept
    assert people.administrator().notifications.count() == 1


def test_a_failed_export_says_so_and_can_be_asked_for_again(office, long_list):
    page = office.post("/exports/applications.csv").url
    Job.objects.update(status="failed")
    assert "The export failed" in office.get(page).text
    office.post("/exports/applications.csv")
    queue.drain()
    assert "is ready" in office.get(page).text


def test_an_export_older_than_a_week_is_deleted_by_the_next(office, long_list):
    office.post("/exports/applications.csv")
    queue.drain()
    old = Export.objects.get()
    Export.objects.update(created_at=F("created_at") - timedelta(days=8))
    office.post("/exports/applications.csv")
    queue.drain()
    assert Export.objects.get() != old
    assert not default_storage.exists(old.file.name)
