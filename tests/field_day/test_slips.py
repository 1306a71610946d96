"""Slips of the hand and changes of plan, half way through the day."""

import pytest
from playwright.sync_api import expect

from fieldtests import history
from tests.field_day.test_entering import TARGET, press, shown
from tests.fieldtests.readings import HEIGHTS, PLOTS, status, stored
from tests.instruments.kit import tape
from tests.support.instruments import choose_for_the_day, offer
from tests.support.tablet import Tablet

pytestmark = pytest.mark.field_day

CHECKED = "#readings [type=radio]:checked"


def test_an_instrument_taken_up_at_noon_is_named_and_judged(tablet, application):
    fit, expired = tape("L-1"), tape("L-old", last=-1)
    choose_for_the_day(tablet, "L-1")
    tablet.open("stubble_height").type(TARGET, "100").type(PLOTS[0], "100 100").save()
    tablet.go("index", application.pk)
    tablet.page.click("#kit-line a")
    offer(tablet.page, "L-1").click(), offer(tablet.page, "L-old").click()
    tablet.page.keyboard.type("+  3.25 mm\n")
    expect(offer(tablet.page, "L-old").locator("input")).to_be_checked()
    tablet.open("stubble_height").type(PLOTS[1], "100").type(PLOTS[2], "100")
    expect(tablet.page.locator(".stray")).to_contain_text("+ 3.25 mm")
    press(tablet, "Got it")
    tablet.save().waits(0)
    assert stored(application)["instruments.stubble_height"] == [fit.key, expired.key]
    assert status(application, "stubble_height_rate") == "invalid"


def test_a_double_tap_answers_one_check(tablet):
    page = tablet.open("safety_information").page
    met = page.locator("#readings .cell:visible [value=true]")
    page.set_viewport_size({"width": 800, "height": 600})
    met.nth(2).evaluate("(option) => option.scrollIntoView({ block: 'center' })")
    place, mouse = met.nth(2).bounding_box(), page.context.new_cdp_session(page)
    following = met.nth(3)
    at = page.evaluate("Date.now() / 1000")
    for count in (1, 2):
        for kind in ("mousePressed", "mouseReleased"):
            facts = {"x": place["x"] + 5, "y": place["y"] + 5, "timestamp": at + count / 10}
            facts |= {"type": kind, "button": "left", "clickCount": count}
            mouse.send("Input.dispatchMouseEvent", facts)
        # The page moves on, and the next check lies where the finger comes down again.
        scroll = "(option, y) => scrollBy(0, option.getBoundingClientRect().y - y)"
        following.evaluate(scroll, place["y"])
    expect(page.locator(CHECKED)).to_have_count(1)
    following.click()
    expect(page.locator(CHECKED)).to_have_count(2)


def test_a_draft_that_another_tab_finishes_is_withdrawn(tablet, link, application):
    tablet.open("stubble_height").page.keyboard.type("100\n95\n9")
    other = Tablet(tablet.waits(1).page.context.new_page(), link, application)
    expect(other.open("stubble_height").cell(HEIGHTS)).to_contain_text("reading 2 was being typed")
    tablet.page.keyboard.type("6\n97\n")
    tablet.save().waits(0)
    expect(other.page.locator(".restored")).to_have_count(0)
    assert shown(other, HEIGHTS) == ["95", "96", "97", ""]
    other.page.close()

    # A reading that was cut short goes alone, whatever was typed before and after it.
    tablet.readings(PLOTS[1]).focus()
    tablet.page.keyboard.type("91\n92\n9")
    tablet.page.reload()
    tablet.ready().readings(PLOTS[1]).last.focus()
    tablet.page.keyboard.type("95\n")
    press(tablet, "No, save all but that one")
    tablet.save().waits(0)
    assert [stored(application)[path] for path in PLOTS[:2]] == [
        ["95", "96", "97"],
        ["91", "92", "95"],
    ]


def test_readings_that_end_in_a_space_are_neither_cut_nor_fused(tablet, application, save):
    page, dropped = tablet.page, "readings.leaf_loss.plots.0.dropped_g"
    count = "readings.stubble_damage.plots.0.total"
    save({HEIGHTS: "85 86 87"})
    tablet.go("plot", application.pk, application.main.pk, "plots", 1)
    plus = tablet.ready().cell(count).get_by_role("button", name="One more")
    plus.click()
    tablet.readings(HEIGHTS).nth(2).click()
    page.keyboard.type("88 89 \n90 91 ")
    press(tablet, "A slip in typing")
    expect(page.locator(".stray")).to_contain_text("90 91")
    tablet.type(dropped, "120 130 ")
    expect(tablet.cell(dropped)).to_contain_text("several values")
    tablet.type(dropped, "120")
    plus.click()
    tablet.save().waits(0)
    assert stored(application) == {HEIGHTS: ["85", "86", "88", "89"], dropped: "120", count: "2"}
    assert [line.entry.path for line in history.corrections(application)] == [HEIGHTS]

    day = tablet.open("sample").box("readings.sample.examined_on")
    today = day.input_value()
    day.focus()
    page.keyboard.type("3.25\n")
    expect(page.locator(".stray")).to_contain_text("90 91; 3.25")
    expect(day).to_have_value(today)
