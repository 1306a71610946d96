"""Pasting a table from Word, whose plain text would lose its merged cells and its ticks."""

from django.urls import reverse
from playwright.sync_api import expect

from tests.support import applications, people

BOX = "<span style='font-family:\"Wingdings 2\"'>{}</span>"
FROM_WORD = f"""<html xmlns:w="urn:schemas-microsoft-com:office:word"><style>p {{margin: 0}}</style>
<table><tr><td colspan=2><p class=MsoNormal>项目</p></td><td><p>设计值</p></td></tr>
<tr><td rowspan=2><p>电池组</p><p>（如有）</p></td><td><p>型式</p></td>
<td><p>{BOX.format("£")}锂电池</p>
<p>{BOX.format("R")}铅酸电池</p></td></tr>
<tr><td><p>电池电压</p></td><td><p>48<span>V</span></p></td></tr></table></html>"""
PASTE = """(box, html) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/html", html);
  box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
}"""


def test_cells_pasted_from_word_are_previewed_and_saved(page, live_server):
    made = applications.draft("orchard")
    session = people.client_for(people.manufacturer()).cookies["sessionid"].value
    page.context.add_cookies([{"name": "sessionid", "value": session, "url": live_server.url}])
    page.goto(live_server.url + reverse("imports:spec", args=[made.pk, made.main.pk]))
    page.locator("textarea").evaluate(PASTE, FROM_WORD)
    page.get_by_role("button", name="Read and preview").click()
    expect(page.locator("#understood")).to_contain_text("Lead-acid")
    page.get_by_role("button", name="Save the ticked rows").click()
    expect(page.locator('[name="spec.battery_voltage_v"]')).to_have_value("48")
    expect(page.locator('[name="spec.battery_type"]')).to_have_value("lead_acid")
