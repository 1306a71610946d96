from playwright.sync_api import expect

from appraisal.accounts.people import change_company
from appraisal.jobs import queue
from tests.reports import tools
from tests.support import field, people
from tests.support.signing_pages import approve, sign, visit


def test_from_hand_in_through_signing_an_objection_and_a_correction_to_the_public_page(
    page, new_page, live_server, settings, monkeypatch
):
    monkeypatch.setattr(queue.broker, "send", lambda job_id: True)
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
    page.get_by_role("link", name="Public page").click()  # the page refreshed itself
    expect(page.locator("#standing")).to_contain_text("This report is valid.")
    first_public_page = page.url

    def take_step(user, name, words=None, choice=None):
        visit(page, live_server, user, application.get_absolute_url())
        page.get_by_role("link", name=name).click()
        if choice:
            page.get_by_label(choice).check()
        if words:
            page.locator("textarea").fill(words)
        page.get_by_role("button", name=name).click()
        expect(page.locator("#next-step")).to_be_visible()

    take_step(people.manufacturer(), "Object to the report", "报告上的企业地址有误")
    change_company(staff[-1], application.company, address="示例市工业园9号")
    take_step(staff[-1], "Answer the objection", "属实，予以更正", "The report will be corrected")
    approve(page, live_server, application, staff[-1], correction_reason="更正企业地址")
    for person in staff:
        sign(page, live_server, application, person)
    queue.drain()
    expect(page.locator("script[data-waiting]")).to_have_count(0)
    take_step(people.manufacturer(), "Confirm the report")
    expect(page.locator("#response")).to_contain_text("属实，予以更正")
    take_step(staff[-1], "Archive the application")
    expect(page.locator("#next-step")).to_contain_text("Nothing can be changed")
    queue.drain()
    page.reload()
    expect(page.get_by_role("link", name="Download the archive")).to_be_visible()

    visit(page, live_server, people.manufacturer(), application.get_absolute_url())
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the report").click()
    content = download.value.path().read_bytes()
    assert tools.poppler("pdfsig", content).count("Signature is Valid") == 4
    stated = tools.attached(content, "report.json")
    for expected in ("示例市工业园9号", "更正企业地址", stated["replaces"]):
        assert expected in tools.says(content)

    visitor = new_page()
    visitor.goto(first_public_page)
    expect(visitor.locator("#standing")).to_contain_text("This report has been replaced")
    visitor.get_by_role("link", name=stated["number"]).click()
    expect(visitor).to_have_url(stated["verify_url"])
    expect(visitor.locator("#standing")).to_contain_text("This report is valid.")
    visitor.get_by_label("The report's PDF file").set_input_files(download.value.path())
    visitor.get_by_role("button", name="Check the file").click()
    expect(visitor.locator("#standing")).to_contain_text("The file is genuine.")

    visitor.get_by_role("link", name="Register of certificates").first.click()
    visitor.get_by_role("searchbox").fill(application.model_name)
    visitor.get_by_label("Status").select_option("valid")
    visitor.get_by_role("button", name="Search").click()
    expect(visitor.locator("tbody tr")).to_have_count(1)
    visitor.locator("tbody a").click()
    expect(visitor.locator("#standing")).to_contain_text(stated["number"])
