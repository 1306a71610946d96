"""`manage.py demo` and `serve --demo`, as real processes."""

import json
import re
import shutil

import pytest
from django.urls import reverse
from pikepdf import Pdf

from appraisal.applications.models import Stage
from outlines import registry
from reports import manifest
from tests.reports import tools
from tests.support import people
from tests.support.clients import Visitor
from tests.support.installations import QUICK, Installation
from tests.support.servers import Station

BANNER = "every company, person, reading and report here is made up"


@pytest.fixture
def demo(demo_folder, tmp_path):
    return Installation(shutil.copytree(demo_folder, tmp_path / "data" / "demo"), **QUICK)


def test_the_demo_has_every_role_and_stage_and_no_job_left(demo):
    roles = demo.column("SELECT role FROM accounts_user")
    assert set(roles) == {"manufacturer", "inspector", "administrator"}
    assert set(demo.column("SELECT stage FROM applications_application")) == set(Stage.values)
    assert set(demo.column("SELECT status FROM jobs_job")) == {"done"}
    assert "covered" in demo.column("SELECT role FROM applications_machine")
    assert demo.column("SELECT count(*) FROM certificates_certificate")[0] >= 1
    demo.manage("verify_audit")


def test_each_outline_has_a_report_and_one_fails_and_all_say_that_they_are_made_up(demo):
    reports = demo.rows(
        "SELECT a.outline_key, r.conclusion, r.file FROM reports_report r"
        " JOIN applications_application a ON a.id = r.application_id WHERE r.status = 'valid'"
    )
    passed = {outline for outline, conclusion, _ in reports if conclusion == "pass"}
    assert passed == {outline.key for outline in registry.newest()}
    (failed,) = [file for _, conclusion, file in reports if conclusion == "fail"]
    assert (
        "Genuine and valid" in demo.manage("verify_report", demo.folder / "files" / failed).stdout
    )
    for *_, file in reports:
        with Pdf.open(demo.folder / "files" / file) as pdf:
            assert json.loads(pdf.attachments[manifest.NAME].get_file().read_bytes())["is_demo"]


def test_a_report_shows_a_failure_that_was_set_aside_and_a_draft_contradicts_itself(demo):
    [(reason, file)] = demo.rows(
        "SELECT l.reason, r.file FROM fieldtests_lift l"
        " JOIN applications_machine m ON m.id = l.machine_id"
        " JOIN reports_report r ON r.application_id = m.application_id WHERE r.conclusion = 'pass'"
    )
    said = "".join(tools.pages((demo.folder / "files" / file).read_bytes()))
    assert reason in said and "不满足" in said
    drafts = demo.rows(
        'SELECT a.outline_key, s."values" FROM applications_application a'
        " JOIN applications_machine m ON m.application_id = a.id"
        " JOIN outlines_sheet s ON s.id = m.spec_id WHERE a.stage = 'draft'"
    )
    refused = [registry.get(key).spec.contradictions(json.loads(spec)) for key, spec in drafts]
    assert sum(map(bool, refused)) == 1


def test_the_demo_is_served_from_a_folder_of_its_own_with_a_password_of_its_own(demo):
    events, real = demo.column("SELECT count(*) FROM audit_event"), demo.folder.parent
    real_database = {"DATABASE_URL": f"sqlite:///{real / 'real.sqlite3'}"}
    with Station(real, "--demo", **QUICK, **real_database) as station:
        password = station.expect(r"passphrase: (\S+)")[1]
        assert password in Visitor(station.url).open("accounts:login").text
        for username in demo.column("SELECT username FROM accounts_user"):
            assert BANNER in Visitor(station.url).log_in(username, password).get("/").text
    assert [path.name for path in real.iterdir()] == ["demo"]
    assert demo.column("SELECT count(*) FROM audit_event") == events


def test_real_data_is_refused_and_left_as_it_is(demo):
    demo.rows("UPDATE accounts_station SET is_demo = false")
    before = demo.rows("SELECT * FROM accounts_user")
    result = demo.manage("demo", check=False)
    assert (result.returncode, "holds real data" in result.stderr) == (1, True)
    assert demo.rows("SELECT * FROM accounts_user") == before


def test_a_real_station_shows_no_password(db):
    people.station()
    page = people.client_for(None).get(reverse("accounts:login")).text
    assert BANNER not in page
    assert not re.search(r"demo-[0-9a-f]{10}", page)
