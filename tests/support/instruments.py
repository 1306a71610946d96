"""Choosing the day's instruments on a tablet."""

from playwright.sync_api import expect

NAMINGS = """async () => {
  const { outbox } = await (await import("/static/field/store.js")).contents();
  return outbox.filter((change) => change.path?.startsWith("instruments.")).length;
}"""


def choose_for_the_day(tablet, *numbers, again=False):
    """From the list of procedures and back to it.

    With no `numbers`: the last day's choice `again`, or else each that is the only fit one.
    """
    page = tablet.page
    if not page.locator(".procedures").count():
        tablet.go("index", tablet.application.pk)
    page.locator("#kit-line a").click()
    for number in numbers:
        offer(page, number).locator("input").check()
    if not numbers:
        page.locator("#kit-again" if again else "#kit-only").click()
    tablet.go("index", tablet.application.pk)
    expect(page.locator("#kit-line")).to_contain_text("chosen")
    return tablet


def namings(tablet):
    """How many of the waiting changes name instruments. A test gets one for each that it adds."""
    return tablet.page.evaluate(NAMINGS)


def offer(page, number):
    """An instrument in the page's list. If it is unfit, `data-unfit` has the reason."""
    return page.locator(".options label", has_text=f" {number} ")
