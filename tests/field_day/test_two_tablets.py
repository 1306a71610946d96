"""Two inspectors at one series: nothing is doubled, and no merge goes untold."""

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from appraisal.applications.services import intake
from tests.fieldtests.readings import PLOTS, stored
from tests.support import people
from tests.support.servers import wait_for

pytestmark = pytest.mark.field_day


def test_the_same_readings_are_held_and_different_ones_are_joined_openly(
    new_tablet, application, inspector
):
    colleague, (same, different, _third) = people.other_inspector(), PLOTS
    intake.assign(application, people.administrator(), [inspector, colleague], timezone.localdate())
    first, second = new_tablet(), new_tablet(colleague)
    second.open("stubble_height").set_offline()
    first.open("stubble_height").type(same, "95 100 105").type(different, "90 91").save()
    wait_for(lambda: stored(application).get(different) == ["90", "91"])
    second.type(same, "95").type(same, "95 100.0").type(same, "95 100 105 98")
    second.type(different, "90").type(different, "90 84 85").save()
    second.set_offline(False).sync()
    expect(second.alert("merged")).to_be_visible()
    assert stored(application) == {
        same: ["95", "100", "105"],
        different: ["90", "91", "90", "84", "85"],
    }

    first.sync()
    for tablet in (first, second):
        expect(tablet.cell(same)).to_contain_text("has sent the same readings")
        expect(tablet.cell(different)).to_contain_text(f"{inspector.name}, {colleague.name}")
        expect(tablet.alert("merged").get_by_role("link")).to_have_count(1)
    first.page.get_by_role("button", name="I have seen this").click()
    expect(first.alert("merged")).to_be_hidden()
    first.go("hand_in", application.pk)
    expect(first.alert("merged")).to_contain_text(f"from {colleague.name}: 90, 84, 85 mm")

    first.alert("held").get_by_role("link").click()
    expect(first.page.locator("#runs-form")).to_contain_text("The record gains 98 mm.")
    keep_once = first.page.get_by_role("button", name="The same readings: keep them once")
    keep_once.click()
    expect(first.page.locator("#runs-form .invalid-feedback")).to_be_visible()
    first.page.fill("#runs-form [name=note]", "we both wrote down plot 1")
    keep_once.click()
    expect(first.page.locator("main")).to_contain_text("Nothing waits")
    assert stored(application)[same] == ["95", "100", "105", "98"]
