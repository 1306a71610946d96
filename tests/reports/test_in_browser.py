from playwright.sync_api import expect

from appraisal.jobs import queue
from tests.reports import tools
from tests.support import field, people
from tests.support.signing_pages import approve, sign, visit


def test_from_hand_in_through_three_signatures_to_the_public_page_and_the_archive(
    page, new_page, live_server, settings, monkeypatch
):
    monkeypatch.setattr(queue.broker, "send", lambda job_id: True)
    expect.set_options(timeout=60_000)
    settings.PUBLIC_URL = live_server.url
    people.station()
    application = field.handed_in()
    staff = [people.inspector(), people.other_inspector(), people.administrator()]

    visit(page, live_server, staff[-1], f"{application.get_absolute_url()}review/")
    page.locator("#decision").get_by_role("link", name="Signatories and keys").click()
    page.get_by_role("link", name="Set the authority").click()
    page.get_by_label(application.outline.title.en).check()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("The signing authority is saved.")).to_be_visible()

    approve(page, live_server, application, staff[-1])
    for person in staff:
        sign(page, live_server, application, person)
    queue.drain()
    page.get_by_role("link", name="Archive the application").click()  # the page refreshed itself
    page.get_by_role("button", name="Archive the application").click()
    expect(page.locator("#next-step")).to_contain_text("Nothing can be changed")

    visit(page, live_server, people.manufacturer(), application.get_absolute_url())
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the report").click()
    content = download.value.path().read_bytes()
    assert tools.poppler("pdfsig", content).count("Signature is Valid") == 4

    visitor = new_page()
    visitor.goto(tools.attached(content, "report.json")["verify_url"])
    expect(visitor.locator("#standing")).to_contain_text("This report is valid.")
    visitor.get_by_label("The report's PDF file").set_input_files(download.value.path())
    visitor.get_by_role("button", name="Check the file").click()
    expect(visitor.locator("#standing")).to_contain_text("The file is genuine.")
