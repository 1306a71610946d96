"""The order is the field's: plot by plot, a jump to any page, and results that wait for Save."""

import re

import pytest
from playwright.sync_api import expect

from outlines import registry
from outlines.rules import Label, only_for
from tests.fieldtests.readings import LEVELS, PLOTS, SCATTERED, TWO_PLOTS, lifts, stored
from tests.support import people

pytestmark = pytest.mark.field_day

ANGLES = "readings.laying_angle.plots.2.angles_deg"
STUBS = "readings.stubble_damage.plots.2.total"
DIPS = ["200", "100", "100", "100"]  # With TWO_PLOTS: 66.7%, 83.3%, 88.9%, 91.7%; at least 90%.
VERDICTS = ".status-pass:visible, .status-fail:visible"


def follow(tablet, link, title):
    link.click()
    expect(tablet.page.locator("h1")).to_contain_text(title)
    return tablet.ready()


def jump(tablet, title):
    tablet.page.click("#jump summary")
    link = tablet.page.locator("#jump").get_by_role("link", name=title, exact=True)
    return follow(tablet, link, title)


def open_plot(tablet, number):
    tablet.go("plot", tablet.application.pk, tablet.application.main.pk, "plots", number)
    return tablet.ready()


def test_the_plot_work_takes_three_pages_offline(tablet, application):
    page, outline = tablet.page, application.outline
    example = registry.examples("mulberry").passing().values
    typed = {p: v for p, v in example.items() if ".plots." in p or p.endswith(".target_mm")}
    tablet.take_offline().set_offline().go("index", application.pk)
    link = page.get_by_role("link", name="Plot 1")
    for number in (1, 2, 3):
        follow(tablet, link, f"Plot {number}")
        paths = page.locator(".cell").evaluate_all("cells => cells.map((c) => c.dataset.path)")
        tablet.enter([outline.slots[path] for path in paths if path in typed], typed)
        link = page.locator("#next")
    # (1/32 + 0/29 + 1/31) / 3 is 2.12%
    expect(page.locator("#provisional [data-result=missed_cut_rate]")).to_contain_text("2.1 %")
    expect(page.locator(".chart", has_text="Stubble heights").locator("circle")).to_have_count(35)
    expect(link).to_have_text("Before you leave →")
    assert link.get_attribute("href").endswith("/hand-in/")

    # The last value is still being typed when the jump is made.
    jump(tablet, "Laying angle").waits(len(typed))
    jump(tablet, "Plot 3").type(STUBS, "13", reason="数错")
    tablet.set_offline(False).sync()
    expect(page.locator("#saved-results [data-result=missed_cut_rate]")).to_be_visible()
    assert (stored(application), lifts(application)) == (typed | {STUBS: "13"}, [])


def test_measuring_and_counting_by_turns_is_asked_no_reason(tablet, application, save):
    save(TWO_PLOTS)
    open_plot(tablet, 3).set_offline()
    for taken in (1, 2, 3):
        tablet.type(PLOTS[2], " ".join(DIPS[:taken])).type(ANGLES, " ".join(["95"] * taken))
    tablet.type(PLOTS[2], " ".join(DIPS)).save().set_offline(False).sync()
    assert (stored(application)[PLOTS[2]], lifts(application)) == (DIPS, [])


@pytest.fixture
def long_fields_only(monkeypatch):
    """Mulberry, with the speed and the missed cuts measured only on a field of 40 m or more."""
    outline = registry.get("mulberry")
    length = outline.slots["readings.site.length_m"].field
    scopes = (only_for(length >= 40, Label("long fields")),)
    rules = [*outline.procedures["speed"].rules, *outline.procedures["missed_cut"].rules]
    revised = outline.revised(outline.edition, {rule.key: {"scopes": scopes} for rule in rules})
    monkeypatch.setitem(registry._editions["mulberry"], outline.edition, revised)


@pytest.mark.usefixtures("long_fields_only")
def test_no_link_leads_to_what_a_reading_has_ruled_out(tablet):
    page = tablet.page
    tablet.open("site").set_offline()
    speed = page.locator("#jump [data-stop=speed]")
    expect(page.locator("#next")).to_have_attribute("href", re.compile("/speed/$"))
    tablet.type("readings.site.length_m", "35")
    expect(page.locator("#next")).to_have_text("Plot 1 →")
    expect(speed).to_have_attribute("hidden", "")

    tablet.link.mode = "unsynced"  # The station draws the next page without that reading.
    follow(tablet.set_offline(False), page.locator("#next"), "Plot 1")
    expect(page.locator(".plot-test[data-procedure=missed_cut]")).to_be_hidden()
    expect(page.locator(".plot-test[data-procedure=leaf_loss]")).to_be_visible()


def test_pass_or_fail_waits_until_the_test_is_saved(tablet, application, save):
    page = tablet.page
    people.station(hides_results=True)
    save(TWO_PLOTS)
    open_plot(tablet, 3)
    for taken in (1, 2, 3):
        tablet.type(PLOTS[2], " ".join(DIPS[:taken]))
    tablet.waits(0)
    expect(page.locator(".chart circle")).to_have_count(7)
    expect(page.locator("#provisional")).to_contain_text("complete and saved")
    expect(page.locator(f"{VERDICTS}, .chart :is(.limit, .band, .outside)")).to_have_count(0)
    assert not re.search(r"88\.9|133\.3", page.inner_text("body"))  # the rate, and the mean

    tablet.save()
    expect(page.locator(".is-fail:visible")).to_contain_text("88.9 %")
    expect(page.locator(".chart .outside")).to_have_count(1)

    # Having seen it, one does not count on until it passes without saying why.
    tablet.type(PLOTS[2], " ".join(DIPS))
    page.fill("#correction-reason", "漏记一株")
    page.get_by_role("button", name="Save with this reason").click()
    expect(page.locator(VERDICTS)).to_have_count(0)
    tablet.save().waits(0)
    assert [why for *_, why in lifts(application)] == ["漏记一株"]


def test_stored_pages_hide_results_but_no_broken_condition(tablet, application):
    page = tablet.page
    people.station(hides_results=True)
    tablet.take_offline().set_offline()
    tablet.open("safety_guards").type("safety.step_width.width_mm", "280").save()  # under 300 mm
    expect(page.locator("#provisional")).to_contain_text("complete and saved")
    expect(page.locator(VERDICTS)).to_have_count(0)
    tablet.open("ear_noise").type(LEVELS, SCATTERED[LEVELS])
    expect(page.locator("#glance")).to_contain_text("3.4 dB")

    tablet.waits(2).go("index", application.pk)
    expect(page.locator("[data-procedure=ear_noise]")).to_have_attribute("data-status", "invalid")
    expect(page.locator("[data-procedure=safety_guards]")).to_contain_text("Missing")
    tablet.go("hand_in", application.pk)
    expect(page.locator("[data-procedure=safety_guards] .status-fail")).to_be_visible()
