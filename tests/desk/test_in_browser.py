from axe_playwright_python.sync_playwright import Axe
from django.utils import timezone

from appraisal.exports import making
from appraisal.jobs import broker, queue
from tests.desk.rows import filed, reported
from tests.support import people


def log_in(page, server, user):
    page.goto(server.url + "/login/")
    page.get_by_label("User name").fill(user.username)
    page.get_by_label("Password").fill(people.PASSWORD)
    page.get_by_role("button", name="Log in").click()
    page.wait_for_url(server.url + "/")


def test_a_long_export_shows_its_file_without_a_reload(page, live_server, monkeypatch):
    monkeypatch.setattr(making, "MOST_ROWS_AT_ONCE", 1)
    monkeypatch.setattr(broker, "send", lambda job_id: True)
    filed(model_name="4QS-1"), filed(model_name="4QS-2"), filed(model_name="4KS-1")
    log_in(page, live_server, people.administrator())
    page.get_by_role("searchbox").fill("4qs")
    page.get_by_role("button", name="Search").click()
    page.wait_for_url("**/applications/?q=4qs")
    page.get_by_role("button", name="Export").click()
    page.get_by_role("button", name="CSV").click()
    page.get_by_text("0 of 2 rows written").wait_for()
    queue.drain()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download").click()
    assert download.value.path().read_text("utf-8-sig").count("4QS-") == 2


def test_the_office_s_pages_are_accessible_and_fit_a_tablet(new_page, live_server):
    page = new_page(viewport={"width": 800, "height": 1280})
    filed(model_name="4QS-1"), reported(timezone.localdate(), 6)
    log_in(page, live_server, people.administrator())
    for path in ("/", "/applications/", "/statistics/", "/staff/", "/account/two-step/"):
        page.goto(live_server.url + path)
        found = Axe().run(page)
        assert not found.violations_count, path + found.generate_report()
        assert page.evaluate("document.documentElement.scrollWidth") == 800, path
