"""The tablet asks why at the moment of a lift, with no network, and agrees with the station."""

from playwright.sync_api import expect

from fieldtests import history
from tests.fieldtests.readings import BACKGROUND, LEVELS, PLOTS, TWO_PLOTS, WIND, lifts, stored


def test_offline_it_asks_at_once_and_loses_nothing_if_left_unanswered(tablet, application, save):
    page, dialog = tablet.page, tablet.page.locator("#correction")
    save({WIND: "1"})
    tablet.open("ear_noise").set_offline().type(LEVELS, "97.2 97.2 97.2 70")
    expect(tablet.cell(LEVELS)).to_contain_text("should number 3, not 4")
    tablet.type(LEVELS, "97.2 97.2 97.2").type(BACKGROUND, "91")
    expect(dialog).to_contain_text("97.2 dB(A)")
    page.keyboard.press("Escape")
    page.get_by_text("Repeat this test").click()
    again = page.get_by_role("button", name="Keep this attempt and start again")
    again.click()
    expect(page.locator("#repeat [role=alert]")).to_contain_text("97.2 dB(A). Give a reason.")
    page.fill("#repeat textarea", "旁边有拖拉机")
    again.click()
    tablet.waits(3).set_offline(False).sync()
    expect(tablet.alert("owed")).to_be_visible()
    assert [why for *_, why in lifts(application)] == ["The reason is still owed.", "旁边有拖拉机"]
    assert history.attempts(application)[0].values[BACKGROUND] == "91"


def test_a_series_is_taken_in_peace_and_added_to_with_a_reason(tablet, application, save):
    save(TWO_PLOTS)
    tablet.open("stubble_height")
    readings = ["200", "100", "100", "100", "200", "100", "100"]
    for count in range(1, 6):  # It fails, passes at the fourth, and fails again.
        tablet.type(PLOTS[2], " ".join(readings[:count]))
    tablet.type(PLOTS[2], " ".join(readings))
    expect(tablet.page.locator("#correction")).to_contain_text("86.7 %")
    tablet.page.fill("#correction-reason", "漏记两株")
    tablet.page.get_by_role("button", name="Save with this reason").click()
    tablet.save().waits(0)
    [(_key, earlier, _cause, why)] = lifts(application)
    assert ("86.7%" in earlier, why, stored(application)[PLOTS[2]]) == (True, "漏记两株", readings)
