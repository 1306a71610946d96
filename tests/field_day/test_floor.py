"""Tablets with the oldest browser that is supported, with an older one, and with a faulty one."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from appraisal.applications import samples
from fieldtests import history
from fieldtests.instruments import examples as instruments
from tests.fieldtests.readings import BACKGROUND, LEVELS, LOUD, WIND, stored
from tests.support import people
from tests.support.browser import PATIENCE_MS, USUAL
from tests.support.servers import wait_for
from tests.support.tablet import Tablet

pytestmark = pytest.mark.field_day

#: What Chromium 89 or Safari 15.0 lacks.
AT_THE_FLOOR = """
  for (const [owner, names] of [
    [window, "BroadcastChannel structuredClone requestIdleCallback reportError"],
    [AbortSignal, "timeout any"],
    [Object, "hasOwn groupBy"],
    [Array.prototype, "at findLast findLastIndex toSorted toReversed with"],
    [String.prototype, "at"],
    [Crypto.prototype, "randomUUID"],
    [Navigator.prototype, "storage locks"],
    [Element.prototype, "checkVisibility"],
    [HTMLElement.prototype, "inert"],
    [HTMLFormElement.prototype, "requestSubmit"],
    [HTMLDialogElement.prototype, "show showModal close open"],
    [SubmitEvent.prototype, "submitter"],
  ]) for (const name of names.split(" ")) delete owner[name];
"""
BELOW_THE_FLOOR = (
    "delete Document.prototype.replaceChildren; delete Element.prototype.replaceChildren"
)


def picture():
    return {"name": "camera.jpg", "mimeType": "image/jpeg", "buffer": samples.photo("a").read()}


def test_at_the_floor_two_tabs_sync_and_a_fault_of_the_device_is_called_so(
    tablet, link, application
):
    page = tablet.page
    page.context.add_init_script(AT_THE_FLOOR)
    other = Tablet(page.context.new_page(), link, application).open("ear_noise")
    tablet.open("ear_noise").is_linked("connected")
    link.mode = "unsynced"  # So the other tab can hear of it only from this one.
    tablet.type(WIND, "12").waits(1).type(WIND, "1.2", "no decimal point").waits(2)
    expect(other.box(WIND)).to_have_value("1.2")
    other.page.close()
    page.set_input_files("#photos [type=file]", picture())
    tablet.waits(3)

    page.evaluate("window.kept = [Headers, Blob.prototype.arrayBuffer], Headers = null")
    link.mode = ""
    page.click("#sync-now")
    expect(page.locator("#field-status")).to_contain_text("This device failed to sync")
    page.evaluate("Blob.prototype.arrayBuffer = () => Promise.reject(), Headers = kept[0], 0")
    page.click("#sync-now")
    expect(page.locator("#photos li")).to_contain_text("This device cannot read the photo")
    tablet.is_linked("connected").waits(1)
    page.evaluate("Blob.prototype.arrayBuffer = kept[1], 0")
    tablet.sync()
    expect(page.locator("#floor")).to_be_hidden()
    assert stored(application) == {WIND: "1.2"}
    assert history.entries(application).last().reason == "no decimal point"
    assert [photo.file.read() for photo in history.photos(application)] == [picture()["buffer"]]


def test_below_the_floor_the_page_says_so_and_its_forms_do_the_work(
    tablet, link, application, inspector
):
    page, notice = tablet.page, tablet.page.locator("#floor")

    def press(name):
        with page.expect_navigation():
            page.get_by_role("button", name=name, exact=True).click()

    def fill(values):
        for path, text in values.items():
            tablet.box(path).fill(text)

    tablet.take_offline()
    link.mode = "error"
    tablet.open("ear_noise").type(WIND, "1").waits(1)
    page.add_init_script(BELOW_THE_FLOOR)
    page.reload()
    expect(notice).to_contain_text("It takes Chrome 89, Safari 15", use_inner_text=True)
    expect(notice).to_contain_text("blank copy", use_inner_text=True)
    expect(notice).to_contain_text("waits on this device is kept", use_inner_text=True)
    expect(page.locator("#readings")).to_be_hidden()

    link.mode = ""
    notice.get_by_role("link", name="Reload").click()
    wait_for(lambda: stored(application) == {WIND: "1"})
    page.reload()
    expect(notice).to_contain_text("ordinary forms", use_inner_text=True)
    fill({BACKGROUND: "50", LEVELS: "80 81 83.4"})
    press("Save")
    fill({BACKGROUND: "51"})
    press("Save")
    fill({"correction": "misread"})
    press("Save")
    assert stored(application) == {WIND: "1", BACKGROUND: "51", LEVELS: ["80", "81", "83.4"]}
    assert history.entries(application).last().reason == "misread"
    page.click("#repeat summary")
    press("Keep this attempt and start again")
    fill(LOUD)
    press("Save")
    page.set_input_files("#photos [type=file]", picture())
    press("Upload")
    expect(page.locator("#readings[data-ready], #field-status:visible")).to_have_count(0)

    instruments.name_all(application, inspector)
    tablet.go("hand_in", application.pk)
    expect(notice).to_be_visible()
    fill({"stopped": "too loud"})
    press("Hand in the records")
    application.refresh_from_db()
    assert application.stage == "in_review"
    assert stored(application)[LEVELS] == ["99"] * 3
    assert (len(history.attempts(application)), len(history.photos(application))) == (1, 1)


@pytest.fixture
def faulty(tablet, browser):
    """A tablet on which a script may fail without failing the test."""
    state = tablet.page.context.storage_state()
    with browser.new_context(**USUAL, storage_state=state, service_workers="block") as context:
        context.set_default_timeout(PATIENCE_MS)
        yield Tablet(context.new_page(), tablet.link, tablet.application)


def test_a_script_that_fails_says_so_and_leaves_ordinary_forms(faulty, application):
    page, notice = faulty.page, faulty.page.locator("#floor")

    def says(words):
        expect(notice).to_be_visible()
        expect(notice).to_contain_text(words, use_inner_text=True)

    def visit():
        faulty.go("procedure", application.pk, application.main.pk, "ear_noise")

    def spoil(script, ending):
        def answer(route):
            response = route.fetch()
            route.fulfill(response=response, body=response.text() + ending)

        page.route(f"**/{script}", answer)

    # It fails last of all, with the page wholly taken over, and after something has been typed.
    spoil("field/procedure.js", "throw new Error('spoiled');")
    held = []
    page.route("**/*release=*", lambda route: held.append(route))  # the outline
    page.clock.install()
    visit()
    faulty.box(WIND).fill("1.5")
    page.clock.fast_forward(10_000)
    says("not started yet")
    wait_for(lambda: page.title() and held)[0].continue_()
    says("did not start")
    expect(page.locator("#readings[data-ready]")).to_have_count(0)
    expect(faulty.box(WIND)).to_be_focused()
    page.unroute_all()
    with page.expect_navigation():
        page.click("#save")
    assert stored(application) == {WIND: "1.5"}

    spoil("site/start.js", "syntax that is yet to come")
    visit()
    says("too old")
    page.unroute_all()
    page.route("**/field/dom.js", lambda route: route.abort())
    visit()
    says("did not start")

    page.unroute_all()
    faulty.open("ear_noise")
    expect(notice).to_be_hidden()
    page.evaluate("Element.prototype.replaceChildren = null")
    faulty.box(BACKGROUND).fill("50")
    says("has failed")
    notice.get_by_role("link", name="Use ordinary forms").click()
    says("Press Save before you leave")
    expect(page.locator("#readings[data-ready]")).to_have_count(0)


def test_a_button_asks_its_question_at_the_floor(new_tablet, link):
    page = new_tablet(people.administrator()).page
    page.add_init_script(AT_THE_FLOOR)
    page.goto(link.url + reverse("accounts:staff"))
    asked = []
    page.on("dialog", lambda dialog: (asked.append(dialog.message), dialog.dismiss()))
    button = page.get_by_role("button", name="Disable").first
    button.evaluate("(button) => (button.dataset.confirm = 'Its own?')")  # as on the keys' page
    button.click()
    assert asked == ["Its own?"]
